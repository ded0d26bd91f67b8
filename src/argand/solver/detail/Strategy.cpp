#include "argand/solver/detail/Strategy.hpp"

namespace Argand::detail {
namespace {

class Identity : public Action {
 public:
  void apply(const ConstVector& x, const Vector& y) const override { copy(x, y); }
  std::string description() const override { return "no preconditioner"; }
};

}  // namespace

Strategy::Strategy(const Problem& problem, const Options& options)
    : method_(options.method == "auto" ? "I" : options.method) {
  if (method_ == "none") {
    preconditioner_ = std::make_shared<Identity>();
  } else {
    preconditioner_ = std::make_shared<SplittingAction>(method_, problem, options);
  }
}

}  // namespace Argand::detail
