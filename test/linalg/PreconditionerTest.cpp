// What Preconditioner promises, checked for every operator against its dense matrix.
#include <limits>
#include <sstream>
#include <tuple>

#include <Kokkos_Core.hpp>
#include <gtest/gtest.h>

#include "argand/splitting/Presb.hpp"
#include "argand/system/BlockOperator.hpp"
#include "support/Errors.hpp"
#include "support/Splitting.hpp"

namespace Argand::test {
namespace {

struct Subject {
  RCP<Preconditioner> op;
  Dense matrix;  ///< real
};

Subject makeSubject(const std::string& name, Layout layout) {
  const Splitting s = randomSplitting(19);
  const auto map = makeMap(s.size(), layout);
  if (name == "BlockOperator") {
    return {Teuchos::rcp(new BlockOperator(s.system(layout))), realForm(s.matrix())};
  }
  if (name == "SpdSolver") {
    return {Teuchos::rcp(new SpdSolver(distribute(s.w1, map))), inverse(s.w1)};
  }
  if (name == "Presb") {
    const auto sumInverse = Teuchos::rcp(new SpdSolver(distribute(s.w1 + s.t, map)));
    setUp(*sumInverse, exactInnerSolves());
    return {Teuchos::rcp(new Presb(distribute(s.t, map), sumInverse)),
            inverse(interleave(s.w1, -1.0 * s.t, s.t, s.w1 + 2.0 * s.t))};
  }
  if (name == "PresbIteration") {
    const auto p = distribute(s.w1, map);
    return {Teuchos::rcp(new PresbIteration(p, distribute(s.t, map))),
            realForm(inverse(s.w1 + i * s.t))};
  }
  return {makeMethod(name, s.system(layout)), realForm(s.preconditioner(name, 2.5, 0.7))};
}

/// The labels of the Kokkos allocations that `work` makes.
template <class Work>
std::vector<std::string> allocationsOf(const Work& work) {
  static std::vector<std::string> labels;
  labels.clear();
  Kokkos::Tools::Experimental::set_allocate_data_callback(
      [](Kokkos_Profiling_SpaceHandle, const char* label, const void*, uint64_t) {
        labels.emplace_back(label);
      });
  work();
  Kokkos::Tools::Experimental::set_allocate_data_callback(nullptr);
  return labels;
}

const auto everyOperator = testing::Values("BlockOperator", "SpdSolver", "Presb", "PresbIteration",
                                           "I", "II", "III", "snss");

class OperatorFixture : public testing::TestWithParam<std::tuple<const char*, Layout>> {
 protected:
  static constexpr double rounding = 1e-11;

  Dense random(int columns, unsigned seed) const { return randomReal(a.rows(), columns, seed); }

