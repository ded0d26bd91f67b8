"""The systems on which Argand meets its peers, and the peers' settings for each."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Model:
    """A problem of the gallery, with a random right-hand side."""

    problem: str
    grid: int
    options: str = ""

    def flags(self) -> list[str]:
        return f"--problem {self.problem} --grid {self.grid} {self.options} --rhs random".split()

    def shrunk(self) -> "Model":
        return replace(self, grid=max(2, self.grid // 8))


def helmholtz(dimension: int, grid: int, sigma1: int = 100, sigma2: int = 10) -> Model:
    return Model("helmholtz", grid, f"--dim {dimension} --sigma1 {sigma1} --sigma2 {sigma2}")


# The peers' settings are the fastest that were found; README.md lists the others that were tried.

# Orderings, as MUMPS numbers them.
AMF = 2
PORD = 4

GAUSS_SEIDEL = ("-mg_levels_ksp_type richardson -mg_levels_pc_type sor -mg_levels_ksp_max_it 1 "
                "-pc_gamg_esteig_ksp_max_it 5 -ksp_gmres_restart 30")
AGGRESSIVE = "-pc_gamg_aggressive_coarsening 2"
# With rigid-body modes, GAMG's coarsest matrix can be singular.
NULL_PIVOTS = "-mg_coarse_mat_mumps_icntl_24 1"


def mumps(ordering: int) -> str:
    return ("-ksp_type preonly -pc_type cholesky -pc_factor_mat_solver_type mumps "
            f"-mat_mumps_icntl_7 {ordering}")


def gamg(coarse_limit: int, shift: float, *more: str) -> str:
    """Preconditioned on the right, GMRES tests the residual of the system itself."""
    return " ".join([
        "-ksp_type gmres -ksp_pc_side right -ksp_gmres_restart 100 -ksp_max_it 1000",
        f"-pc_type gamg -pc_gamg_coarse_eq_limit {coarse_limit} -shift {shift}",
        "-pc_gamg_use_parallel_coarse_grid_solver -mg_coarse_ksp_type preonly",
        "-mg_coarse_pc_type cholesky -mg_coarse_pc_factor_mat_solver_type mumps",
        f"-mg_coarse_mat_mumps_icntl_7 {AMF}",  # PORD aborts on a dense matrix
        *more])


@dataclass(frozen=True)
class Case:
    title: str
    model: Model
    gamg: str
    mumps: str = mumps(PORD)


CASES = {
    "damped": Case("damped 3-D, omega 20", Model("damped", 64, "--dim 3 --omega 20"),
                   gamg(1000, 0, GAUSS_SEIDEL, AGGRESSIVE, "-pc_gamg_agg_nsmooths 0")),
    "helmholtz-100": Case("helmholtz 3-D (100, 10)", helmholtz(3, 64, 100, 10),
                          gamg(1000, 0.1, GAUSS_SEIDEL, AGGRESSIVE)),
    "helmholtz-400": Case("helmholtz 3-D (400, 20)", helmholtz(3, 64, 400, 20),
                          gamg(5000, 0.4, GAUSS_SEIDEL)),
    "helmholtz-1000": Case("helmholtz 3-D (1000, 10)", helmholtz(3, 64, 1000, 10),
                           gamg(5000, 0.5, GAUSS_SEIDEL)),
    "helmholtz-2d": Case("helmholtz 2-D (1000, 10)", helmholtz(2, 1024, 1000, 10),
                         gamg(5000, 0.5, GAUSS_SEIDEL, "-ksp_max_it 100"), mumps(AMF)),
    "elasticity": Case("elasticity", Model("elasticity", 37),
                       gamg(2000, 0, "-rigid_body_modes -pc_gamg_esteig_ksp_max_it 5",
                            "-mg_levels_ksp_max_it 1", NULL_PIVOTS)),
    "acoustics": Case("acoustics", Model("acoustics", 60), gamg(10000, 0.1)),
}
