"""The kinds of nodal element, in GetFEM's names."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Element:
    dimension: int
    degree: int
    family: str  # PK on simplices; QK or Q2_INCOMPLETE on boxes
    nodes_per_vertex: int  # in a large mesh

    @property
    def is_simplex(self) -> bool:
        return self.family == "PK"

    @property
    def shape(self) -> str:
        degree = "" if self.family == "Q2_INCOMPLETE" else f",{self.degree}"
        return f"{self.family}({self.dimension}{degree})"

    @property
    def quadrature(self) -> str:
        if self.is_simplex:
            return "IM_TETRAHEDRON(5)" if self.dimension == 3 else "IM_TRIANGLE(4)"
        return f"IM_GAUSS_PARALLELEPIPED({self.dimension},{2 * self.degree + 1})"


ELEMENTS = {
    "tri3": Element(2, 1, "PK", 1),
    "tri6": Element(2, 2, "PK", 4),
    "quad4": Element(2, 1, "QK", 1),
    "quad8": Element(2, 2, "Q2_INCOMPLETE", 3),
    "quad9": Element(2, 2, "QK", 4),
    "tet4": Element(3, 1, "PK", 1),
    "tet10": Element(3, 2, "PK", 7),
    "hex8": Element(3, 1, "QK", 1),
    "hex20": Element(3, 2, "Q2_INCOMPLETE", 4),
    "hex27": Element(3, 2, "QK", 8),
}
