"""Finite element matrices from GetFEM."""

import getfem as gf
import numpy as np
import scipy.sparse as sp

from .elements import Element

gf.util_trace_level(0)
gf.util_warning_level(0)

WHOLE_MESH = -1


class Space:
    """A field u on a mesh. `element` is a degree or GetFEM's name; so is `quadrature`."""

    def __init__(self, mesh: gf.Mesh, element: int | str, components: int = 1,
                 quadrature: int | str = 4):
        self.mesh = mesh
        self.components = components
        self.fem = gf.MeshFem(mesh, components)
        if isinstance(element, int):
            self.fem.set_classical_fem(element)
        else:
            self.fem.set_fem(gf.Fem(element))
        self.rule = gf.MeshIm(
            mesh, quadrature if isinstance(quadrature, int) else gf.Integ(quadrature))
        self.variables = gf.Model("real")
        self.variables.add_fem_variable("u", self.fem)
        self.has_weight = False
        self.positions: np.ndarray = self.fem.basic_dof_nodes().T  # a row for each unknown

    def form(self, text: str, region: int = WHOLE_MESH,
             rule: gf.MeshIm | None = None) -> sp.csr_matrix:
        """The form is symmetric, so GetFEM's columns serve as rows."""
        assembled = gf.asm_generic(rule or self.rule, 2, text, region, self.variables)
        starts, indices = assembled.csc_ind()
        matrix = sp.csr_matrix((assembled.csc_val(), indices, starts), tuple(assembled.size()))
        matrix.eliminate_zeros()
        return matrix

    def weighted_form(self, text: str, weight: np.ndarray) -> sp.csr_matrix:
        """A scalar field's form times a complex coefficient, given at the nodes."""
        if not self.has_weight:
            self.variables.add_fem_data("weight", self.fem)
            self.has_weight = True
        parts = []
        for part in weight.real, weight.imag:
            self.variables.set_variable("weight", part.copy())
            parts.append(self.form(f"weight*{text}"))
        return parts[0] + 1j * parts[1]

    def laplacian(self) -> sp.csr_matrix:
        return self.form("Grad_Test2_u.Grad_Test_u")

    def elasticity(self, young: float | str, poisson: float) -> sp.csr_matrix:
        """Plane strain in 2-D."""
        lame = poisson / ((1 + poisson) * (1 - 2 * poisson))
        return self.form(f"({young})*{lame}*Div_Test2_u*Div_Test_u"
                         f"+({young})/{1 + poisson}*Sym(Grad_Test2_u):Sym(Grad_Test_u)")

    def mass(self, density: float | str = 1, region: int = WHOLE_MESH) -> sp.csr_matrix:
        return self.form(f"({density})*Test2_u.Test_u", region)


class NodalSpace(Space):
    def __init__(self, mesh: gf.Mesh, element: Element, components: int = 1):
        super().__init__(mesh, f"FEM_{element.shape}", components, element.quadrature)
        self.element = element

    def lumped_mass(self, density: float) -> sp.csr_matrix:
        """By Hinton, Rock and Zienkiewicz: each element's diagonal, scaled to keep its mass."""
        apart = Space(self.mesh, "FEM_" + self.element.shape.replace("(", "_DISCONTINUOUS("),
                      1, self.element.quadrature)
        masses = apart.mass(density)
        own = apart.fem.basic_dof_from_cvid()[0].reshape(self.mesh.nbcvs(), -1)
        diagonals = masses.diagonal()[own]
        totals = (masses @ np.ones(masses.shape[0]))[own].sum(axis=1)
        shares = diagonals * (totals / diagonals.sum(axis=1))[:, None]
        return sp.diags(np.bincount(self.fem.basic_dof_from_cvid()[0],
                                    shares.repeat(self.components)), format="csr")
