"""The cells of the paper's tables that run in seconds."""

from command import CommandTest


class Paper(CommandTest):
    def assert_reproduced(self, arguments: str, cell_count: int) -> None:
        cells = 0
        for line in self.run_argand(f"paper {arguments}").stdout.splitlines():
            if line.startswith("Table"):
                share = 0.15 if "sigma1 = 1000" in line else 0.03
            elif line[:4].strip().isdigit() and "cells" not in line:
                cells += 1
                printed, ours, residual, error = line.split()[6:10]
                self.assertLessEqual(abs(int(ours) - int(printed)), max(2, share * int(printed)),
                                     line)
                self.assertLessEqual(float(residual), 1e-10, line)
                if error != "-":
                    self.assertLess(float(error), 1e-8, line)
        self.assertEqual(cells, cell_count)

    def test_examples_2_and_3_on_the_smallest_grid(self):
        self.assert_reproduced("--max-grid 64", 19)

    def test_example_1_on_its_smaller_grid(self):
        for method, printed in ("none", 29), ("I", 5), ("II", 5):
            innermost = "" if method == "none" else "--innermost direct"
            report = self.solve("--problem damped --grid 128 --omega 100 --tolerance 1e-10 "
                                f"--method {method} {innermost} --set 'Outer Iteration=gmres'")
            self.assertAlmostEqual(report["iterations"], printed, delta=1)
            self.assertLess(report["relative_error"], 1e-9)
