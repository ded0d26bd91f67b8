"""--term and --rhs-factor in argand solve, and what they refuse."""

import cmath

import numpy as np
import scipy.sparse

from command import MODEL, RANKS, SIZE, CommandTest, tridiagonal

# At w = 3.
EXPRESSIONS = {
    "-w^2": -9, "1/2": 0.5, "2^3^2": 512, "1e-3": 0.001, "2i": 2j, "+2 * -w": -6, "1/-2*4": -2,
    "w^-2*4": 4 / 9, "1-2-3": -4, "2*pi*f": 3, "1e10*1e10/1e20": 1, "0^2+0^0.5+(0*i)^i^0+1": 1,
    "sqrt(-4)": 2j, "sqrt(conj(-4))": 2j, "sqrt((-i*w)^2)": 3j, "sqrt(-(1+0i))": 1j,
    "conj(-4)^0.5": 2j, "(-8)^(1/3)": 1 + 3**0.5 * 1j, "log(-e)": 1 + cmath.pi * 1j,
    "ln(conj(-1))": cmath.pi * 1j, "pow(1+i,-2)": -0.5j, "(i*w)^0.3": 3j**0.3,
    "log10(100)+i*log2(8)": 2 + 3j, "abs(3+4i)+i*arg(-1)": 5 + cmath.pi * 1j,
    "real(2+5i)-imag(2+5i)": -3, "min(w,2)+i*max(w,2)": 2 + 3j,
    "sin(w)+2*cos(w)+4*tan(w)+exp(i*w)": np.sin(3) + 2 * np.cos(3) + 4 * np.tan(3) + np.exp(3j),
    "sinh(w)+2*cosh(w)+4*tanh(w)": np.sinh(3) + 2 * np.cosh(3) + 4 * np.tanh(3),
    "asin(0.5)+2*acos(0.5)+4*atan(1)": 11 / 6 * np.pi}


class TermTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.load = self.write("b.mtx", np.exp(1j * np.arange(2 * SIZE)**2).reshape(-1, 2))

    def table(self, text, name="t.csv"):
        (self.folder / name).write_text(text)


class Terms(TermTest):
    def test_a_complex_term_and_a_table_beside_stiffness_and_mass(self):
        rubber = self.write("a=b.mtx", tridiagonal(np.linspace(0, 1, SIZE) * (1 + 0.2j), 0.1j))
        self.table("# measured\nf (Hz), re, im\n4, 9, 9\n0.5, 2, 1\n0.5, 2, 1\n0.1, 1, 0.2\n")
        report = self.solve("--stiffness K.mtx --mass M.mtx --loss-factor 0.1 --frequency 0.2 "
                            "--term a=b.mtx=@t.csv --term 'C.mtx = i*sqrt(w^2 - 1)' --rhs b.mtx "
                            "--rhs-factor -w^2+2i --output x.mtx")
        w = 0.4 * np.pi
        matrix = ((1 + 0.1j) * self.stiffness - w**2 * self.mass + (1.25 + 0.4j) * rubber
                  + 1j * (w**2 - 1)**0.5 * self.damping)
        self.assert_solves(matrix, (2j - w**2) * self.load, report)

    def test_terms_alone_follow_a_new_partition(self):
        order = np.random.default_rng(1).permutation(200)

        def scrambled(name, *diagonals):
            chain = scipy.sparse.diags(diagonals, [-1, 0, 1], shape=(200, 200), format="csr")
            return self.write(name, chain[order][:, order])

        stiffness, mass = scrambled("K.mtx", -1, 2 + 0.1j, -1), scrambled("M.mtx", 0.1, 1, 0.1)
        load = self.write("b.mtx", np.cos(order).reshape(-1, 1))
        report = self.solve("--term K.mtx=1 --term 'M.mtx=-w^2' --omega 0.5 --rhs b.mtx "
                            "--output x.mtx")
        self.assert_solves(stiffness - 0.25 * mass, load, report)
        self.assertEqual(any("repartitioned" in note for note in report["notes"]), RANKS > 1)

    def test_a_term_on_a_model_problem(self):
        line = scipy.sparse.diags([-25, 50, -25], [-1, 0, 1], shape=(4, 4))
        stiffness, identity = scipy.sparse.kronsum(line, line), scipy.sparse.identity(16)
        springs = self.write("S.mtx", scipy.sparse.diags(np.arange(1.0, 17)))
        load = self.write("b.mtx", np.ones((16, 1)))
        report = self.solve("--problem damped --grid 4 --omega 2 --term S.mtx=w+i --rhs b.mtx "
                            "--output x.mtx")
        self.assert_solves((1 + 0.04j) * stiffness + (20j - 4) * identity + (2 + 1j) * springs,
                           load, report)

    def test_a_fault_names_the_term_before_any_matrix_is_read_and_keeps_the_output(self):
        self.table("1 1 0\n2 1 0\n")
        self.table("1 1 0\n2 x 0\n", "bad.csv")
        self.table("earlier", "h.csv")
        for flag, words in [("--term 'C.mtx=@bad.csv'", "bad.csv:2"),
                            ("--term 'C.mtx=1/(f-11)'", "not finite at 11 Hz"),
                            ("--rhs-factor '@t.csv'", "11 Hz (69.1")]:
            self.assert_refused(f"sweep --stiffness none.mtx --mass M.mtx {flag} --rhs b.mtx "
                                "--frequency 1,11,2 --output h.csv", flag, words)
        self.assertEqual((self.folder / "h.csv").read_text(), "earlier")


