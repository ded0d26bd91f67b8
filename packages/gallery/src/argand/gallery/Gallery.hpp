#pragma once
// Model problems. Each rank assembles only its own rows, which are a block of the grid in
// ascending order. The zero-based numbering and all values are the same on any number of ranks.
// The map is contiguous only where the blocks are slabs, as on up to three ranks.
// Every call is collective, and throws InputError on all ranks for arguments out of range.

#include <optional>

#include "argand/core/Types.hpp"
#include "argand/system/System.hpp"

namespace Argand::Gallery {

/// The interior points of a uniform mesh on the unit square or cube, numbered with x fastest.
struct Grid {
  int points = 64;  ///< m, along each axis; the mesh size is h = 1 / (m + 1)
  int dimension = 2;
};

struct Splitting {
  RCP<const CrsMatrix> w1;
  RCP<const CrsMatrix> w2;
  RCP<const CrsMatrix> t;
};

struct Problem {
  System system;
  /// What the system was made from: one of these two is set.
  std::optional<SecondOrderModel> model;
  std::optional<Splitting> splitting;
  RCP<const MultiVector> rightHandSide;  ///< on the system's complex map
  RCP<const MultiVector> solution;       ///< of the discrete system; null where it is unknown
  NearNullSpace nearNullSpace;           ///< already attached to `system`
};

// Below, L is the five- or seven-point Laplacian with Dirichlet conditions, with -1 off the
// diagonal.

/// The paper's Example 1: K - w^2 M + i w (5 w M + 0.02 K) with K = L / h^2 and M = I. Every entry
/// of the solution is 1 + i.
Problem damped(const Grid& grid, double omega, const RCP<const Comm>& comm);

/// Example 2: W1 = L, W2 = sigma1 h^2 I and T = sigma2 h^2 I. Every entry of the solution is 1 + i.
Problem helmholtz(const Grid& grid, double sigma1, double sigma2, const RCP<const Comm>& comm);

/// Example 3: the same matrices with the right-hand side h^2 exp(x + iy). The paper takes
/// sigma1 = 100 and sigma2 = 10.
Problem helmholtzSource(const Grid& grid, double sigma1, double sigma2,
                        const RCP<const Comm>& comm);

// Finite elements with consistent mass on the unit cube, with `cells` cells along each axis.

/// Linear elasticity on trilinear hexahedra, with E = 1, nu = 0.3, density 1 and a loss factor of
/// 0.02. The face z = 0 is clamped and has no unknowns; every other node has three, on one rank.
/// The load is the force (1, 1, 1), spread evenly along the edge x = z = 1.
Problem elasticity(int cells, double omega, const RCP<const Comm>& comm);

/// -div grad p - (w / c)^2 p = f on linear tetrahedra, with 1 / c^2 = 1 - (x + y + z) / 4. The wall
/// x = 1 absorbs, as the damping matrix, and the others are rigid, so the stiffness is singular.
/// The mesh is irregular in its nodes and in its edges, and up to ten times finer at the origin,
/// where f is a unit point source.
Problem acoustics(int cells, double omega, const RCP<const Comm>& comm);

}  // namespace Argand::Gallery
