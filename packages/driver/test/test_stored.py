"""What each release wrote still opens, and today's files have all that those had."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import scipy.io

from command import CommandTest, script

RELEASES = sorted(Path(__file__).resolve().with_name("stored").iterdir())
MODEL = "--problem helmholtz-source --grid 3"


class Stored(CommandTest):
    def setUp(self):
        super().setUp()
        self.assertTrue(RELEASES)

    def assert_has_the_keys(self, today, stored):
        for key, value in stored.items():
            self.assertIn(key, today)
            if isinstance(value, dict) and today[key] is not None:
                self.assert_has_the_keys(today[key], value)

    def test_parameter_files_and_the_report_of_a_solve(self):
        for release in RELEASES:
            stored = json.loads((release / "solve.json").read_text())
            for name in ("parameters.xml", "parameters.yaml"):
                report = self.solve(f"{MODEL} --params '{release}/{name}' --method I "
                                    "--output x.mtx")
                self.assert_has_the_keys(report, stored)
                self.assert_has_the_keys(report["columns"][0], stored["columns"][0])
                self.assertEqual(report["parameters"], report["parameters"] | stored["parameters"])
                np.testing.assert_allclose(self.read("x.mtx"), scipy.io.mmread(release / "x.mtx"),
                                           rtol=1e-6)

    def test_a_solution_reads_back(self):
        identity = self.write("I.mtx", np.identity(9))
        for release in RELEASES:
            report = self.solve(f"--matrix I.mtx --rhs '{release}/x.mtx' --output x.mtx")
            self.assert_solves(identity, scipy.io.mmread(release / "x.mtx"), report)

    def test_the_table_and_the_report_of_a_sweep(self):
        self.run_argand("sweep --problem damped --grid 3 --omega 1:3:3 --probe 2 --output h.csv "
                        "--report r.json")
        for release in RELEASES:
            self.assert_has_the_keys(json.loads((self.folder / "r.json").read_text()),
                                     json.loads((release / "sweep.json").read_text()))
            self.assertEqual((self.folder / "h.csv").read_text().split()[0],
                             (release / "response.csv").read_text().split()[0])

    def test_pictures(self):
        for release in RELEASES:
            for picture, name in (("response", "response.csv"), ("convergence", "solve.json"),
                                  ("solution", "x.mtx"), ("scaling", "scaling.csv")):
                subprocess.run([sys.executable, script("argand-plot"), picture, release / name],
                               cwd=self.folder, check=True)
                self.assertGreater((self.folder / f"{picture}.png").stat().st_size, 1000)
