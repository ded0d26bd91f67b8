"""argand-scale, and the counts of communication that it takes from the report."""

import csv
import os
import subprocess
import sys
from shlex import split

from command import CommandTest, script

SCRIPT = script("argand-scale")
MPIEXEC = os.environ["ARGAND_MPIEXEC"]
GRID = "--problem helmholtz --grid 20"


class Scale(CommandTest):
    def scale(self, arguments, status=0, launcher=MPIEXEC):
        result = subprocess.run([sys.executable, SCRIPT, "--launcher", launcher, *split(arguments)],
                                cwd=self.folder, capture_output=True, text=True, timeout=400)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        self.assertNotIn("Traceback", result.stderr)
        return result.stderr

    def table(self):
        with (self.folder / "scaling.csv").open() as file:
            return list(csv.DictReader(file))

    def test_a_strong_study_writes_a_table_and_a_picture(self):
        self.scale(f"--ranks 2,1 -- {GRID} --method multigrid")
        one, two = self.table()
        self.assertEqual([(row["study"], row["ranks"], row["unknowns"], row["converged"])
                          for row in (one, two)],
                         [("strong", "1", "400", "true"), ("strong", "2", "400", "true")])
        first, second = (float(row["setup_seconds"]) + float(row["solve_seconds"])
                         for row in (one, two))
        self.assertAlmostEqual(float(two["efficiency"]) * 2 * second / first, 1, places=4)
        self.assertGreater(float(two["peak_rank_memory_bytes"]), 1e7)
        self.assertEqual((self.folder / "scaling.png").read_bytes()[1:4], b"PNG")

    def test_a_weak_study_grows_the_grid(self):
        self.scale(f"--weak --ranks 1,4 -- {GRID}", launcher=f"{MPIEXEC} -np {{ranks}}")
        self.assertEqual([row["unknowns"] for row in self.table()], ["400", "1600"])

    def test_communication_is_counted(self):
        # Without a preconditioner, COCG has three inner products and one halo exchange, in a chain.
        self.scale(f"--ranks 1,3 -- {GRID} --method none --set 'Outer Iteration=cocg'")
        one, three = self.table()
        if not three["messages_per_iteration"]:
            self.skipTest("the command was built without ARGAND_COUNT_TRAFFIC")
        self.assertEqual(float(one["messages_per_iteration"]), 0)
        self.assertAlmostEqual(float(three["messages_per_iteration"]), 2, delta=0.1)
        self.assertAlmostEqual(float(three["reductions_per_iteration"]), 3, delta=0.1)

    def test_coarsest_solves_need_no_collectives(self):
        cube = "--problem helmholtz --dim 3 --grid 24 --set 'Coarse Size=2000'"
        for flags in ("--method multigrid", "--method multigrid --set Precision=double",
                      "--method I"):
            self.scale(f"--ranks 4 -- {cube} {flags}")
            row, = self.table()
            if not row["reductions_per_iteration"]:
                self.skipTest("the command was built without ARGAND_COUNT_TRAFFIC")
            self.assertLessEqual(float(row["reductions_per_iteration"]), 5, flags)
            self.assertEqual(float(row["other_collectives_per_iteration"]), 0, flags)

    def test_a_run_that_fails_keeps_its_row_and_has_no_efficiency(self):
        self.scale(f"--ranks 1 -- {GRID} --method none --max-iterations 2", status=1)
        row, = self.table()
        self.assertEqual((row["converged"], row["iterations"], row["efficiency"]),
                         ("false", "2", ""))

    def test_bad_usage_is_named_and_an_earlier_table_stays(self):
        (self.folder / "scaling.csv").write_text("earlier")
        for arguments, words in ((f"--ranks 1,0 -- {GRID}", "'0' is not a positive"),
                                 ("--ranks 1 -- --matrix none.mtx --rhs random", "none.mtx"),
                                 ("--weak --ranks 1 -- --matrix K.mtx", "a model that grows"),
                                 (f"--ranks 1 -- {GRID} --report r.json", "leave out --report"),
                                 (f"--ranks 1 --output no/t.csv -- {GRID}", "no folder")):
            self.assertIn(words, self.scale(arguments, status=2))
        self.assertIn("no-launcher", self.scale(f"--ranks 1 -- {GRID}", 2, "no-launcher"))
        self.assertIn("asked for 2 ranks", self.scale(f"--ranks 2 -- {GRID}", 2, "env N={ranks}"))
        self.assertEqual((self.folder / "scaling.csv").read_text(), "earlier")
