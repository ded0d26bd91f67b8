// The fused kernels against Tpetra's products and against a triad's bandwidth.
//
//     benchmark_kernels [GRID]      (100 by default: a million unknowns in 3-D)

#include <cstdio>
#include <functional>
#include <limits>

#include <Tpetra_Core.hpp>
#include <Tpetra_CrsMatrix.hpp>

#include "argand/core/detail/Collective.hpp"
#include "argand/gallery/Gallery.hpp"
#include "argand/linalg/ComplexVector.hpp"
#include "argand/linalg/detail/Columns.hpp"
#include "argand/linalg/detail/FillRandom.hpp"
#include "argand/linalg/detail/FusedMatrix.hpp"
#include "argand/linalg/detail/ToTpetra.hpp"
#include "argand/system/BlockOperator.hpp"
#include "argand/system/detail/SystemData.hpp"

namespace {

using namespace Argand;
using detail::Offset;

double bestSeconds(const std::function<void()>& work) {
  double best = std::numeric_limits<double>::infinity();
  for (int repeat = 0; repeat < 30; ++repeat) {
    MPI_Barrier(MPI_COMM_WORLD);
    const double start = MPI_Wtime();
    work();
    Kokkos::fence();
    best = std::min(best, detail::maxAll(MPI_COMM_WORLD, MPI_Wtime() - start));
  }
  return best;
}

/// Bytes a second of a = b + 3c, on arrays of as many `bytes` in all as the kernel beside it moves.
double triadBandwidth(double bytes) {
  const auto size = static_cast<std::size_t>(bytes / 24);
  const auto a = detail::filled<double>("a", size, 0);
  const auto b = detail::filled<double>("b", size, 1);
  const auto c = detail::filled<double>("c", size, 2);
  return bytes / bestSeconds([&] {
           detail::forEach(
               "triad", size, KOKKOS_LAMBDA(Offset k) { a(k) = b(k) + 3 * c(k); });
         });
}

template <class... Values>
void print(const char* format, Values... values) {
  if (detail::rankOf(MPI_COMM_WORLD) == 0) std::printf(format, values...);
}

/// Tpetra at its best: W is summed beforehand, and both parts go through one two-column product.
void compareWithTpetra(const char* name, const System& system, const detail::MatrixFamily& family) {
  const detail::Splitting& splitting = detail::dataOf(system).splitting;
  const auto w = detail::toTpetra(family, splitting.w1 - splitting.w2, system.getMap());
  const auto t = detail::toTpetra(family, splitting.t, system.getMap());
  const auto parts = detail::uninitializedVectors(system.getMap(), 2);
  const auto result = detail::uninitializedVectors(system.getMap(), 2);
  const auto damping = detail::uninitializedVectors(system.getMap(), 2);
  const auto x = detail::uninitializedVectors(system.getComplexMap(), 1);
  const auto y = detail::uninitializedVectors(system.getComplexMap(), 1);
  detail::fillRandom(*parts);
  joinParts(*parts->getVector(0), *parts->getVector(1), *x);

  const double tpetra = bestSeconds([&] {
    w->apply(*parts, *result);
    t->apply(*parts, *damping);
    result->getVectorNonConst(0)->update(-1, *damping->getVector(1), 1);
    result->getVectorNonConst(1)->update(1, *damping->getVector(0), 1);
  });
  const BlockOperator matrix(system);
  const double fused = bestSeconds([&] { matrix.apply(*x, *y); });

  joinParts(*result->getVector(0), *result->getVector(1), *x);
  x->update(-1, *y, 1);
  print("| %s | %.2f | %.2f | %.1f | %.0e |\n", name, 1e3 * tpetra, 1e3 * fused, tpetra / fused,
        x->getVector(0)->norm2() / y->getVector(0)->norm2());
}

/// Counts each array of a kernel once, as the triad's figure does.
template <class Real>
void compareWithTriad(const char* name, const System& system, const detail::MatrixFamily& family) {
  const detail::FusedMatrix<Real, 2> matrix(family, detail::dataOf(system).splitting.matrix());
  const auto vector = [&] { return detail::filled<Real>("vector", 2 * Offset{family.rows()}, 1); };
  const auto x = vector();
  const auto b = vector();
  const auto diagonal = vector();
  const auto y = vector();
  const auto row = [&](const char* kernel, int vectors, const std::function<void()>& work) {
    const double bytes = matrix.bytes() + vectors * sizeof(Real) * static_cast<double>(x.size());
    const double bandwidth = bytes / bestSeconds(work);
    const double triad = triadBandwidth(bytes);
    print("| %s | %s | %.1f | %.1f | %.0f%% |\n", name, kernel, bandwidth / 1e9, triad / 1e9,
          100 * bandwidth / triad);
  };
  if constexpr (std::is_same_v<Real, double>) {
    row("product, double", 2, [&] { matrix.multiply(x.data(), y.data()); });
  } else {
    row("residual, single", 3, [&] { matrix.residual(b.data(), x.data(), y.data()); });
    row("smoother step, single", 4,
        [&] { matrix.relax(b.data(), x.data(), diagonal.data(), 1, y.data()); });
  }
}

void run(int grid) {
  const auto comm = Tpetra::getDefaultComm();
  const std::vector<std::pair<const char*, System>> cases = {
      {"helmholtz", Gallery::helmholtz({grid, 3}, 100, 10, comm).system},
      {"damped", Gallery::damped({grid, 3}, 20, comm).system}};
  const auto familyOf = [](const System& system) {
    return detail::makeFamily(detail::dataOf(system).matrices, system.getMap());
  };
  print(
      "%s",
      "| case | Tpetra, ms | fused, ms | ratio | difference |\n| --- | --- | --- | --- | --- |\n");
  for (const auto& [name, system] : cases) compareWithTpetra(name, system, familyOf(system));
  print("%s",
        "\n| case | kernel | GB/s a rank | triad | share |\n| --- | --- | --- | --- | --- |\n");
  for (const auto& [name, system] : cases) {
    compareWithTriad<double>(name, system, familyOf(system));
    compareWithTriad<float>(name, system, familyOf(system));
  }
}

}  // namespace

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  run(argc > 1 ? std::stoi(argv[1]) : 100);
}
