#pragma once
// Between dense matrices, which every rank holds whole, and Tpetra objects. Dense row k is the
// k-th smallest global index. All calls are collective.

#include <ostream>
#include <vector>

#include <Tpetra_MultiVector.hpp>

#include "argand/core/Types.hpp"
#include "support/Dense.hpp"

namespace Argand::test {

enum class Layout {
  Uniform,
  Scattered,  ///< dealt round the ranks, and in descending order on each
  EmptyRank,  ///< the first of several ranks has nothing
  Gapped,     ///< the indices are 1, 4, 7, ...
};
constexpr Layout allLayouts[] = {Layout::Uniform, Layout::Scattered, Layout::EmptyRank,
                                 Layout::Gapped};
std::ostream& operator<<(std::ostream& out, Layout layout);

RCP<const Comm> world();
RCP<const Map> makeMap(int size, Layout layout = Layout::Uniform,
                       const RCP<const Comm>& comm = world());

/// The global index of each dense row.
std::vector<GlobalOrdinal> sortedIndices(const Map& map);
/// The dense row of each local entry.
std::vector<int> denseRows(const Map& map);

/// The nonzero real parts of `a`. The domain map is `rows` by default, and so is the range map
/// unless `a` is square.
RCP<CrsMatrix> distribute(const Dense& a, const RCP<const Map>& rows,
                          const RCP<const Map>& domain = Teuchos::null,
                          const RCP<const Map>& range = Teuchos::null);
/// Multiplies a fill-complete matrix by `factor` in place.
void rescale(CrsMatrix& matrix, double factor);

MultiVector scatter(const Dense& real, const RCP<const Map>& map);
MultiVector scatterComplex(const Dense& z, const RCP<const Map>& complexMap);
Dense gather(const MultiVector& x);
Dense gatherComplex(const MultiVector& z);

/// What `op` makes of the columns of `z`, which are complex.
Dense applyComplex(const Operator& op, const Dense& z);
/// The real matrix of a linear operator.
Dense matrixOf(const Operator& op);

}  // namespace Argand::test
