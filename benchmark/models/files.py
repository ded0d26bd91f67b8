"""The files of one model in a folder, which serves as a cache."""

import shlex
from pathlib import Path

import scipy.sparse as sp

from .matrix_market import write_dense, write_sparse
from .model import Model, lower, random_load
from .recipe import Recipe


class ModelFiles:
    def __init__(self, folder: Path, recipe: Recipe):
        self.folder = folder.resolve()
        self.stem = recipe.stem()
        self.flags_file = self.folder / f"{self.stem}.flags"
        self.load = self.part("b")
        self.triangle = self.folder / f"{self.stem}.npz"  # of the whole matrix, for SciPy

    def part(self, name: str) -> Path:
        return self.folder / f"{self.stem}-{name}.mtx"

    def exist(self) -> bool:
        return self.flags_file.exists()

    def flags(self) -> list[str]:
        """For argand solve, without the load."""
        return shlex.split(self.flags_file.read_text())

    def write(self, model: Model) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        flags = self.write_matrices(model)
        if model.block_size > 1:
            flags += ["--block-size", str(model.block_size)]
        if model.gradient is not None:
            write_sparse(self.part("G"), model.gradient, "general")
            flags += ["--gradient", str(self.part("G"))]
        if model.coordinates is not None:
            write_dense(self.part("xyz"), model.coordinates)
            flags += ["--coordinates", str(self.part("xyz"))]
        write_dense(self.load, random_load(model.stiffness.shape[0])[:, None])
        # Last, as it marks the files complete.
        self.flags_file.write_text(shlex.join(flags) + "\n")

    def write_matrices(self, model: Model) -> list[str]:
        def written(name: str, matrix: sp.csr_matrix) -> str:
            write_sparse(self.part(name), lower(matrix), "symmetric")
            return str(self.part(name))

        whole = model.lower_triangle()
        sp.save_npz(self.triangle, whole, compressed=False)
        if model.assembled:
            return ["--matrix", written("A", whole)]
        del whole
        flags = ["--stiffness", written("K", model.stiffness), "--mass", written("M", model.mass),
                 "--omega", str(model.omega)]
        if model.damping is not None:
            flags += ["--damping", written("C", model.damping)]
        return flags + (["--loss-factor", str(model.loss_factor)] if model.loss_factor else [])
