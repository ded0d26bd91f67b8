#include "Matrices.hpp"

#include <numeric>

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_MultiVector.hpp>

#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/linalg/ComplexVector.hpp"

namespace Argand::Test {
namespace {

RCP<MultiVector> timesIdentity(const RCP<CrsMatrix>& matrix) {
  if (matrix.is_null()) return Teuchos::null;
  const auto domain = matrix->getDomainMap();
  MultiVector identity(domain, domain->getGlobalNumElements());
  for (LocalOrdinal i = 0; i < detail::localSize(*domain); ++i) {
    identity.replaceLocalValue(i, domain->getGlobalElement(i), 1);
  }
  auto product = Teuchos::rcp(new MultiVector(matrix->getRangeMap(), identity.getNumVectors()));
  matrix->apply(identity, *product);
  return product;
}

RCP<const Map> descendingMap(std::size_t size, GlobalOrdinal base) {
  std::vector<GlobalOrdinal> indices(size);
  std::iota(indices.rbegin(), indices.rend(), base);
  return dealtMap(indices);
}

}  // namespace

RCP<const Comm> world() { return Tpetra::getDefaultComm(); }

Dense toDense(const ComplexMatrix& matrix) {
  return toDense(ComplexColumns{timesIdentity(matrix.real), timesIdentity(matrix.imaginary)});
}

Dense toDense(const ComplexColumns& columns) {
  const Map& map = *columns.real->getMap();
  const std::size_t width = columns.real->getNumVectors();
  std::vector<Complex> all(map.getGlobalNumElements() * width);
  for (std::size_t j = 0; j < width; ++j) {
    for (LocalOrdinal i = 0; i < detail::localSize(map); ++i) {
      all[map.getGlobalElement(i) * width + j] = {
          columns.real->getData(j)[i],
          columns.imaginary.is_null() ? 0 : columns.imaginary->getData(j)[i]};
    }
  }
  MPI_Allreduce(MPI_IN_PLACE, all.data(), static_cast<int>(2 * all.size()), MPI_DOUBLE, MPI_SUM,
                detail::rawComm(*map.getComm()));
  Dense dense;
  for (std::size_t k = 0; k < all.size(); k += width) dense.emplace_back(&all[k], &all[k] + width);
  return dense;
}

RCP<const Map> dealtMap(const std::vector<GlobalOrdinal>& indices) {
  std::vector<GlobalOrdinal> mine;
  for (std::size_t k = world()->getRank(); k < indices.size(); k += world()->getSize()) {
    mine.push_back(indices[k]);
  }
  return Teuchos::rcp(
      new Map(indices.size(), mine.data(), static_cast<LocalOrdinal>(mine.size()), 0, world()));
}

ComplexMatrix toDealtMatrix(const Dense& dense, GlobalOrdinal base) {
  const auto rows = descendingMap(dense.size(), base);
  const auto columns = descendingMap(dense[0].size(), base);
  const auto partOf = [&](bool imaginary) {
    auto matrix = Teuchos::rcp(new CrsMatrix(rows, dense[0].size()));
    for (LocalOrdinal i = 0; i < detail::localSize(*rows); ++i) {
      const GlobalOrdinal row = rows->getGlobalElement(i);
      GlobalOrdinal column = base;
      for (const Complex entry : dense[row - base]) {
        const double value = imaginary ? entry.imag() : entry.real();
        if (value != 0) matrix->insertGlobalValues(row, 1, &value, &column);
        ++column;
      }
    }
    matrix->fillComplete(columns, rows);
    return matrix;
  };
  return {partOf(false), partOf(true)};
}

RCP<MultiVector> toDealtVector(const Dense& dense, const std::vector<GlobalOrdinal>& indices) {
  auto z = Teuchos::rcp(new MultiVector(makeComplexMap(*dealtMap(indices)), dense[0].size()));
  for (std::size_t i = world()->getRank(); i < dense.size(); i += world()->getSize()) {
    const auto local = static_cast<LocalOrdinal>(i / world()->getSize());
    for (std::size_t j = 0; j < dense[i].size(); ++j) {
      z->replaceLocalValue(2 * local, j, dense[i][j].real());
      z->replaceLocalValue(2 * local + 1, j, dense[i][j].imag());
    }
  }
  return z;
}

}  // namespace Argand::Test
