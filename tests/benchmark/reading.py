"""Reading a large `.spec` file, beside an earlier build of Tacit."""
import argparse
from pathlib import Path

from measure import Bench, duration, print_table

MEGABYTES = 11
PRELUDE = """data Nat = 0 | s(Nat)
data List(a) = nil | cons(a, List(a))
var m, n, k : Nat
var ms, ns : List(Nat)
var x : a
var xs, ys : List(a)

op + : Nat, Nat -> Nat
rule 0 + n -> n
rule s(m) + n -> s(m + n)

op <= : Nat, Nat -> Bool
rule 0 <= n -> true
rule s(m) <= 0 -> false
rule s(m) <= s(n) -> m <= n

op ++ : List(a), List(a) -> List(a)
rule nil ++ ys -> ys
rule cons(x, xs) ++ ys -> cons(x, xs ++ ys)

op length : List(a) -> Nat
rule length(nil) -> 0
rule length(cons(x, xs)) -> s(length(xs))
"""
# A module of a program: a data type, its functions and its goals. `$` is its number, and `%` that of an earlier one.
MODULE = """
-- Search trees of kind $.
data Tree$ = leaf$ | node$(Tree$, Nat, Tree$)
var t, left, right : Tree$

op size$ : Tree$ -> Nat
rule size$(leaf$) -> 0
rule size$(node$(left, n, right)) -> s(size$(left) + size$(right))

op insert$ : Nat, Tree$ -> Tree$
rule insert$(n, leaf$) -> node$(leaf$, n, leaf$)
rule insert$(n, node$(left, m, right)) ->
  if n <= m then node$(insert$(n, left), m, right) else node$(left, m, insert$(n, right))

op member$ : Nat, Tree$ -> Bool
rule member$(n, leaf$) -> false
rule member$(n, node$(left, m, right)) -> member$(n, left) when not m <= n
rule member$(n, node$(left, m, right)) -> n = m or member$(n, right) when m <= n

op elements$ : Tree$ -> List(Nat)
rule elements$(leaf$) -> nil
rule elements$(node$(left, n, right)) -> elements$(left) ++ cons(n, elements$(right))

op build$ : List(Nat) -> Tree$
rule build$(nil) -> leaf$
rule build$(cons(n, ns)) -> insert$(n, build$(ns))

lemma size_of_insert$: size$(insert$(n, t)) = s(size$(t))
lemma counts$: length(elements$(t)) = size$(t)
conjecture keeps$: member$(m, t) and n <= k ==> member$(m, insert$(n, t))
conjecture agrees$: elements$(build$(ms ++ ns)) = elements%(build%(ms ++ ns))
"""


def program(size: int) -> str:
    """Of about so many bytes, in the first edition of the language."""
    parts = [PRELUDE]
    while size > 0:
        number = len(parts)
        parts.append(MODULE.replace("$", str(number)).replace("%", str((number + 1) // 2)))
        size -= len(parts[-1])
    return "".join(parts)


def compare(bench: Bench, arguments: argparse.Namespace) -> None:
    path = bench.write("large.spec", program(int(MEGABYTES * 1e6 * arguments.scale)))
    programs: dict[str, Path] = {"Tacit": bench.tacit}
    if arguments.baseline:
        programs["The baseline"] = arguments.baseline.resolve()
    runs = bench.medians([[each, "eval", path, "size1(build1(cons(0, nil)))"] for each in programs.values()])
    if any(run.output != runs[0].output for run in runs):
        bench.faults.append("the values differ")
    print(f"{path.stat().st_size / 1e6:.1f} MB\n")
    print_table(["Program", "Time", "Peak memory", "Times Tacit's time", "Times Tacit's memory"],
                [[name, duration(run.seconds), f"{run.megabytes:.0f} MB", f"{run.seconds / runs[0].seconds:.2f}",
                  f"{run.megabytes / runs[0].megabytes:.2f}"] for name, run in zip(programs, runs)])
