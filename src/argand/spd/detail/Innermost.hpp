#pragma once

#include <map>
#include <set>

#include "argand/core/detail/Options.hpp"
#include "argand/direct/detail/DirectSolve.hpp"
#include "argand/linalg/detail/Action.hpp"
#include "argand/linalg/detail/MatrixFamily.hpp"
#include "argand/multigrid/detail/Cycle.hpp"
#include "argand/multigrid/detail/edges/EdgeMesh.hpp"
#include "argand/spd/SpdSolver.hpp"

namespace Argand::detail {

/// Makes inverses of positive definite sums of one family's terms, on real vectors.
class Innermost {
 public:
  Innermost(MatrixFamily family, Options options, RCP<const Map> map);

  /// The one in `kept` if that can go over to `family`, and otherwise a new one, which replaces it.
  template <class Kept>
  static Innermost& reusing(std::shared_ptr<Kept>& kept, const MatrixFamily& family,
                            const Options& options, const RCP<const Map>& map) {
    if (!kept || !static_cast<Innermost*>(kept.get())->moveTo(family, options, map)) {
      kept = std::make_shared<Innermost>(family, options, map);
    }
    return *static_cast<Innermost*>(kept.get());
  }

  /// Gives it the structure of the problem whose family it has. Multigrid then keeps one hierarchy
  /// for all matrices that hold a share of the stiffness, with the coarse spaces of complex
  /// multigrid.
  void describe(const Problem& problem);

  /// One complex cycle on that hierarchy, for a sum that holds the stiffness and has no waves.
  ActionPtr complexCycle(const Weights& weights);

  /// It overrides the options, and gets its matrices on the map of the unknowns.
  void setFactory(InnermostFactory factory) { factory_ = std::move(factory); }

  /// `name` is what messages call the matrix. A second call with it keeps the hierarchy and the
  /// analysis, and spoils the earlier inverse. Throws NumericalError if it is not definite.
  ActionPtr inverse(const Weights& weights, const std::string& name);

  /// Whether an inverse has been made from the sublist `name` of the parameters.
  bool hasUsed(const std::string& name) const { return usedSublists_.count(name) > 0; }
  /// Of the entries in those sublists that had no effect.
  Sentences warnings() const;

 private:
  struct KeptCycle {
    std::shared_ptr<const Hierarchy> levels;
    std::shared_ptr<DirectSolve> coarsest;
    std::shared_ptr<Cycle> cycle;
  };

  bool moveTo(const MatrixFamily& family, const Options& options, const RCP<const Map>& map);
  ActionPtr build(const Weights& weights, const std::string& name);
  bool holdsStiffness(const Weights& weights) const;
  std::shared_ptr<const Hierarchy> levelsFor(const Weights& weights);
  template <int Parts>
  ActionPtr setUpCycle(KeptCycle& kept, const Weights& weights);

  MatrixFamily family_;
  std::uint64_t fingerprint_;
  Options options_;
  RCP<const Map> map_;
  InnermostFactory factory_;
  NearNullSpace space_;
  Splitting splitting_;
  std::optional<EdgeInput> edges_;
  std::vector<std::shared_ptr<Hierarchy>> hierarchies_;
  std::shared_ptr<const Hierarchy> shared_;  ///< one of them
  std::map<std::string, KeptCycle> cycles_;
  std::map<std::string, std::shared_ptr<DirectSolve>> factors_;
  std::set<std::string> usedSublists_;
  Sentences warnings_;
  int mueLuLevels_ = 0;  ///< of the deepest cycle that MueLu has built
};

}  // namespace Argand::detail