  ParameterList parameters = exactInnerSolves().set("Alpha", 2.5).set("Beta", 0.7);
  Subject subject = makeSubject(std::get<0>(GetParam()), std::get<1>(GetParam()));
  Preconditioner& op = *subject.op;
  const Dense& a = subject.matrix;
  RCP<const Map> map = op.getDomainMap();
};

class Apply : public OperatorFixture {
 protected:
  void SetUp() override { setUp(op, parameters); }
};

TEST_P(Apply, HonoursAlphaAndBetaForAnyNumberOfColumns) {
  for (const auto& [columns, alpha, beta] :
       {std::tuple{1, 1.0, 0.0}, {3, -2.5, 0.5}, {2, 1.0, 1.0}, {1, 0.0, -3.0}}) {
    const Dense x = random(columns, 1);
    const Dense start = random(columns, 2);
    MultiVector y = scatter(start, map);
    const MultiVector input = scatter(x, map);
    op.apply(input, y, Teuchos::NO_TRANS, alpha, beta);
    EXPECT_LT(relativeError(gather(y), alpha * (a * x) + beta * start), rounding)
        << columns << " columns, alpha " << alpha << ", beta " << beta;
    EXPECT_EQ(relativeError(gather(input), x), 0);
  }
}

TEST_P(Apply, OverwritesNaNWhenBetaIsZero) {
  const Dense x = random(1, 1);
  for (const double alpha : {1.0, 2.0}) {
    MultiVector y(map, 1);
    y.putScalar(std::numeric_limits<double>::quiet_NaN());
    op.apply(scatter(x, map), y, Teuchos::NO_TRANS, alpha, 0);
    EXPECT_LT(relativeError(gather(y), alpha * (a * x)), rounding);
  }
}

TEST_P(Apply, TakesZeroToZero) {
  MultiVector y = scatter(random(1, 1), map);
  op.apply(MultiVector(map, 1), y);
  EXPECT_EQ(norm(gather(y)), 0);
}

TEST_P(Apply, TakesColumnsThatAreNotAdjacent) {
  const Dense x = random(4, 1);
  const Dense start = random(4, 2);
  MultiVector y = scatter(start, map);
  op.apply(*scatter(x, map).subView(Teuchos::tuple<std::size_t>(3, 0)()),
           *y.subViewNonConst(Teuchos::tuple<std::size_t>(0, 2)()));
  EXPECT_LT(relativeError(gather(y).select({0, 2}), a * x.select({3, 0})), rounding);
  EXPECT_EQ(relativeError(gather(y).select({1, 3}), start.select({1, 3})), 0);
}

TEST_P(Apply, WorksInPlace) {
  const Dense x = random(2, 1);
  for (const auto& [alpha, beta] : {std::pair{1.0, 0.0}, {2.0, -0.5}}) {
    MultiVector y = scatter(x, map);
    op.apply(y, y, Teuchos::NO_TRANS, alpha, beta);
    EXPECT_LT(relativeError(gather(y), alpha * (a * x) + beta * x), rounding);
  }
}

TEST_P(Apply, WorksBetweenOverlappingViews) {
  const Dense x = random(3, 1);
  MultiVector all = scatter(x, map);
  op.apply(*all.subView(Teuchos::Range1D(0, 1)), *all.subViewNonConst(Teuchos::Range1D(1, 2)));
  EXPECT_LT(relativeError(gather(all).select({1, 2}), a * x.select({0, 1})), rounding);
}

class LifeCycle : public OperatorFixture {};

TEST_P(LifeCycle, RunsThroughInitializeAndCompute) {
  const Dense x = random(1, 1);
  const MultiVector input = scatter(x, map);
  MultiVector y(map, 1);
  const auto applying = [&] { op.apply(input, y); };

  op.setParameters(parameters);
  EXPECT_FALSE(op.isComputed());
  EXPECT_THAT(applying, refuses("compute"));
  for (int round = 0; round < 2; ++round) {
    op.initialize();
    EXPECT_TRUE(op.isInitialized());
    EXPECT_FALSE(op.isComputed());
    EXPECT_THAT(applying, refuses("compute"));
    op.compute();
    EXPECT_TRUE(op.isComputed());
    applying();
    EXPECT_LT(relativeError(gather(y), a * x), rounding);
  }
  op.setParameters(parameters);
  EXPECT_THAT(applying, refuses("compute"));
}

TEST_P(LifeCycle, RefusesAMisspeltParameter) {
  EXPECT_THAT([&] { op.setParameters(ParameterList().set("Inner Tolerence", 0.1)); },
              refuses<ParameterError>("Inner Tolerance"));
}

TEST_P(LifeCycle, RefusesTransposesAndVectorsThatDoNotFit) {
  setUp(op, parameters);
  MultiVector x(map, 1);
  MultiVector y(map, 1);
  MultiVector wide(map, 2);
  // On several ranks, some ranks' share of this one has the right length.
  MultiVector longer(makeMap(a.rows() + 1), 1);
  EXPECT_THROW(op.apply(x, y, Teuchos::TRANS), InputError);
  EXPECT_THROW(op.apply(x, wide), InputError);
  EXPECT_THROW(op.apply(longer, y), InputError);
  EXPECT_THROW(op.apply(x, longer), InputError);
}

TEST_P(LifeCycle, AllocatesNothingAfterTheFirstApply) {
  ASSERT_THAT(allocationsOf([&] { const MultiVector seen(map, 1); }),
              testing::Not(testing::IsEmpty()));
  const MultiVector x = scatter(random(2, 1), map);
  MultiVector y(map, 2);
  for (const char* inner : {"chebyshev", "gmres"}) {
    setUp(op, parameters.set("Inner Iteration", inner));
    const auto applying = [&] {
      op.apply(x, y);
      op.apply(y, y, Teuchos::NO_TRANS, 2, 0.5);
    };
    applying();
    EXPECT_THAT(allocationsOf(applying), testing::IsEmpty()) << inner;
  }
}

TEST_P(LifeCycle, DescribesItselfOnTheFirstRankOnly) {
  setUp(op, parameters);
  EXPECT_THAT(op.description(), testing::HasSubstr("Argand"));
  std::ostringstream text;
  op.describe(*Teuchos::fancyOStream(Teuchos::rcpFromRef(text)), Teuchos::VERB_NONE);
  EXPECT_EQ(text.str(), "");
  op.describe(*Teuchos::fancyOStream(Teuchos::rcpFromRef(text)), Teuchos::VERB_MEDIUM);
  EXPECT_EQ(text.str().empty(), world()->getRank() != 0);
}

std::string operatorAndLayout(const testing::TestParamInfo<OperatorFixture::ParamType>& info) {
  return std::get<0>(info.param) + ("_" + testing::PrintToString(std::get<1>(info.param)));
}

INSTANTIATE_TEST_SUITE_P(, Apply, testing::Combine(everyOperator, testing::ValuesIn(allLayouts)),
                         operatorAndLayout);
INSTANTIATE_TEST_SUITE_P(, LifeCycle,
                         testing::Combine(everyOperator, testing::Values(Layout::Uniform)),
                         operatorAndLayout);

}  // namespace
}  // namespace Argand::test
