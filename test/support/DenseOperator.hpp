#pragma once

#include <utility>

#include "support/Distributed.hpp"

namespace Argand::test {

/// A user's own operator: a real dense matrix that counts its applications.
class DenseOperator : public Operator {
 public:
  DenseOperator(Dense matrix, const RCP<const Map>& map) : matrix_(std::move(matrix)), map_(map) {}

  void apply(const MultiVector& x, MultiVector& y, Teuchos::ETransp /*mode*/, double alpha,
             double beta) const override {
    ++applications_;
    Dense result = alpha * (matrix_ * gather(x));
    if (beta != 0) result = result + beta * gather(y);
    y.assign(scatter(result, map_));
  }
  RCP<const Map> getDomainMap() const override { return map_; }
  RCP<const Map> getRangeMap() const override { return map_; }

  int applications() const { return applications_; }

 private:
  Dense matrix_;
  RCP<const Map> map_;
  mutable int applications_ = 0;
};

}  // namespace Argand::test
