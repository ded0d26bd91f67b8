#include <cmath>
#include <functional>
#include <set>

#include <Teuchos_DefaultMpiComm.hpp>
#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>
#include <gmock/gmock.h>

#include "argand/core/Error.hpp"
#include "argand/gallery/Gallery.hpp"
#include "argand/gallery/detail/Tetrahedra.hpp"
#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/FillRandom.hpp"

namespace Argand::Gallery {
namespace {

using detail::Point;
using Field = std::function<double(const Point&, int component)>;

constexpr double lame = 15.0 / 26;
constexpr double shearModulus = 5.0 / 13;

Tpetra::Vector<double, LocalOrdinal, GlobalOrdinal, Node> sampled(const Problem& problem, int cells,
                                                                  const Field& field) {
  Tpetra::Vector<double, LocalOrdinal, GlobalOrdinal, Node> u(problem.system.getMap());
  const auto entries = u.getDataNonConst();
  const detail::Tetrahedra mesh{{cells, 0}};
  const auto& coordinates = problem.nearNullSpace.coordinates;
  for (int k = 0; k < entries.size(); ++k) {
    Point point = mesh(mesh.nodes.placeOf(u.getMap()->getGlobalElement(k)));
    for (int axis = 0; !coordinates.is_null() && axis < 3; ++axis) {
      point[axis] = coordinates->getData(axis)[k / 3];
    }
    entries[k] = field(point, coordinates.is_null() ? 0 : k % 3);
  }
  return u;
}

/// Integrals of fields that are given by their values at the nodes.
struct Forms {
  Problem problem;
  int cells;

  double of(const RCP<const CrsMatrix>& matrix, const Field& field) const {
    const auto u = sampled(problem, cells, field);
    auto product = sampled(problem, cells, field);
    matrix->apply(u, product);
    return u.dot(product);
  }

