"""From a model in memory to its files."""

import shlex

import scipy.sparse as sp

from .files import ModelFiles
from .matrix_market import write_dense, write_sparse
from .model import Model, lower, random_load


def write_matrices(model: Model, files: ModelFiles) -> list[str]:
    def written(name: str, matrix: sp.csr_matrix) -> str:
        write_sparse(files.part(name), lower(matrix), "symmetric")
        return str(files.part(name))

    whole = model.lower_triangle()
    sp.save_npz(files.triangle, whole, compressed=False)
    if model.assembled:
        return ["--matrix", written("A", whole)]
    del whole
    flags = ["--stiffness", written("K", model.stiffness), "--mass", written("M", model.mass),
             "--omega", str(model.omega)]
    if model.damping is not None:
        flags += ["--damping", written("C", model.damping)]
    return flags + (["--loss-factor", str(model.loss_factor)] if model.loss_factor else [])


def write_model(model: Model, files: ModelFiles) -> None:
    files.folder.mkdir(parents=True, exist_ok=True)
    files.peers_solution.unlink(missing_ok=True)
    flags = write_matrices(model, files)
    if model.block_size > 1 or (model.coordinates is not None and model.gradient is None):
        flags += ["--block-size", str(model.block_size)]
    if model.gradient is not None:
        write_sparse(files.part("G"), model.gradient, "general")
        flags += ["--gradient", str(files.part("G"))]
    if model.coordinates is not None:
        write_dense(files.part("xyz"), model.coordinates)
        flags += ["--coordinates", str(files.part("xyz"))]
    write_dense(files.load, random_load(model.stiffness.shape[0])[:, None])
    files.flags_file.write_text(shlex.join(flags) + "\n")
