"""argand-plot, on what the command writes."""

import subprocess
import sys

from command import CommandTest, script

SCRIPT = script("argand-plot")


class Plot(CommandTest):
    def plot(self, arguments, status=0):
        result = subprocess.run([sys.executable, SCRIPT, *arguments.split()], cwd=self.folder,
                                capture_output=True, text=True)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stderr

    def assert_draws(self, arguments, *labels):
        self.plot(f"{arguments} --output picture.svg")
        for label in labels:
            self.assertIn(f"<!-- {label} -->", (self.folder / "picture.svg").read_text())

    def test_response(self):
        self.run_argand("sweep --problem damped --grid 8 --omega 1:9:9 --probe 2,5 --output h.csv")
        (self.folder / "p.csv").write_text("omega,damping_ratio,residual\n4.4,0.01,1e-9\n")
        self.assert_draws("response h.csv --hertz --resonances p.csv", "probe 5", "resonance",
                          "phase (degrees)", "frequency (Hz)")
        self.assertIn("h.csv: it is not", self.plot("response h.csv --resonances h.csv", status=2))

    def test_convergence_and_solution(self):
        for method in ("I", "direct"):
            self.run_argand(f"solve --problem helmholtz-source --grid 8 --method {method} "
                            f"--report {method}.json --output x.mtx")
        self.assert_draws("convergence I.json direct.json", "I (I)", "direct (direct)")
        self.assert_draws("solution x.mtx", "real part", "magnitude")

    def test_a_wrong_file_is_named(self):
        for picture in ("response", "convergence", "solution"):
            self.assertIn("K.mtx: ", self.plot(f"{picture} K.mtx", status=2))
        self.assertIn("none.csv: No such file", self.plot("response none.csv", status=2))
        self.assertIn("is an input", self.plot("solution K.mtx -o K.mtx", status=2))
