#include "argand/direct/detail/Factorization.hpp"

#include "argand/core/Error.hpp"
#include "argand/core/detail/Timer.hpp"

namespace Argand::detail {

template <class Real, int Parts>
std::unique_ptr<Factorization<Real, Parts>> Factorization<Real, Parts>::analyse(
    const MatrixFamily& family, const FactorOptions& options) {
  const Timer timer("direct analysis");
  if (options.package == DirectPackage::Amesos2) return analyseWithAmesos2<Real, Parts>(family);
#ifdef ARGAND_HAVE_MUMPS
  return analyseWithMumps<Real, Parts>(family, options);
#else
  if (options.package == DirectPackage::Auto) return analyseWithAmesos2<Real, Parts>(family);
  throw ParameterError(
      "\"Direct Solver\" is mumps, but this Argand was built without MUMPS; choose auto, or "
      "install MUMPS and build again");
#endif
}

template class Factorization<float, 1>;
template class Factorization<float, 2>;
template class Factorization<double, 1>;
template class Factorization<double, 2>;

}  // namespace Argand::detail
