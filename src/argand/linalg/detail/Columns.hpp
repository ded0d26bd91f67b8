#pragma once
// The columns of a Tpetra::MultiVector as plain device arrays. They do not keep it alive.

#include <Tpetra_MultiVector.hpp>

#include "argand/core/Types.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

/// Where a column starts, counted from the first entry of the multivector's local view.
template <class View>
std::size_t columnOffset(const MultiVector& x, const View& all, std::size_t column) {
  const std::size_t stored =
      x.isConstantStride() ? column : Tpetra::getMultiVectorWhichVectors(x)[column];
  return stored * all.stride(1);
}

inline Array<const double> readColumn(const MultiVector& x, std::size_t column = 0) {
  const auto all = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
  return Array<const double>(all.data() + columnOffset(x, all, column), all.extent(0));
}

inline Array<double> writeColumn(MultiVector& x, std::size_t column = 0) {
  const auto all = x.getLocalViewDevice(Tpetra::Access::ReadWrite);
  return Array<double>(all.data() + columnOffset(x, all, column), all.extent(0));
}

/// A multivector with unset entries on storage from allocate().
inline RCP<MultiVector> uninitializedVectors(const RCP<const Map>& map, std::size_t columns) {
  // Tpetra would take a mirror of a borrowed device array for a host view in use.
  if (!onHost) return Teuchos::rcp(new MultiVector(map, columns, /*zeroOut=*/false));
  const auto values = allocate<double>("Argand::multivector", columns * localSize(*map));
  const MultiVector::dual_view_type::t_dev view(values.data(), localSize(*map), columns);
  const MultiVector::dual_view_type both(view, Kokkos::create_mirror_view(view));
  return Teuchos::rcpWithEmbeddedObj(new MultiVector(map, both), values);
}

/// Whether the two may share storage on this rank.
inline bool overlap(const MultiVector& x, const MultiVector& y) {
  const auto left = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
  const auto right = y.getLocalViewDevice(Tpetra::Access::ReadOnly);
  const std::less<const double*> before;
  return before(left.data(), right.data() + right.span()) &&
         before(right.data(), left.data() + left.span());
}

}  // namespace Argand::detail
