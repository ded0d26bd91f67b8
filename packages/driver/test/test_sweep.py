"""argand sweep, against SciPy's direct solves."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.linalg
import scipy.sparse.linalg

from command import SIZE, CommandTest, command_line

FILES = "--stiffness K.mtx --mass M.mtx --rhs b.mtx"


class SweepTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.load = self.write("b.mtx", np.cos(np.arange(SIZE)**2).reshape(-1, 1))

    def sweep(self, arguments, status=0):
        self.result = self.run_argand(f"sweep {arguments} --output h.csv --report r.json", status)
        self.report = json.loads((self.folder / "r.json").read_text())
        return np.genfromtxt(self.folder / "h.csv", delimiter=",", names=True, ndmin=1)

    def exact(self, omega, loss_factor=0.02):
        matrix = (1 + 1j * loss_factor) * self.stiffness - omega**2 * self.mass
        return scipy.sparse.linalg.splu(matrix.tocsc()).solve(self.load.astype(complex))

    def assert_column(self, table, name, expected, error=1e-6):
        actual = table[f"re_{name}"] + 1j * table[f"im_{name}"]
        np.testing.assert_allclose(actual, expected, rtol=error, atol=error * min(np.abs(expected)))


class Sweep(SweepTest):
    def test_notes_go_to_the_standard_error_when_the_table_takes_the_output(self):
        result = self.run_argand(f"sweep {FILES} --loss-factor 0.02 --omega 1,2 --probe 1")
        self.assertEqual(len(result.stdout.splitlines()), 3)
        self.assertIn("Chose a direct solve", result.stderr)

    def test_a_complex_stiffness_in_a_plain_table(self):
        (self.folder / "K.txt").write_text("1 1 2 0.4\n1 2 -1 0\n2 1 -1 0\n2 2 1 0\n")
        (self.folder / "M.txt").write_text("1 1 1\n2 2 1\n")
        (self.folder / "b.txt").write_text("0\n1\n")
        rest = "--rhs b.txt --omega 0.5:1.5:3 --probe 2"
        table = self.sweep(f"--stiffness K.txt --mass M.txt {rest}")
        self.assert_column(table, "2", [3.553705246 - 2.131557036j, -1 - 0.4j,
                                        -0.03891891892 - 0.5535135135j])
        self.assert_refused(f"sweep --matrix K.txt {rest}", "--stiffness", "complex")

    def test_probes_loads_and_saved_solutions(self):
        self.load = self.write("b.mtx", np.hstack([self.load, 1j * self.load[::-1]]))
        weights = self.write("c.mtx", np.linspace(0, 1, SIZE).reshape(-1, 1))
        table = self.sweep(f"{FILES} --loss-factor 0.02 --omega 0.5:1:21 --probe 3,30 "
                           "--probe-vectors c.mtx --save-at 0.75,0.81 --save-to x.mtx")
        np.testing.assert_allclose(table["omega"], np.linspace(0.5, 1, 21))
        self.assertLessEqual(max(table["residual"]), 1e-8)
        x = np.array([self.exact(omega) for omega in table["omega"]])
        self.assert_column(table, "3_load1", x[:, 2, 0])
        self.assert_column(table, "30_load2", x[:, 29, 1])
        self.assert_column(table, "v1_load2", x[:, :, 1] @ weights[:, 0])
        np.testing.assert_allclose(self.read("x-1.mtx"), self.exact(0.75), atol=1e-5)
        np.testing.assert_allclose(self.read("x-2.mtx"), self.exact(0.81), atol=1e-5)
        self.assertLess(self.report["full_solves"], 15)

    def test_lists_and_logarithmic_ranges_in_hertz_on_the_standard_output(self):
        lines = self.run_argand(f"sweep {FILES} --loss-factor 0.02 --probe 1 "
                                "--frequency 0.3,0.001:0.1:3:log").stdout.splitlines()
        self.assertEqual(lines[0], "omega,residual,re_1,im_1")
        table: Any = np.genfromtxt(lines, delimiter=",", names=True)
        np.testing.assert_allclose(table["omega"], 2 * np.pi * np.array([0.3, 0.001, 0.01, 0.1]))
        self.assert_column(table, "1", [self.exact(omega)[0, 0] for omega in table["omega"]])

    def test_an_undamped_resonance_is_marked_and_the_rest_go_on(self):
        peak = scipy.linalg.eigvalsh(self.stiffness.toarray(), self.mass.toarray())[2]**0.5
        table = self.sweep(f"{FILES} --omega 0.1,{peak:.17g},0.2 --probe 2", status=1)
        self.assertGreater(table["residual"][1], 1e-8)
        self.assertTrue(np.isnan(table["re_2"][1]))
        self.assert_column(table[::2], "2", [self.exact(omega, 0)[1, 0] for omega in (0.1, 0.2)])
        self.assertEqual(self.report["failed_omegas"], [peak])
        self.assertIn("not converged at 1 of 3", self.result.stderr)

    def test_bad_requests_are_refused_by_name(self):
        self.assert_refused(f"sweep {FILES} --omega 1:2:5 --probe 31", "--probe 31", "30 unknowns")
        self.assert_refused(f"sweep {FILES} --omega 1 --output K.mtx", "K.mtx")


class SweepUsage(SweepTest):
    def test_bad_flags_are_refused_by_name(self):
        for flags, words in [("", "no frequencies"), ("--omega 1:2", "START:STOP:COUNT"),
                             ("--omega 1:2:0", "COUNT must"), ("--omega 0:2:5:log", "positive"),
                             ("--omega 1 --probe 0", "counted from 1"),
                             ("--omega 1 --save-at 1", "--save-to")]:
            self.assert_refused(f"sweep {FILES} {flags}", words)
        self.assert_refused("sweep --problem helmholtz --omega 1:2:3", "no frequency to sweep")

    def test_a_killed_sweep_keeps_its_finished_rows(self):
        table = self.folder / "h.csv"
        arguments = ("sweep --problem damped --grid 60 --omega 1:9:100000 --probe 1 --output h.csv "
                     "--set 'Sweep Method=full'")
        with subprocess.Popen(command_line(arguments), cwd=self.folder) as process:
            while process.poll() is None and not table.exists():
                time.sleep(0.05)
            process.kill()
        self.assertEqual(process.returncode, -signal.SIGKILL)
        rows = np.loadtxt(table, delimiter=",", skiprows=1, ndmin=2)
        self.assertEqual((rows[0, 0], rows.shape[1]), (1, 4))
        self.assertLessEqual(max(rows[:, 1]), 1e-8)


class Structures(SweepTest):
    def test_ten_resonances_take_few_full_solves(self):
        data = Path(os.environ["ARGAND_DATA_DIR"])
        if not (data / "bcsst11").is_dir():
            self.skipTest(f"there is no folder {data}")
        for number, band in [(11, "3:16"), (13, "35:55")]:
            k, m = (data / f"bcsst{number}/bcsst{kind}{number}.mtx" for kind in "km")
            self.stiffness, self.mass = scipy.io.mmread(k), scipy.io.mmread(m)
            self.load = self.write("b.mtx", np.cos(np.arange(self.mass.shape[0])**2).reshape(-1, 1))
            table = self.sweep(f"--stiffness {k} --mass {m} --loss-factor 0.02 --rhs b.mtx "
                               f"--omega {band}:200 --tolerance 1e-6 --probe 1")
            self.assertLessEqual(self.report["full_solves"], 20)
            self.assertLessEqual(max(table["residual"]), 1e-6)
            highest = np.argmax(np.hypot(table["re_1"], table["im_1"]))
            some = table[[0, 77, highest, 199]]
            self.assert_column(some, "1", [self.exact(w)[0, 0] for w in some["omega"]], 1e-3)
