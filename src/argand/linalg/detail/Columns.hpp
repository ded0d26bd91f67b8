#pragma once
// The columns of a Tpetra::MultiVector as plain device arrays. They do not keep it alive.

#include <Tpetra_MultiVector.hpp>

#include "argand/core/Types.hpp"
#include "argand/linalg/kernels/Device.hpp"

namespace Argand::detail {

inline Array<const double> readColumn(const MultiVector& x, std::size_t column = 0) {
  if (!x.isConstantStride()) return readColumn(*x.subView(Teuchos::tuple(column)()));
  const auto all = x.getLocalViewDevice(Tpetra::Access::ReadOnly);
  return Array<const double>(all.data() + column * all.stride(1), all.extent(0));
}

inline Array<double> writeColumn(MultiVector& x, std::size_t column = 0) {
  if (!x.isConstantStride()) return writeColumn(*x.subViewNonConst(Teuchos::tuple(column)()));
  const auto all = x.getLocalViewDevice(Tpetra::Access::ReadWrite);
  return Array<double>(all.data() + column * all.stride(1), all.extent(0));
}

}  // namespace Argand::detail
