"""Exit statuses 1 and 2, and their messages."""

import numpy as np
import scipy.sparse

from command import MODEL, SIZE, CommandTest

GALLERY = "solve --problem helmholtz --grid 8"


class OnAnyRanks(CommandTest):
    def test_bad_files_are_named(self):
        self.write("small.mtx", scipy.sparse.eye(7))
        self.write("short.mtx", np.ones((7, 1)))
        self.write("complex.mtx", 1j * self.mass)
        self.write("wide.mtx", scipy.sparse.eye(SIZE, SIZE + 1))
        with_mass = "solve --stiffness K.mtx --omega 1 --rhs random --mass"
        self.assert_refused(f"{with_mass} absent.mtx", "absent.mtx")
        self.assert_refused(f"{with_mass} small.mtx", "small.mtx", "7 x 7", "K.mtx", "30 x 30")
        self.assert_refused("solve --w1 K.mtx --w2 complex.mtx --t C.mtx --rhs random",
                            "complex.mtx", "real", "--stiffness")
        self.assert_refused(f"{with_mass} wide.mtx", "wide.mtx", "square")
        self.assert_refused(f"solve {MODEL} --rhs short.mtx", "short.mtx", "K.mtx", "30 rows")

    def test_misspelt_parameters_are_named(self):
        (self.folder / "p.yaml").write_text("Tolerence: 1e-6\n")
        self.assert_refused(f"{GALLERY} --params p.yaml", "p.yaml", "Tolerence", '"Tolerance"')
        self.assert_refused(f"{GALLERY} --set Methd=I", "Methd", '"Method"')
        self.assert_refused(f"{GALLERY} --set 'MueLu/max level=2'", '"max levels"')

    def test_outputs_are_checked_before_the_model_is_read(self):
        self.assert_refused(f"solve {MODEL} --rhs absent.mtx --output no/x.mtx", "no/x.mtx")
        self.assert_refused(f"solve {MODEL} --rhs absent.mtx --report ./K.mtx", "K.mtx")
        self.assert_refused(f"{GALLERY} --output x --report ./x", "--output", "--report")

    def test_running_out_of_iterations_keeps_an_earlier_solution(self):
        (self.folder / "x.mtx").write_text("earlier")
        report = self.solve("--problem helmholtz --grid 16 --method I --max-iterations 2 "
                            "--output x.mtx", status=1)
        self.assertFalse(report["converged"])
        self.assertEqual(report["iterations"], 2)
        self.assertEqual(self.result.stderr.count(f"{report['relative_residual']:.2e}"), 1)
        self.assertEqual((self.folder / "x.mtx").read_text(), "earlier")

    def test_a_singular_system_is_status_1(self):
        self.write("S.mtx", scipy.sparse.diags(np.arange(SIZE, dtype=float)))
        result = self.run_argand("solve --w1 S.mtx --w2 S.mtx --t S.mtx --rhs random --method I "
                                 "--innermost direct --output x.mtx", status=1)
        self.assertEqual(result.stderr.count("argand:"), 1)
        self.assertFalse((self.folder / "x.mtx").exists())

    def test_help_and_version_print_once(self):
        self.assertEqual(self.run_argand("solve --help").stdout.count("Examples:"), 1)
        self.assertRegex(self.run_argand("--version").stdout, r"\Aargand \d+\.\d+\.\d+ .*\n\Z")


class Usage(CommandTest):
    def test_unknown_words(self):
        self.assert_refused("", "solve")
        self.assert_refused("slove", "slove")
        self.assert_refused(f"{GALLERY} --tol 1e-6", "--tolerance")
        self.assert_refused(f"{GALLERY} K.mtx", "K.mtx")
        self.assert_refused("solve --problem wave", "wave", "helmholtz")

    def test_missing_flags(self):
        self.assert_refused("solve", "--stiffness", "--problem")
        self.assert_refused("solve --w1 K.mtx --t C.mtx --rhs random", "--w2")
        self.assert_refused("solve --stiffness K.mtx --mass M.mtx --rhs random", "--omega")
        self.assert_refused(f"solve {MODEL}", "--rhs")
        self.assert_refused(f"{GALLERY} --output --quiet", "--output")

    def test_bad_values(self):
        self.assert_refused("solve --problem damped --omega 1,5", "--omega", "1,5")
        self.assert_refused(f"solve {MODEL} --rhs random --rayleigh 0.3", "--rayleigh")
        self.assert_refused(f"{GALLERY} --dim 4", "--dim")
        self.assert_refused(f"{GALLERY} --tolerance nan", "--tolerance")
        self.assert_refused(f"{GALLERY} --set Restart", "Name=value")
        self.assert_refused("paper --table 12", "--table")
        self.assert_refused("paper --table 2 --max-grid 64", "256")

    def test_conflicting_flags(self):
        self.assert_refused(f"solve {MODEL} --frequency 2", "--omega", "--frequency")
        self.assert_refused(f"{GALLERY} --w1 K.mtx", "--w1", "--problem")
        self.assert_refused(f"{GALLERY} --grid 9", "--grid")
        self.assert_refused(f"{GALLERY} --method I --set Method=II", "--method", "--set")

    def test_flags_without_effect(self):
        self.assert_refused(f"{GALLERY} --omega 3", "--omega", "helmholtz")
        self.assert_refused(f"solve {MODEL} --rhs random --grid 8", "--grid")
        self.assert_refused(f"{GALLERY} --method I --alpha 2", "--alpha")
