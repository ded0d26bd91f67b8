"""The name of a model with its parameters, such as lever,size=10 or solid-tet10,curved."""

import math
from dataclasses import dataclass

from .elements import ELEMENTS

ENGINEERED = ("lever", "studio", "basin", "resonator", "duct", "bearing", "deck")
GRIDS = {"fd2": 2, "fd3": 3}  # finite differences, with their dimension

OPTIONS = {
    "curved": "elements with curved edges",
    "distorted": "quadrilaterals and hexahedra with their vertices moved at random",
    "lumped": "a diagonal mass matrix",
    "held": "one end fixed, and its unknowns eliminated",
    "sliding": "one end on rollers, so that its nodes lack an unknown",
    "assembled": "one matrix instead of stiffness and mass",
    "bare": "neither coordinates nor a block size",
}
ANY_MODEL = {"assembled", "bare"}


def options_of(name: str) -> set[str]:
    if name in ENGINEERED:
        return ANY_MODEL
    physics, _, element = name.partition("-")
    if physics == "layer" and element in GRIDS:
        return ANY_MODEL
    if physics not in ("solid", "air", "layer") or element not in ELEMENTS:
        raise ValueError(f"there is no model {name}")
    by_physics = set() if physics == "layer" else {"curved", "lumped", "held"}
    if physics == "solid":
        by_physics.add("sliding")
    if ELEMENTS[element].degree == 1:
        by_physics -= {"curved"}
    return ANY_MODEL | by_physics | (set() if ELEMENTS[element].is_simplex else {"distorted"})


@dataclass(frozen=True)
class Recipe:
    name: str
    size: float = 1  # multiplies the number of unknowns, and leaves the frequency
    frequency: float = 1  # multiplies the frequency
    options: tuple[str, ...] = ()

    @staticmethod
    def parse(text: str) -> "Recipe":
        name, *words = text.split(",")
        allowed = options_of(name)
        factors = {"size": 1.0, "frequency": 1.0}
        for word in words:
            key, _, value = word.partition("=")
            if key in factors and value and 0 < float(value) < math.inf:
                factors[key] = float(value)
            elif word not in allowed:
                raise ValueError(f"{name} takes a positive size= and frequency=, and "
                                 f"{', '.join(sorted(allowed))}; not {word}")
        return Recipe(name, factors["size"], factors["frequency"],
                      tuple(option for option in OPTIONS if option in words))

    def __str__(self) -> str:
        factors = {"size": self.size, "frequency": self.frequency}
        return ",".join([self.name, *self.options,
                         *(f"{key}={value:g}" for key, value in factors.items() if value != 1)])

    def stem(self) -> str:
        """The start of the files' names."""
        return str(self).replace(",", "-").replace("=", "")
