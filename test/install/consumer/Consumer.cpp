// Solves (3 - 1 + 2i) x = 1 + i, whose solution is 1/2.
#include <cmath>

#include <Tpetra_Core.hpp>
#include <argand/Argand.hpp>

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto map = Teuchos::rcp(new Argand::Map(4, 0, Tpetra::getDefaultComm()));
  const auto identityTimes = [&](double value) {
    auto matrix = Teuchos::rcp(new Argand::CrsMatrix(map, 1));
    for (auto row = map->getMinGlobalIndex(); row <= map->getMaxGlobalIndex(); ++row) {
      matrix->insertGlobalValues(row, 1, &value, &row);
    }
    matrix->fillComplete();
    return matrix;
  };

  const auto system =
      Argand::System::fromSplitting(identityTimes(3), identityTimes(1), identityTimes(2));
  Argand::MultiVector b(system.getComplexMap(), 1);
  Argand::MultiVector x(system.getComplexMap(), 1);
  b.putScalar(1);
  const Argand::Report report = Argand::Solver(system).solve(b, x);

  const auto parts = x.getData(0);
  return report.converged && std::hypot(parts[0] - 0.5, parts[1]) < 1e-7 ? 0 : 1;
}
