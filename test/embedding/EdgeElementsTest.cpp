#include <Tpetra_CrsMatrix.hpp>
#include <gtest/gtest.h>

#include "argand/solver/Solver.hpp"
#include "support/Cavity.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

constexpr double aboveResonance = 5;

System systemOf(const Cavity& cavity, const NearNullSpace& space) {
  return System::fromModel(cavity.model(), aboveResonance).withNearNullSpace(space);
}

Report solveCavity(const Cavity& cavity, const ParameterList& parameters) {
  const System system = systemOf(cavity, cavity.space());
  const Dense b = randomComplex(cavity.size(), 1, 1);
  MultiVector x(system.getComplexMap(), 1);
  Solver solver(system, parameters);
  Report report = solver.solve(scatterComplex(b, x.getMap()), x);
  EXPECT_TRUE(report.converged);
  EXPECT_LE(cavity.residual(aboveResonance, b, x), 1e-8);
  EXPECT_EQ(solver.description().find("RefMaxwell") != std::string::npos,
            parameters.isSublist("RefMaxwell"));
  return report;
}

ParameterList methodI() { return ParameterList().set("Method", "I"); }

ParameterList withRefMaxwell() {
  ParameterList parameters = methodI();
  parameters.sublist("RefMaxwell").set("refmaxwell: mode", "additive");
  return parameters;
}

TEST(EdgeElements, TakeNoMoreWorkOnAFinerMesh) {
  const Report coarse = solveCavity(Cavity(8), methodI());
  const Report fine = solveCavity(Cavity(16), methodI());
  EXPECT_LE(fine.iterations, 1.3 * coarse.iterations);
  EXPECT_LE(fine.innerIterations.w1, 1.6 * coarse.innerIterations.w1);
}

// On some meshes, a smooth vector makes the loss look like damping that reaches every mode.
TEST(EdgeElements, AreNotTakenForDampedByALossInTheCurl) {
  for (int cells = 10; cells <= 16; ++cells) {
    const System system = System::fromModel(Cavity(cells).model(), aboveResonance);
    MethodIII method(system);
    method.compute();
    EXPECT_EQ(method.getAlpha(), 1) << cells;
  }
}

TEST(EdgeElements, TakeAnyDistributionAndCommunicator) {
  for (const Layout layout : allLayouts) {
    SCOPED_TRACE(layout);
    solveCavity(Cavity(7, layout), methodI());
    solveCavity(Cavity(5, layout), withRefMaxwell());
  }
  const int colour = world()->getRank() % 2;
  solveCavity(Cavity(4 + colour, Layout::Uniform, world()->split(colour, 0)), withRefMaxwell());
}

TEST(EdgeElements, PassTheirSublistToRefMaxwell) {
  const Cavity cavity(5);
  ParameterList parameters = methodI();
  parameters.sublist("RefMaxwell").set("refmaxwell: mode", 212);  // as YAML or a flag gives it
  ParameterList additive = withRefMaxwell();
  for (ParameterList* list : {&parameters, &additive}) list->set("Inner Tolerance", 1e-4);
  EXPECT_LT(solveCavity(cavity, parameters).innerIterations.w1,
            solveCavity(cavity, additive).innerIterations.w1);
  parameters.sublist("RefMaxwell").set("smoother: type", "no such smoother");
  EXPECT_THAT([&] { solveCavity(cavity, parameters); }, refuses<Error>("MueLu"));
}

TEST(EdgeElements, PrintNothing) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  solveCavity(Cavity(5), withRefMaxwell());
  EXPECT_EQ(testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr(), "");
}

TEST(EdgeElements, RefuseAGradientThatDoesNotFit) {
  const Cavity cavity(3);
  const Cavity other(4);
  const auto expectRefused = [&](const auto& change, const char* words) {
    NearNullSpace space = cavity.space();
    change(space);
    EXPECT_THAT([&] { systemOf(cavity, space); }, refuses(words));
  };
  expectRefused([](NearNullSpace& s) { s.coordinates = Teuchos::null; }, "needs the coordinates");
  expectRefused([](NearNullSpace& s) { s.blockSize = 3; }, "no block size");
  expectRefused([&](NearNullSpace& s) { s = other.space(); }, "each of the 36 unknowns");
  expectRefused([&](NearNullSpace& s) { s.coordinates = other.space().coordinates; }, "8 nodes");
  const auto doubled = Teuchos::rcp(new CrsMatrix(*cavity.space().gradient, Teuchos::Copy));
  rescale(*doubled, 2);
  expectRefused([&](NearNullSpace& s) { s.gradient = doubled; }, "not those of a lowest-order");
}

}  // namespace
}  // namespace Argand::test
