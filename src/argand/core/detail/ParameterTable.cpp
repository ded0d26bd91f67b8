#include "argand/core/detail/ParameterTable.hpp"

namespace Argand::detail {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

template <class Number>
ParameterDeclaration number(const char* name, const char* flag, Number value, NumberRange range,
                            const char* description) {
  return {name, flag, value, range, {}, description};
}

/// The first of `choices` is the default.
ParameterDeclaration choice(const char* name, const char* flag,
                            const std::vector<std::string>& choices, const char* description) {
  return {name, flag, choices.front(), {}, choices, description};
}

}  // namespace

const std::vector<ParameterDeclaration>& parameterTable() {
  static const std::vector<ParameterDeclaration> table = {
      choice("Method", "--method",
             {"auto", "I", "II", "III", "snss", "multigrid", "direct", "none"},
             "The preconditioner: one of the paper's, a complex multigrid cycle, or a sparse "
             "factorization of the whole system. auto chooses from the matrices, and moves to a "
             "stronger one if convergence stalls."),
      number("Tolerance", "--tolerance", 1e-8, {0, 1, true},
             "The solve has converged when ||b - Ax|| / ||b|| is at most this, both as it stands "
             "and with the rows scaled."),
      number("Maximum Iterations", "--max-iterations", 1000, {1, unbounded},
             "The most outer iterations for one right-hand side."),
      number("Restart", "--restart", 0, {0, unbounded},
             "GMRES restarts after this many iterations. 0 chooses as many as memory allows."),
      choice("Outer Iteration", "", {"auto", "gmres", "real gmres", "cocg", "stationary"},
             "gmres is flexible GMRES with complex inner products, real gmres the same on the "
             "real block form, cocg the conjugate gradients of complex symmetric systems, which "
             "need a fixed symmetric preconditioner, and stationary the paper's iteration without "
             "acceleration. auto is cocg around multigrid, and otherwise gmres."),
      number("Alpha", "--alpha", 0.0, {0, unbounded},
             "The scaling of T in Method III (at least 1) and SNSS. 0 estimates it."),
      number("Beta", "--beta", 0.1, {0, unbounded}, "The second parameter of SNSS."),
      choice("Preconditioner Damping", "", {"auto", "given"},
             "The T inside the paper's preconditioners. auto replaces one that is singular, "
             "indefinite or hysteretic, and says so; the system that is solved never changes."),
      choice("Inner Iteration", "", {"chebyshev", "gmres"},
             "What accelerates PRESB in the half steps."),
      number(
          "Inner Tolerance", "--inner-tolerance", 1e-2, {0, 1},
          "A half step stops at this relative residual. With 0 it always takes Inner Maximum "
          "Iterations steps, and Chebyshev then needs no reductions. Under Solver's GMRES, one "
          "around multigrid takes a fixed number of steps if up to four bring its error near ten "
          "times this."),
      number("Inner Maximum Iterations", "", 20, {1, unbounded},
             "The most PRESB steps in one half step."),
      choice("Innermost", "--innermost", {"muelu", "direct", "ifpack2"},
             "The solver for the real positive definite systems inside PRESB: one multigrid "
             "cycle on MueLu's aggregates, a sparse factorization, or an "
             "Ifpack2 preconditioner."),
      {"Ifpack2 Type",
       "",
       std::string("RELAXATION"),
       {},
       {},
       "The name of the preconditioner in Ifpack2's factory. RELAXATION is symmetric "
       "Gauss-Seidel unless the Ifpack2 sublist says otherwise."},
      choice("Direct Solver", "", {"auto", "mumps", "amesos2"},
             "The package for sparse factorizations. auto is MUMPS where Argand was built with it, "
             "beside "
             "Argand's own solver for factors without pivoting. Otherwise it is Amesos2's KLU2, "
             "which works on one rank and is much slower."),
      choice("Precision", "", {"auto", "single", "double"},
             "Of the multigrid cycles and of the factorization of the whole system; the outer "
             "iteration is always in double. auto is single, without pivoting, where "
             "Solver expects that to be faster, and double in the operators and after a stall."),
      choice("Smoother", "", {"chebyshev", "jacobi"},
             "The smoother of Argand's multigrid cycles, complex and innermost."),
      number("Smoother Degree", "", 2, {1, 20},
             "The smoother's steps before the coarse correction, and again after it."),
      number("Smoother Range", "", 4.0, {1, unbounded},
             "The smoother damps the eigenvalues from the largest down to the largest over this."),
      number("Aggregation Threshold", "", 0.0, {0, 1},
             "Aggregates follow the couplings above this share of a node's strongest, so a higher "
             "one gives larger coarse levels. 0 chooses from 0.25 to 0.45 for each level."),
      number("Coarse Size", "", 0, {0, unbounded},
             "Complex multigrid ends on the first level with at most this many "
             "unknowns. 0 chooses the level by how well it resolves the waves and what it costs."),
      choice(
          "Coarse Solver", "", {"auto", "direct", "iterative"},
          "How complex multigrid solves on its coarsest level: by a factorization, or roughly by "
          "an inner iteration, which needs little memory and uses all ranks. auto takes the "
          "faster of those that fit. The iteration needs flexible GMRES around it, so auto avoids "
          "it in the operators."),
      number("Coarse Rows Per Rank", "", 2000, {1, unbounded},
             "A coarse level moves onto fewer ranks rather than leave them fewer rows than this."),
      number("Memory Limit", "", 0.0, {0, unbounded},
             "auto and multigrid choose no factorization that needs more megabytes than this on "
             "all ranks together. 0 allows most of the free memory."),
      choice(
          "Sweep Method", "", {"adaptive", "full"},
          "adaptive sets up a solver at a few frequencies of a sweep and takes the others from a "
          "reduced model. full solves each, starting from the solution before."),
      number("Sweep Basis Size", "", 0, {0, unbounded},
             "A sweep's band is split where its reduced model would need more real vectors than "
             "this. With 0, the limit is 200 to 800 vectors, by the size of the model, plus 60 for "
             "each load, if they fit in memory."),
  };
  return table;
}

const std::vector<SublistDeclaration>& sublistTable() {
  static const std::vector<SublistDeclaration> table = {
      {"MueLu",
       "Settings for MueLu. With any, MueLu's own set-up replaces Argand's faster one: all of the "
       "innermost cycle, or the prolongators of complex multigrid. Entries without effect are "
       "reported."},
      {"RefMaxwell",
       "Settings for MueLu's RefMaxwell. With any, it replaces Argand's own cycle as the innermost "
       "solver of edge elements."},
      {"Ifpack2", "Parameters of the Ifpack2 preconditioner, where Innermost is ifpack2."},
      {"Belos", "Overrides Argand's settings for Belos's GMRES."},
  };
  return table;
}

}  // namespace Argand::detail
