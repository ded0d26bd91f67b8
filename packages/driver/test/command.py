"""Runs the argand command in a scratch folder that holds a small model."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from shlex import split
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse

RANKS = int(os.environ["ARGAND_RANKS"])
MODEL = "--stiffness K.mtx --mass M.mtx --omega 1.5"
SIZE = 30


def command_line(arguments: str) -> list[str]:
    launcher = [os.environ["ARGAND_MPIEXEC"], "-n", str(RANKS)] if RANKS > 1 else []
    return [*launcher, os.environ["ARGAND_COMMAND"], *split(arguments)]


def script(name: str) -> Path:
    return Path(os.environ["ARGAND_COMMAND"]).with_name(name)


def tridiagonal(diagonal: Any, beside: complex) -> Any:
    return scipy.sparse.diags([beside, diagonal, beside], [-1, 0, 1], shape=(SIZE, SIZE))


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        ramp = np.linspace(1, 2, SIZE)
        self.stiffness = self.write("K.mtx", tridiagonal(2 * ramp, -1))
        self.mass = self.write("M.mtx", tridiagonal(ramp[::-1], 0.1))
        self.damping = self.write("C.mtx", tridiagonal(ramp**2 / 4, -0.05))

    def write(self, name: str, matrix: Any) -> Any:
        scipy.io.mmwrite(self.folder / name, matrix, precision=17)
        return matrix

    def read(self, name: str) -> Any:
        return scipy.io.mmread(self.folder / name)

    def run_argand(self, arguments: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
        # Without this setting, mpirun waits for seconds after a rank's non-zero status.
        environment = {**os.environ, "OMPI_MCA_odls_base_sigkill_timeout": "0"}
        result = subprocess.run(command_line(arguments), cwd=self.folder, env=environment,
                                stdin=subprocess.DEVNULL, capture_output=True, text=True,
                                timeout=400)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def solve(self, arguments: str, status: int = 0) -> Any:
        """Returns the report."""
        self.result = self.run_argand(f"solve {arguments} --report report.json", status)
        return json.loads((self.folder / "report.json").read_text())

    def assert_refused(self, arguments: str, *words: str) -> None:
        with self.subTest(arguments):
            result = self.run_argand(arguments, status=2)
            messages = [line for line in result.stderr.splitlines() if line.startswith("argand:")]
            self.assertEqual(len(messages), 1, result.stderr)
            for word in words:
                self.assertIn(word, messages[0])
            self.assertEqual(result.stdout, "")

    def assert_solves(self, matrix: Any, b: Any, report: Any) -> None:
        """Confirms the residual of x.mtx, and the report's account of it."""
        residuals = np.linalg.norm(b - matrix @ self.read("x.mtx"), axis=0)
        worst = max(residuals / np.linalg.norm(b, axis=0))
        self.assertLessEqual(worst, 1e-8)
        self.assertAlmostEqual(report["relative_residual"], worst, delta=0.05 * worst + 1e-14)
        self.assertTrue(report["converged"])
        self.assertEqual((report["unknowns"], report["ranks"]), (matrix.shape[0], RANKS))
