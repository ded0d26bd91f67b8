#include <cmath>
#include <cstdlib>
#include <filesystem>

#include <Tpetra_Core.hpp>
#include <gmock/gmock.h>

#include "argand/Argand.hpp"
#include "argand/io/Files.hpp"

namespace Argand {
namespace {

TEST(Maxwell, IsSolvedAboveItsFirstResonanceByMethodI) {
  const char* data = std::getenv("ARGAND_DATA_DIR");
  const std::string folder = std::string(data != nullptr ? data : "") + "/maxwell/";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "there is no folder " << folder;
  const auto comm = Tpetra::getDefaultComm();
  SecondOrderModel model;
  model.stiffness = readMatrix(folder + "S.mat", comm).real;
  model.mass = readMatrix(folder + "M1.mat", comm).real;
  NearNullSpace space;
  space.gradient = readMatrix(folder + "D0.mat", comm).real;
  space.coordinates = readColumns(folder + "coords.mat", comm).real;
  const double omega = 5;
  const System system = System::fromModel(model, omega).withNearNullSpace(space);

  MultiVector b(system.getComplexMap(), 1);
  MultiVector x(system.getComplexMap(), 1);
  b.putScalar(1);
  Solver solver(system, ParameterList().set("Method", "I"));
  EXPECT_TRUE(solver.solve(b, x).converged);
  EXPECT_THAT(solver.description(), testing::HasSubstr("edge elements"));

  MultiVector parts(system.getMap(), 2);
  MultiVector residual(system.getMap(), 2);
  splitParts(x, *parts.getVectorNonConst(0), *parts.getVectorNonConst(1));
  residual.putScalar(1);
  model.stiffness->apply(parts, residual, Teuchos::NO_TRANS, -1, 1);
  model.mass->apply(parts, residual, Teuchos::NO_TRANS, omega * omega, 1);
  EXPECT_LE(std::hypot(residual.getVector(0)->norm2(), residual.getVector(1)->norm2()),
            1e-8 * b.getVector(0)->norm2());
}

}  // namespace
}  // namespace Argand
