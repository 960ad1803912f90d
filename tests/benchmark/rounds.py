"""A thousand small rounds of `push`, `check-sat` and `pop` over an open pipe, beside Z3."""
import argparse
import statistics
import subprocess
import time
from collections.abc import Callable

from measure import Bench, Command, duration, print_table

PRELUDE = """(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(define-fun-rec len ((l L)) Int (match l ((nil 0) ((cons h t) (+ 1 (len t))))))
(declare-const k Int) (declare-const j Int) (declare-const l L) (declare-fun f (Int) Int)
"""
ROUNDS = 1000


def own_shape(number: int) -> str:
    """A term whose operators spell the number in binary."""
    term = "k"
    for digit in f"{number:010b}":
        term = f"({'+-'[int(digit)]} {term} j)"
    return term


WORKLOADS: dict[str, Callable[[int], str]] = {
    "a bound, `sat`": lambda i: f"(> k {i})",
    "two bounds, `unsat`": lambda i: f"(and (> k {i}) (< k {i}))",
    "those two in turn": lambda i: f"(and (> k {i}) (< k {i + i % 2 * 5}))",
    "a linear equation, `sat`": lambda i: f"(and (= (+ k j) {i + 9}) (> k j) (> j 3))",
    "a cyclic list, `unsat`": lambda i: f"(= l (cons {i} l))",
    "no two of one shape, `unsat`": lambda i: f"(and (> {own_shape(i)} 0) (< {own_shape(i)} 0))",
    "no two of one shape, `sat`": lambda i: f"(and (> {own_shape(i)} {i}) (< k j))",
    "a free function, in turn": lambda i: f"(and (<= k j) (<= j (+ k {i % 2})) (> (f (+ k {i})) (f (+ j {i}))))",
    "selectors and cases, `sat`": lambda i: f"(or (and ((_ is cons) l) (> (hd l) (+ k {i}))) (< k j k))",
    "a recursive call, `sat`": lambda i: f"(= (len l) {i % 4})",
}


def drive(command: Command, formula: Callable[[int], str]) -> tuple[list[float], list[str]]:
    """The time from the start to each reply, and the replies."""
    start = time.perf_counter()
    times, replies = [], []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as solver:
        assert solver.stdin and solver.stdout
        solver.stdin.write(PRELUDE)
        for i in range(ROUNDS + 1):
            solver.stdin.write(f"(push 1) (assert {formula(i)}) (check-sat) (pop 1)\n")
            solver.stdin.flush()
            replies.append(solver.stdout.readline())
            times.append(time.perf_counter() - start)
    return times, replies


def compare(bench: Bench, _: argparse.Namespace) -> None:
    rows = []
    for name, formula in WORKLOADS.items():
        pairs = [(drive([bench.tacit, "solve"], formula), drive(["z3", "-in"], formula)) for _ in range(bench.repeat)]
        if any(own[1] != peer[1] for own, peer in pairs):
            bench.faults.append(f"{name}: the replies differ")
        spans = [(own[-1], peer[-1], own[100] - own[0], own[-1] - own[-101]) for (own, _), (peer, _) in pairs]
        rows.append([name, *(duration(statistics.median(column)) for column in zip(*spans))])
    print_table(["Rounds", "Tacit", "Z3", "Tacit's first hundred", "Its last hundred"], rows)