  /// The largest entry of K u where `mask` is one.
  double force(const Field& field, const Field& mask) const {
    auto product = sampled(problem, cells, field);
    problem.model.value().stiffness->apply(sampled(problem, cells, field), product);
    auto masked = sampled(problem, cells, mask);
    masked.elementWiseMultiply(1, sampled(problem, cells, mask), product, 0);
    return masked.normInf();
  }
};

double inside(const Point& p, int /*component*/) {
  return std::min({p[0], p[1], p[2]}) > 0 && std::max({p[0], p[1], p[2]}) < 1 ? 1 : 0;
}

TEST(Elasticity, UniformStrainsHaveTheirEnergy) {
  for (const int cells : {1, 2, 5}) {
    const Forms forms{elasticity(cells, 1, Tpetra::getDefaultComm()), cells};
    const SecondOrderModel& model = forms.problem.model.value();
    EXPECT_EQ(model.stiffness->getGlobalNumRows(), 3 * cells * (cells + 1) * (cells + 1));
    for (int axis = 0; axis < 3; ++axis) {
      const Field u = [&](const Point& p, int component) { return component == axis ? p[2] : 0; };
      EXPECT_NEAR(forms.of(model.stiffness, u), axis == 2 ? lame + 2 * shearModulus : shearModulus,
                  1e-13);
      EXPECT_NEAR(forms.of(model.mass, u), 1.0 / 3, 1e-14);
      EXPECT_LT(forms.force(u, inside), 1e-14);
    }
    // The clamped nodes take two thirds of the first layer's mass with them.
    EXPECT_NEAR(forms.of(model.mass, [](const Point&, int) { return 1; }), 3 - 2.0 / cells, 1e-13);
  }
}

TEST(Elasticity, RigidMotionsLoadOnlyTheClampedLayer) {
  const Forms forms{elasticity(4, 1, Tpetra::getDefaultComm()), 4};
  const Field away = [](const Point& p, int) { return p[2] > 0.3 ? 1 : 0; };
  for (int axis = 0; axis < 3; ++axis) {
    const int next = (axis + 1) % 3;
    const Field translation = [&](const Point&, int c) { return c == axis ? 1 : 0; };
    const Field rotation = [&](const Point& p, int c) {
      return c == axis ? -p[next] : c == next ? p[axis] : 0;
    };
    EXPECT_LT(forms.force(translation, away), 1e-14);
    EXPECT_LT(forms.force(rotation, away), 1e-14);
    EXPECT_GT(forms.force(translation, inside), 0.01);
  }
}

TEST(Elasticity, APressureWaveHasTheFrequencyOfLinearElements) {
  const Forms forms{elasticity(6, 1, Tpetra::getDefaultComm()), 6};
  const SecondOrderModel& model = forms.problem.model.value();
  const double wave = std::acos(0.0);
  const Field u = [&](const Point& p, int c) { return c == 2 ? std::sin(wave * p[2]) : 0; };
  const double cosine = std::cos(wave / 6);
  EXPECT_NEAR(forms.of(model.stiffness, u) / forms.of(model.mass, u),
              (lame + 2 * shearModulus) * 6 * 36 * (1 - cosine) / (2 + cosine), 1e-12);
}

TEST(Acoustics, TheMeshFillsTheCubeAndPassesThePatchTest) {
  for (const int cells : {1, 2, 3, 4, 7, 16}) {
    const Forms forms{acoustics(cells, 1, Tpetra::getDefaultComm()), cells};
    const SecondOrderModel& model = forms.problem.model.value();
    const Field one = [](const Point&, int) { return 1; };
    const Field ramp = [](const Point& p, int) { return p[0] + 2 * p[1] - 3 * p[2]; };
    EXPECT_LT(forms.force(one, one), 1e-13);
    EXPECT_LT(forms.force(ramp, inside), 1e-13);
    EXPECT_NEAR(forms.of(model.stiffness, ramp), 14, 1e-11);
    EXPECT_NEAR(forms.of(model.mass, one), 5.0 / 8, 1e-13);
    // The integral of sqrt(3 - y - z) / 2 over the wall.
    const double admittance = (std::pow(3, 2.5) - 2 * std::pow(2, 2.5) + 1) * 2 / 15;
    EXPECT_NEAR(forms.of(model.damping, one), admittance, 0.005 / (cells * cells));
    EXPECT_EQ(forms.of(model.damping, [](const Point& p, int) { return 1 - p[0]; }), 0);
  }
}

TEST(Acoustics, TheMeshIsGradedAndIrregular) {
  const Problem problem = acoustics(12, 1, Teuchos::rcp(new Teuchos::MpiComm<int>(MPI_COMM_SELF)));
  const detail::Tetrahedra mesh{{12, 0}};
  std::set<std::size_t> lengths;
  for (int node = 0; node < 13 * 13 * 13; ++node) {
    if (inside(mesh(mesh.nodes.placeOf(node)), 0) == 0) continue;
    lengths.insert(problem.model.value().stiffness->getNumEntriesInLocalRow(node));
  }
  EXPECT_EQ(*lengths.begin(), 7);
  EXPECT_EQ(*lengths.rbegin(), 27);
  EXPECT_GT(1 - mesh({{11, 0, 0}})[0], 7 * mesh({{1, 0, 0}})[0]);
}

TEST(FiniteElements, AreTheSameOnAnyNumberOfRanks) {
  for (const auto make : {elasticity, acoustics}) {
    const auto products = [&](const RCP<const Comm>& comm) {
      const Problem problem = make(3, 1, comm);
      const SecondOrderModel& model = problem.model.value();
      MultiVector x(problem.system.getMap(), 2), y(problem.system.getMap(), 2);
      detail::fillRandom(x);
      std::vector<double> results = {problem.rightHandSide->getVector(0)->norm1()};
      for (const auto& matrix : {model.stiffness, model.mass, model.damping}) {
        if (matrix.is_null()) continue;
        matrix->apply(x, y);
        results.push_back(x.getVector(0)->dot(*y.getVector(1)));
        EXPECT_NEAR(results.back(), x.getVector(1)->dot(*y.getVector(0)), 1e-13);
      }
      return results;
    };
    EXPECT_THAT(
        products(Tpetra::getDefaultComm()),
        testing::Pointwise(testing::DoubleNear(1e-13),
                           products(Teuchos::rcp(new Teuchos::MpiComm<int>(MPI_COMM_SELF)))));
  }
}

TEST(FiniteElements, RefuseArgumentsOutOfRange) {
  const auto comm = Tpetra::getDefaultComm();
  const auto refusal = [](const char* words) {
    return testing::ThrowsMessage<InputError>(testing::HasSubstr(words));
  };
  EXPECT_THAT([&] { elasticity(0, 1, comm); }, refusal("0 cells"));
  EXPECT_THAT([&] { acoustics(2147483647, 1, comm); }, refusal("smaller grid"));
  EXPECT_THAT([&] { acoustics(2, NAN, comm); }, refusal("omega"));
}

}  // namespace
}  // namespace Argand::Gallery
