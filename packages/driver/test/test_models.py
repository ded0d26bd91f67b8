"""The public models, near their tenth natural frequencies, with residuals confirmed by SciPy."""

import os
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse

from command import CommandTest

DATA = Path(os.environ["ARGAND_DATA_DIR"])
PAPER = "--method III --innermost direct --max-iterations 100"

STRUCTURES = {
    "bcsst11": ("bcsstk11.mtx", "bcsstm11.mtx", 16),
    "bcsst13": ("bcsstk13.mtx", "bcsstm13.mtx", 55.5),
    "lund": ("lund_a.rsa", "lund_b.rsa", 71.5),
    "rotor": ("rotorAnsysStiffnessMatrixSparse.txt", "rotorAnsysMassMatrixSparse.txt", 1350),
    "block": ("blockC3D20_STIF1.mtx", "blockC3D20_MASS1.mtx", 6420),
    "gun": ("K.mtx", "M.mtx", 262),
    "maxwell": ("S.mat", "M1.mat", 5),
}


def mirrored(triangle: Any) -> Any:
    return triangle + triangle.T - scipy.sparse.diags(triangle.diagonal())


def read_harwell_boeing(path: Path) -> Any:
    """Only real symmetric files whose fields have blanks between them."""
    lines = path.read_text().replace("D", "E").splitlines()
    size, _, entries = map(int, lines[2].split()[1:4])
    numbers = np.array(" ".join(lines[4:]).split(), dtype=float)
    starts, rows, values = np.split(numbers, [size + 1, size + 1 + entries])
    return mirrored(scipy.sparse.csc_matrix((values, rows.astype(int) - 1, starts.astype(int) - 1)))


def read(path: Path) -> Any:
    if path.suffix == ".rsa":
        return read_harwell_boeing(path)
    if path.parent.name == "block":
        rows, columns, values = np.loadtxt(path, unpack=True)
        return scipy.sparse.csr_matrix((values, (rows.astype(int) - 1, columns.astype(int) - 1)))
    with path.open("rb") as file:
        return scipy.io.mmread(file)


class Models(CommandTest):
    def setUp(self):
        if not (DATA / "gun").is_dir():
            self.skipTest(f"there is no folder {DATA}")
        super().setUp()

    def check(self, flags, matrix, methods=("", PAPER)):
        b = self.write("b.mtx", np.cos(np.arange(matrix.shape[0])**2).reshape(-1, 1))
        for method in methods:
            with self.subTest(f"{flags} {method}"):
                report = self.solve(f"{flags} --rhs b.mtx {method} --output x.mtx")
                residual = np.linalg.norm(b - matrix @ self.read("x.mtx")) / np.linalg.norm(b)
                self.assertLessEqual(residual, 1e-8)
                self.assertAlmostEqual(report["relative_residual"], residual, delta=2e-9)

    def test_structures_damped_and_undamped(self):
        for name, (stiffness, mass, omega) in STRUCTURES.items():
            k, m = DATA / name / stiffness, DATA / name / mass
            for loss in (0.02, 0):
                self.check(f"--stiffness {k} --mass {m} --omega {omega} --loss-factor {loss}",
                           (1 + 1j * loss) * read(k) - omega**2 * read(m))

    def test_edge_elements_by_method_i(self):
        s, m, gradient, xyz = (DATA / f"maxwell/{name}.mat" for name in ("S", "M1", "D0", "coords"))
        for loss in (0.02, 0):
            self.check(f"--stiffness {s} --mass {m} --omega 5 --loss-factor {loss} "
                       f"--gradient {gradient} --coordinates {xyz}",
                       (1 + 1j * loss) * read(s) - 25 * read(m),
                       methods=["--method I",
                                "--method I --set 'RefMaxwell/refmaxwell: mode=additive'"])
            self.assertIn("RefMaxwell", self.result.stdout)

    def test_assembled_matrices(self):
        path = DATA / "helmholtz_2d/A.mtx"
        self.check(f"--matrix {path}", read(path))

    def test_damping_on_ports_alone(self):
        k, m, port, other = (read(DATA / f"gun/{name}.mtx") for name in ("K", "M", "W1", "W2"))
        omega = 250
        damping = self.write("C.mtx", port + (1 - (108.8774 / omega)**2)**0.5 * other)
        gun = k - omega**2 * m + 1j * omega * damping
        self.check(f"--stiffness {DATA}/gun/K.mtx --mass {DATA}/gun/M.mtx --damping C.mtx "
                   f"--omega {omega}", gun)
        self.check("--matrix A.mtx", self.write("A.mtx", gun), methods=[""])

    def test_an_indefinite_imaginary_part(self):
        path = DATA / "qc324/qc324.cua"
        self.solve(f"--matrix {path} --rhs random")
        report = self.solve(f"--matrix {path} --rhs random --method I --max-iterations 2", status=1)
        self.assertIn("T is indefinite", " ".join(report["notes"]))

    def test_a_matrix_that_is_not_symmetric(self):
        self.assert_refused(f"solve --matrix {DATA}/young1c/young1c.mtx --rhs random",
                            "not symmetric: entry (")