class TermUsage(TermTest):
    def test_the_values_of_expressions(self):
        size = len(EXPRESSIONS)
        flags = ""
        for k, expression in enumerate(EXPRESSIONS):
            self.write(f"{k}.mtx", scipy.sparse.coo_matrix(([1.0], ([k], [k])), (size, size)))
            flags += f" --term '{k}.mtx={expression}'"
        self.write("b.mtx", np.ones((size, 1)))
        self.solve(f"{flags} --omega 3 --rhs b.mtx --method direct --tolerance 1e-13 "
                   "--output x.mtx")
        for (expression, expected), x in zip(EXPRESSIONS.items(), self.read("x.mtx")[:, 0]):
            self.assertLess(abs(x * expected - 1), 1e-12, expression)

    def test_the_ends_of_a_table_are_inside_it_in_either_unit(self):
        self.table("11\t1\n13\t3\n")
        rows = self.run_argand("sweep --term K.mtx=@t.csv --rhs b.mtx --probe 1 "
                               f"--omega {22 * np.pi:.14g},{26 * np.pi:.14g}").stdout.splitlines()
        static = np.linalg.solve(self.stiffness.toarray(), self.load)[0, 0].real
        np.testing.assert_allclose(np.loadtxt(rows[1:], delimiter=",")[:, 2], [static, static / 3])

    def test_bad_expressions(self):
        for expression, words in [("", "missing"), ("2w", "products with *"), ("true", '"true"'),
                                  ("w=2", "cannot assign"), ("{1,2}", '"{"'), ("+-2^2", '"-"')]:
            term = f"--term 'C.mtx={expression}'"
            self.assert_refused(f"solve {MODEL} --rhs b.mtx {term}", term, words)

    def test_bad_tables(self):
        for text, words in [("0 1 0\n2 1 0\n1 1 0\n", "t.csv:3: 1 Hz is out of order"),
                            ("0 1 0\n0 2 0\n", "t.csv:2: 0 Hz is repeated"),
                            ("0 1 0 0\n", "4 fields"), ("omega,re,im\n0,1,0\n9,1,0\n", "'omega'")]:
            self.table(text)
            self.assert_refused(f"solve {MODEL} --rhs b.mtx --term C.mtx=@t.csv", "--term", words)

    def test_flags_that_do_not_fit(self):
        self.table("0 1 0\n9 1 0\n")
        for flags, words in [
                ("--matrix K.mtx --term C.mtx=1", "--term needs a frequency"),
                ("--problem helmholtz --rhs-factor 2", "--rhs-factor needs a frequency"),
                ("--term K.mtx --omega 1", "FILE=EXPRESSION"),
                ("--term K.mtx=1 --omega 1 --loss-factor 0.1", "--stiffness, which is missing"),
                ("--problem damped --grid 4 --term C.mtx=1", "16 unknowns"),
                (f"{MODEL} --term C.mtx=1 --output C.mtx", "same file as the input"),
                (f"{MODEL} --rhs-factor @t.csv --report t.csv", "same file as the input")]:
            self.assert_refused(f"solve {flags} --rhs b.mtx", words)
