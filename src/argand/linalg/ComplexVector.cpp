#include "argand/linalg/ComplexVector.hpp"

#include <Tpetra_MultiVector.hpp>

#include "argand/core/Error.hpp"
#include "argand/core/detail/Collective.hpp"
#include "argand/core/detail/Compatibility.hpp"
#include "argand/core/detail/Text.hpp"
#include "argand/linalg/detail/Columns.hpp"

namespace Argand {
namespace {

void checkParts(const MultiVector& z, const MultiVector& part) {
  detail::collectively(detail::rawComm(*z.getMap()->getComm()), [&] {
    if (z.getLocalLength() == 2 * part.getLocalLength() &&
        z.getNumVectors() == part.getNumVectors()) {
      return;
    }
    throw InputError(detail::text("a complex vector of ", z.getLocalLength(), " x ",
                                  z.getNumVectors(), " local entries does not match a part of ",
                                  part.getLocalLength(), " x ", part.getNumVectors(),
                                  "; make it on makeComplexMap of the part's map"));
  });
}

}  // namespace

RCP<const Map> makeComplexMap(const Map& unknowns) {
  const LocalOrdinal size = detail::localSize(unknowns);
  const auto globalSize = 2 * unknowns.getGlobalNumElements();
  const GlobalOrdinal base = unknowns.getIndexBase();
  if (unknowns.isContiguous()) {
    return Teuchos::rcp(
        new Map(globalSize, 2 * static_cast<std::size_t>(size), base, unknowns.getComm()));
  }
  std::vector<GlobalOrdinal> indices(2 * static_cast<std::size_t>(size));
  for (std::size_t k = 0; k < indices.size(); ++k) {
    indices[k] = 2 * unknowns.getGlobalElement(static_cast<LocalOrdinal>(k / 2)) - base +
                 static_cast<GlobalOrdinal>(k % 2);
  }
  return Teuchos::rcp(new Map(globalSize, indices.data(), 2 * size, base, unknowns.getComm()));
}

void joinParts(const MultiVector& real, const MultiVector& imaginary, MultiVector& z) {
  checkParts(z, real);
  checkParts(z, imaginary);
  for (std::size_t j = 0; j < z.getNumVectors(); ++j) {
    const auto re = detail::readColumn(real, j);
    const auto im = detail::readColumn(imaginary, j);
    const auto out = detail::writeColumn(z, j);
    detail::forEach(
        "Argand::joinParts", re.size(), KOKKOS_LAMBDA(detail::Offset k) {
          out(2 * k) = re(k);
          out(2 * k + 1) = im(k);
        });
  }
}

void splitParts(const MultiVector& z, MultiVector& real, MultiVector& imaginary) {
  checkParts(z, real);
  checkParts(z, imaginary);
  for (std::size_t j = 0; j < z.getNumVectors(); ++j) {
    const auto in = detail::readColumn(z, j);
    const auto re = detail::writeColumn(real, j);
    const auto im = detail::writeColumn(imaginary, j);
    detail::forEach(
        "Argand::splitParts", re.size(), KOKKOS_LAMBDA(detail::Offset k) {
          re(k) = in(2 * k);
          im(k) = in(2 * k + 1);
        });
  }
}

}  // namespace Argand
