#include "argand/multigrid/detail/smoothers/NodePolynomial.hpp"

#include "argand/multigrid/detail/smoothers/DiagonalBound.hpp"

namespace Argand::detail {
namespace {

template <class Real, int Parts>
Array<Real> inverseBlockBounds(const Level& level, const Weights& weights) {
  using Number = Kokkos::complex<double>;
  const DiagonalBound bound(level, weights);
  const std::complex<double> given =
      level.relaxation.largestEigenvalue * shareOf(level.stiffness, weights);
  const Number share(given.real(), given.imag());
  const auto blocks = level.relaxation.blocks;
  const auto scaling = level.scaling;
  const int size = level.blockSize;
  const auto inverses = allocate<Real>("Argand::inverse blocks", Parts * blocks.size());
  forEach(
      "Argand::inverseBlockBounds", level.nodes->owned(), KOKKOS_LAMBDA(Offset node) {
        Number block[mostRelaxedTogether * mostRelaxedTogether];
        const Offset first = node * size;
        bool isStiff = true;
        for (int r = 0; r < size; ++r) {
          block[r * size + r] = bound(first + r);
          isStiff = isStiff && block[r * size + r].real() * share.real() >= 0;
        }
        for (int r = 0; r < size; ++r) {
          for (int c = 0; c < r; ++c) {
            const double entry =
                scaling(first + r) * blocks((first + r) * size + c) * scaling(first + c);
            block[r * size + c] = block[c * size + r] = isStiff ? share * entry : Number(0);
          }
        }
        invertBlock(block, size);
        Real* to = inverses.data() + Parts * first * size;
        for (int k = 0; k < size * size; ++k) {
          to[Parts * k] = static_cast<Real>(block[k].real());
          if (Parts == 2) to[2 * k + 1] = static_cast<Real>(block[k].imag());
        }
      });
  return inverses;
}

/// x = length D^-1 r, or with `adds` x += that
template <class Real>
struct NodeStep {
  const Real* inverses;
  const Real* r;
  Real length;
  bool adds;
  Real* x;
};

template <class Row, int Size, class Real>
void stepByNodes(const NodeStep<Real> step, std::size_t nodes) {
  forEach(
      "Argand::stepByNodes", nodes, KOKKOS_LAMBDA(Offset node) {
        Row residual[Size];
        for (int c = 0; c < Size; ++c)
          residual[c] = Row::load(step.r, node * Size + c) * step.length;
        for (Offset row = node * Size; row < (node + 1) * Size; ++row) {
          Row sum = step.adds ? Row::load(step.x, row) : Row{};
          for (int c = 0; c < Size; ++c)
            sum = sum + timesEntries(step.inverses, row * Size + c, residual[c]);
          sum.store(step.x, row);
        }
      });
}

template <class Row, class Real>
void stepByNodes(const NodeStep<Real>& step, int size, std::size_t nodes) {
  if (size == 3) return stepByNodes<Row, 3>(step, nodes);
  size == 2 ? stepByNodes<Row, 2>(step, nodes) : stepByNodes<Row, 6>(step, nodes);
}

template <int Parts, class Real>
void takeNodeStep(const NodeStep<Real>& step, int size, std::size_t values, int columns) {
  const std::size_t nodes = values / Parts / size / size;
  if (columns > 1) return stepByNodes<PanelRow<Real>>(step, size, nodes);
  stepByNodes<Single<Real, Parts>>(step, size, nodes);
}

}  // namespace

template <class Real, int Parts>
NodePolynomial<Real, Parts>::NodePolynomial(const SmoothingTask<Real, Parts>& task,
                                            const std::vector<double>& lengths)
    : matrix_(task.matrix),
      size_(task.level.blockSize),
      inverses_(inverseBlockBounds<Real, Parts>(task.level, task.weights)),
      lengths_(lengths.begin(), lengths.end()) {}

template <class Real, int Parts>
void NodePolynomial<Real, Parts>::fromZero(LevelVectors<Real>& vectors) const {
  takeNodeStep<Parts>(NodeStep<Real>{inverses_.data(), vectors.b, lengths_[0], false, vectors.x},
                      size_, inverses_.size(), vectors.columns);
  steps(1, vectors);
}

template <class Real, int Parts>
void NodePolynomial<Real, Parts>::steps(std::size_t first, LevelVectors<Real>& vectors) const {
  const auto& [b, x, residual, columns] = vectors;
  for (std::size_t k = first; k < lengths_.size(); ++k) {
    matrix_.residual(b, x, residual, columns);
    takeNodeStep<Parts>(NodeStep<Real>{inverses_.data(), residual, lengths_[k], true, x}, size_,
                        inverses_.size(), columns);
  }
}

template class NodePolynomial<float, 1>;
template class NodePolynomial<float, 2>;
template class NodePolynomial<double, 1>;
template class NodePolynomial<double, 2>;

}  // namespace Argand::detail
