"""`--timeout` and `--memory` in each phase, on inputs that make that phase large."""
import itertools
import random
import resource
import sys

from harness import NAT, TACIT, Case, Finished

# What the process may take between two looks at its memory.
SLACK_MIB = 16
# Work that ignores the clock takes minutes on these inputs, and is killed after so much processor time.
MOST_SECONDS = 20
PEAK = ("import resource, subprocess, sys; status = subprocess.run(sys.argv[1:]).returncode; "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr); sys.exit(status)")
GROWING = NAT + "op grow : Nat -> Nat\nrule grow(x) -> s(grow(s(x)))\n"
TREES = """(declare-datatype Tree ((leaf) (fork (left Tree) (right Tree))))
(define-fun twice ((t Tree)) Tree (fork t t))
(define-fun-rec full ((n Int)) Tree (ite (<= n 0) leaf (twice (full (- n 1)))))
"""


def numeral(digits: int) -> str:
    return "7" + "".join(random.Random(digits).choices("0123456789", k=digits - 1))


def pigeons(holes: int) -> str:
    names = [[f"p{pigeon}_{hole}" for hole in range(holes)] for pigeon in range(holes + 1)]
    lines = [f"(declare-const {name} Bool)" for row in names for name in row]
    lines += [f"(assert (or {' '.join(row)}))" for row in names]
    lines += [f"(assert (not (and {a} {b})))" for hole in zip(*names) for a, b in itertools.combinations(hole, 2)]
    return "\n".join([*lines, "(check-sat)"])


class Limits(Case):
    def in_time(self, *words: str, status: int | None = None) -> Finished:
        done = self.tacit(*words, "--timeout=0.4", status=status,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS)))
        self.assertIn(done.returncode, (0, 1, 2, 3), done.stderr)
        return done

    def in_memory(self, mib: int, *words: str, status: int | None = 3) -> Finished:
        done = self.execute(sys.executable, "-c", PEAK, TACIT, *words, f"--memory={mib}", "--timeout=300",
                            status=status)
        self.assertLess(int(done.stderr.split()[-1]) / 1024, mib + SLACK_MIB)
        return done

    def test_tables_that_double_stay_under_the_limit(self) -> None:
        self.write("a.spec", GROWING)
        for mib, term in itertools.product((110, 140, 200), ("x + grow(0)", "grow(0)")):
            with self.subTest(mib=mib, term=term):
                self.assertIn("memory limit", self.in_memory(mib, "eval", "--json", "a.spec", term).stdout)

    def test_the_search_for_a_model(self) -> None:
        self.write("a.smt2", """(declare-sort U 0) (declare-fun f (U U) U) (declare-fun lt (U U) Bool)
(assert (forall ((x U) (y U) (z U) (u U) (v U)) (= (f (f (f x y) z) (f u v)) (f x (f y (f z (f u v)))))))
(assert (forall ((x U) (y U) (z U)) (=> (and (lt x y) (lt y z)) (lt x z))))
(assert (forall ((x U)) (and (not (lt x x)) (lt x (f x x)))))
(check-sat)""")
        self.assertIn("memory limit", self.in_memory(60, "prove", "a.smt2").stdout)

    def test_long_integers(self) -> None:
        squares = "(let ((b 12345)) " + "(let ((b (* b b))) " * 40 + "(< b a)" + ")" * 41
        division = f"(= (mod (div a {numeral(90_000)}) {numeral(80_000)}) {numeral(70_000)})"
        for formula in (squares, division):
            with self.subTest(formula[:20]):
                self.write("a.smt2", f"(declare-const a Int) (assert {formula}) (check-sat)")
                self.assertNotIn("proved", self.in_time("prove", "a.smt2").stdout)
                self.assertIn(self.in_time("solve", "a.smt2", status=0).stdout, ("unknown\n", "sat\n"))

    def test_a_formula_of_many_clauses(self) -> None:
        self.assertEqual(self.in_time("solve", self.write("a.smt2", pigeons(40)), status=0).stdout, "unknown\n")

    def test_an_assertion_that_does_not_fit_prevents_sat(self) -> None:
        self.write("a.smt2", "(declare-const p Bool) (assert (and " + "p " * 3_000_000 + "(not p))) (check-sat)")
        self.assertEqual(self.in_memory(60, "solve", "a.smt2", status=0).stdout, "unknown\n")

    def test_a_command_that_does_not_fit_ends_the_script(self) -> None:
        self.write("a.smt2", "(assert (and " + "true " * 3_000_000 + "false)) (check-sat)")
        self.assertEqual(self.in_memory(20, "solve", "a.smt2", status=2).stdout,
                         '(error "line 1 column 1: memory limit")\n')

    def test_a_value_that_does_not_fit_leaves_the_solver_working(self) -> None:
        self.write("a.smt2", TREES + "(check-sat)\n(get-value ((full 24)))\n(get-value ((full 1)))")
        self.assertEqual(self.in_memory(60, "solve", "a.smt2", status=2).stdout.splitlines(),
                         ["sat", '(error "line 5 column 1: memory limit")', "(((full 1) (fork leaf leaf)))"])

    def test_lowering(self) -> None:
        depth = 3000
        body = "".join(f"ap(fun a{i} -> " for i in range(depth)) + " + ".join(f"a{i}" for i in range(depth))
        self.write("a.spec", NAT + "op ap : (Nat -> Nat), Nat -> Nat\nvar f : (Nat -> Nat)\nrule ap(f, x) -> f(x)\n"
                   f"conjecture c: {body}{', x)' * depth} = x\n")
        self.assertIn("memory limit while reading", self.in_memory(40, "prove", "a.spec").stdout)

    def test_instances_that_double_with_each_file(self) -> None:
        self.write("0.spec", "parameter sort K0\nop same : K0 -> K0\nvar k : K0\nrule same(k) -> k\n")
        for i in range(1, 40):
            self.write(f"{i}.spec", f"parameter sort K{i}\n" + "".join(
                f'data {name}{i} = make{name}{i}(K{i})\nimport "{i - 1}.spec" with K{i - 1} as {name}{i}\n'
                for name in "AB"))
        self.assertIn("time limit while reading", self.in_time("prove", "39.spec", status=3).stdout)
        self.assertIn("memory limit while reading", self.in_memory(30, "prove", "39.spec").stdout)

    def test_a_proof_that_is_vast_as_text(self) -> None:
        self.write("a.spec", NAT + """data Tree = leaf | fork(Tree, Tree)
op full, same : Nat -> Tree
rule full(0) -> leaf
rule full(s(x)) -> fork(full(x), full(x))
rule same(x) -> full(x)
conjecture c: full(40) = same(40)
""")
        for _ in ("kept", "reused"):
            self.assertIn("proved", self.in_memory(60, "prove", "--cache=cache", "a.spec", status=0).stdout)
        done = self.in_memory(60, "prove", "--coq=a.v", "a.spec", status=None)
        self.assertIn("proved", done.stdout)
        self.assertRegex(done.stderr, "a.v: (unknown: memory limit|warning: c is left out)")
