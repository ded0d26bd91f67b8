"""Where the files of a model lie in a folder, which serves as a cache."""

import shlex
from pathlib import Path

from .recipe import Recipe


class ModelFiles:
    def __init__(self, folder: Path, recipe: Recipe):
        self.folder = folder.resolve()
        self.stem = recipe.stem()
        self.flags_file = self.folder / f"{self.stem}.flags"  # written last
        self.load = self.part("b")
        self.triangle = self.folder / f"{self.stem}.npz"  # of the whole matrix, for SciPy
        self.peers_solution = self.folder / f"{self.stem}-mumps.npy"

    def part(self, name: str) -> Path:
        return self.folder / f"{self.stem}-{name}.mtx"

    def exist(self) -> bool:
        return self.flags_file.exists()

    def flags(self) -> list[str]:
        """For argand solve, without the load."""
        return shlex.split(self.flags_file.read_text())
