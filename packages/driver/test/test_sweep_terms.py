"""Sweeps of models with further terms, their resonances and reduced models, against SciPy."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.linalg
import scipy.sparse.linalg

from command import SIZE
from test_sweep import FILES, SweepTest

EXAMPLE = Path(__file__).resolve().parents[3] / "example/evaluate_reduced_model.py"
MODULUS = np.array([[0.05, 1, 0.01], [0.12, 1.1, 0.03], [0.2, 1.15, 0.02]])
RUBBER = ("--term K.mtx=@t.csv --term 'M.mtx=-w^2' --term 'C.mtx=0.05i*sqrt(w^2-0.36)' "
          "--rhs b.mtx --rhs-factor 'w^2*exp(-2i*f)'")


def listed(omegas):
    return ",".join(f"{omega:.17g}" for omega in omegas)


class ReducedModelTest(SweepTest):
    def assert_example_agrees(self, omegas, expected):
        lines = subprocess.check_output([sys.executable, EXAMPLE, "rom", *map(str, omegas)],
                                        cwd=self.folder, text=True).splitlines()
        actual = np.loadtxt(lines[1:], delimiter=",", usecols=(3, 4)) @ [1, 1j]
        np.testing.assert_allclose(actual, np.ravel(expected), atol=1e-5 * np.abs(expected).max())


class SweepTerms(ReducedModelTest):
    def write_rubber(self):
        np.savetxt(self.folder / "t.csv", MODULUS, delimiter=",")
        self.load = self.write("b.mtx", np.hstack([self.load, 1j * self.load[::-1]]))

    def rubber_solution(self, w):
        modulus = np.interp(w / (2 * np.pi), MODULUS[:, 0], MODULUS[:, 1:] @ [1, 1j])
        matrix = (modulus * self.stiffness - w**2 * self.mass
                  + 0.05j * np.emath.sqrt(w**2 - 0.36) * self.damping)
        return np.linalg.solve(matrix.toarray(), w**2 * np.exp(-1j * w / np.pi) * self.load)

    def test_a_table_a_root_and_a_load_factor_at_the_peaks_and_in_the_reduced_model(self):
        self.write_rubber()
        weights = self.write("c.mtx", np.linspace(0, 1, SIZE).reshape(-1, 1))
        fine = np.linspace(0.4, 1, 300)
        size = np.array([np.linalg.norm(self.rubber_solution(w)) for w in fine])
        peaks = fine[1:-1][(size[1:-1] > size[:-2]) & (size[1:-1] > size[2:])]
        self.assertGreater(len(peaks), 2)
        table = self.sweep(f"{RUBBER} --omega 0.4:1:40,{listed(peaks)} --probe 3 "
                           "--probe-vectors c.mtx --reduced-model rom/")
        x = np.array([self.rubber_solution(w) for w in table["omega"]])
        self.assert_column(table, "3_load1", x[:, 2, 0])
        self.assert_column(table, "v1_load2", x[:, :, 1] @ weights[:, 0])
        self.assertGreaterEqual(self.report["solves"], self.report["full_solves"])
        self.assertGreater(self.report["basis_size"], 0)

        (self.folder / "t.csv").unlink()
        between = [0.4, 0.5321, 0.6003, 0.777, 1]
        self.assert_example_agrees(between, [
            [x[2], weights[:, 0] @ x] for x in map(self.rubber_solution, between)])

    def test_resonances_are_the_poles_of_a_damped_model(self):
        k, m, c = (matrix.toarray() for matrix in (self.stiffness, self.mass, self.damping))
        zero, one = np.zeros((SIZE, SIZE)), np.identity(SIZE)
        poles = scipy.linalg.eigvals(np.block([[zero, one], [(1 + 0.01j) * k, 0.05j * c]]),
                                     np.block([[one, zero], [zero, m]]))
        poles = np.sort(poles[(poles.real > 0.5) & (poles.real < 1.1)])
        table = self.sweep(f"{FILES} --loss-factor 0.01 --term 'C.mtx=0.05*i*w' --probe 2 "
                           f"--omega 0.5,1.1,{listed(poles.real)} --resonances p.csv")
        found: Any = np.genfromtxt(self.folder / "p.csv", delimiter=",", names=True)
        self.assertEqual(found.dtype.names, ("omega", "damping_ratio", "residual"))
        np.testing.assert_allclose(found["omega"], poles.real, rtol=1e-6)
        np.testing.assert_allclose(found["damping_ratio"], abs(poles.imag / poles), rtol=1e-4)
        self.assertLess(max(found["residual"]), 1e-5)
        self.assertIn(f"{len(poles)} resonances", self.result.stdout)
        self.assert_column(table, "2", [
            np.linalg.solve((1 + 0.01j) * k + 0.05j * w * c - w**2 * m, self.load)[1, 0]
            for w in table["omega"]])


class SweepOutputs(ReducedModelTest):
    def test_a_split_band_and_then_a_model_of_no_load_that_replaces_it(self):
        flags = f"{FILES} --loss-factor 0.02 --probe 5 --reduced-model rom"
        self.sweep(f"{flags} --omega 0.4:1.2:30 --set 'Sweep Basis Size=16'")
        folder = self.folder / "rom"
        self.assertGreater(len(json.loads((folder / "model.json").read_text())["bands"]), 1)
        between = np.linspace(0.4, 1.2, 23)
        self.assert_example_agrees(between, [self.exact(w)[4] for w in between])

        (folder / "notes.txt").write_text("mine")
        self.write("b.mtx", 0 * self.load)
        self.sweep(f"{flags} --omega 0.5,0.6")
        [band] = json.loads((folder / "model.json").read_text())["bands"]
        self.assertEqual({path.name for path in folder.iterdir()}, {
            "model.json", "notes.txt", *band["polynomial"], band["loads"], band["probes"]})
        self.assertEqual(self.read(f"rom/{band['loads']}").tolist(), [[0]])

    def test_outputs_are_checked_before_the_model_is_read(self):
        (self.folder / "rom").mkdir()
        (self.folder / "rom/band7-loads.mtx").write_text("1\n")
        for flags, words in [
                ("--resonances M.mtx", "same file as the input"),
                ("--resonances p.csv --set 'Sweep Method=full'", "--resonances conflicts"),
                ("--reduced-model rom", "needs --probe"),
                ("--probe 1 --reduced-model K.mtx", "not a folder"),
                ("--probe 1 --reduced-model rom --output rom/band1-probes.mtx", "both name"),
                ("--probe-vectors rom/band7-loads.mtx --reduced-model rom", "same file")]:
            self.assert_refused(f"sweep --stiffness none.mtx --mass M.mtx --omega 1,2 {flags}",
                                words)


class Gun(SweepTest):
    def test_a_cavity_with_two_ports(self):
        data = Path(os.environ["ARGAND_DATA_DIR"]) / "gun"
        if not data.is_dir():
            self.skipTest(f"there is no folder {data}")
        k, m, w1, w2 = (scipy.io.mmread(data / f"{name}.mtx") for name in ("K", "M", "W1", "W2"))
        load = self.write("b.mtx", np.cos(np.arange(k.shape[0])**2).reshape(-1, 1))
        table = self.sweep(
            f"--stiffness '{data}/K.mtx' --mass '{data}/M.mtx' --term '{data}/W1.mtx=i*w' "
            f"--term '{data}/W2.mtx=i*sqrt(w^2-108.8774^2)' --rhs b.mtx --probe-vectors b.mtx "
            "--omega 150:260:200 --tolerance 1e-6")
        self.assertLessEqual(max(table["residual"]), 1e-6)

        def direct(w):
            matrix = k - w**2 * m + 1j * w * w1 + 1j * (w**2 - 108.8774**2)**0.5 * w2
            factors = scipy.sparse.linalg.splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0.001,
                                               options={"SymmetricMode": True})
            return load[:, 0] @ factors.solve(load[:, 0].astype(complex))

        some = table[[np.argmax(np.hypot(table["re_v1"], table["im_v1"])), 199]]
        self.assert_column(some, "v1", [direct(w) for w in some["omega"]])
