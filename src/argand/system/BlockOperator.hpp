#pragma once

#include "argand/linalg/Preconditioner.hpp"
#include "argand/system/System.hpp"

namespace Argand {

/// The real block form of A = W + iT on interleaved complex vectors:
///
///     [ W  -T ]
///     [ T   W ],   W = W1 - W2.
///
/// One application is one halo exchange and one pass over a packed copy of the matrix. It is ready
/// on construction; call compute() after the system's matrices change.
class BlockOperator final : public Preconditioner {
 public:
  explicit BlockOperator(const System& system);

  const System& getSystem() const { return system_; }

 private:
  std::shared_ptr<const detail::Action> build(const detail::Options& options,
                                              std::shared_ptr<void>& kept) const override;

  System system_;
};

}  // namespace Argand
