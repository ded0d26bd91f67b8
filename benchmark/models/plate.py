"""Mindlin's plate, with a deflection and two rotations at each node."""

import getfem as gf
import scipy.sparse as sp

from .space import Space


def square(text: str) -> str:
    """The bilinear form of an expression in the field #."""
    return f"({text.replace('#', 'Test2_u')})*({text.replace('#', 'Test_u')})"


def plate_stiffness(space: Space, thickness: float, young: float, poisson: float) -> sp.csr_matrix:
    xx, yy, xy = "Grad_#(2,1)", "Grad_#(3,2)", "Grad_#(2,2)+Grad_#(3,1)"
    bending = space.form(f"{poisson}*{square(xx + '+' + yy)}"
                         f"+{1 - poisson}*({square(xx)}+{square(yy)}+0.5*{square(xy)})")
    # One quadrature point keeps the shear from locking.
    shear = space.form(f"{square('Grad_#(1,1)-#(2)')}+{square('Grad_#(1,2)-#(3)')}",
                       rule=gf.MeshIm(space.mesh, 1))
    return (young * thickness**3 / 12 / (1 - poisson**2) * bending
            + 5 / 6 * young / (2 + 2 * poisson) * thickness * shear)


def plate_mass(space: Space, thickness: float, density: float) -> sp.csr_matrix:
    rotations = f"{thickness**2 / 12}*({square('#(2)')}+{square('#(3)')})"
    return density * thickness * space.form(f"{square('#(1)')}+{rotations}")
