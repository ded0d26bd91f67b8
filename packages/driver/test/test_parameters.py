"""argand parameters, and the ways in which parameters reach a solve."""

from pathlib import Path

from command import CommandTest

PROBLEM = "--problem helmholtz --grid 8"
PAGE = Path(__file__).resolve().parents[3] / "docs" / "parameters.md"


class Parameters(CommandTest):
    def test_the_reference_page_is_current(self):
        self.assertEqual(self.run_argand("parameters --format markdown").stdout, PAGE.read_text(),
                         "run: argand parameters --format markdown > docs/parameters.md")

    def test_printed_defaults_read_back_as_the_defaults(self):
        defaults = self.solve(PROBLEM)["parameters"]
        for option in "", "--format yaml":
            (self.folder / "file").write_text(self.run_argand(f"parameters {option}").stdout)
            self.assertEqual(self.solve(f"{PROBLEM} --params file")["parameters"], defaults)

    def test_flags_override_the_file_and_sublists_merge(self):
        (self.folder / "p.yaml").write_text(
            "Method: II\nTolerance: 1e-3\nRestart: 9\nMueLu:\n  max levels: 2\n")
        parameters = self.solve(
            f"{PROBLEM} --params p.yaml --tolerance 1e-5 --set Restart=11 "
            "--set 'MueLu/aggregation: drop tol=0' --set 'MueLu/transpose: use implicit=true' "
            "--set 'Ifpack2/relaxation: damping factor=1' --set 'Belos/Orthogonalization=DGKS'"
        )["parameters"]
        self.assertEqual([parameters[name] for name in ("Method", "Tolerance", "Restart")],
                         ["II", 1e-5, 11])
        for sublist, name, value in [("MueLu", "max levels", 2),
                                     ("MueLu", "aggregation: drop tol", 0.0),
                                     ("MueLu", "transpose: use implicit", True),
                                     ("Ifpack2", "relaxation: damping factor", 1.0),
                                     ("Belos", "Orthogonalization", "DGKS")]:
            self.assertEqual(repr(parameters[sublist][name]), repr(value))
