"""How Tacit's cost grows: from an empty program, with threads, and with the size of the input."""
import argparse
import re
import statistics
from collections.abc import Callable
from pathlib import Path

from measure import Bench, Command, Run, duration, print_table

NUMBERS = """data N = z | s(N)
var x, y, w : N
op add : N, N -> N
rule add(z, y) -> y
rule add(s(x), y) -> s(add(x, y))
"""
LISTS = """(declare-datatype L ((nil) (cons (head Int) (tail L))))
(define-fun-rec app ((xs L) (ys L)) L (match xs ((nil ys) ((cons x r) (cons x (app r ys))))))
(define-fun-rec rev ((xs L)) L (match xs ((nil nil) ((cons x r) (app (rev r) (cons x nil))))))
"""
# A process of a few milliseconds needs this many times more runs for a steady median.
SHORT_RUN_FACTOR = 20


def prove(bench: Bench, path: Path, *options: str, threads: int = 1) -> Command:
    return [bench.tacit, "prove", "--json", "--jobs", str(threads), *options, path]


def function(name: str, step: str) -> str:
    return f"op {name} : N -> N\nrule {name}(z) -> z\nrule {name}(s(x)) -> {step}\n"


def many_rules(count: int) -> str:
    """Functions that call each other as a balanced tree, so that the goal rests on all of them."""
    def step(index: int) -> str:
        term = f"f{index}(x)"
        for child in range(2 * index + 1, min(2 * index + 3, count)):
            term = f"add(f{child}(x), {term})"
        return term

    functions = "".join(function(f"f{index}", step(index)) for index in range(count))
    return NUMBERS + functions + "conjecture c: add(f0(x), z) = f0(x)\n"


def many_goals(count: int) -> str:
    """Each needs an induction of its own."""
    return NUMBERS + "".join(function(f"f{i}", f"s(f{i}(x))") + f"conjecture c{i}: f{i}(x) = x\n" for i in range(count))


def many_laws(count: int) -> str:
    """Each needs lemmas of its own. Unlike `many_goals`, they take far longer to prove than to read."""
    return NUMBERS + "".join(
        f"op g{i} : N, N -> N\nrule g{i}(z, y) -> y\nrule g{i}(s(x), y) -> g{i}(x, s(y))\n"
        f"conjecture c{i}: g{i}(x, g{i}(y, w)) = g{i}(y, g{i}(w, x))\n" for i in range(count))


def many_false_goals(count: int) -> str:
    """Each goal compiles its function and runs it."""
    return NUMBERS + "".join(function(f"f{i}", f"s(s(f{i}(x)))") + f"conjecture c{i}: f{i}(x) = x\n"
                             for i in range(count))


def many_lemmas(count: int) -> str:
    """Each conjecture rests on a lemma of its own."""
    return NUMBERS + "".join(
        function(f"f{i}", f"s(f{i}(x))") + f"lemma l{i}: f{i}(x) = x\nconjecture c{i}: f{i}(f{i}(x)) = x\n"
        for i in range(count))


def many_claims(count: int) -> str:
    """The same as `many_goals`, in SMT-LIB and beside a declared function."""
    return LISTS + "(declare-fun free (L) Int)\n" + "".join(
        f"(define-fun-rec f{i} ((xs L)) L (match xs ((nil nil) ((cons x r) (cons x (f{i} r))))))\n"
        f"(prove (forall ((xs L)) (= (f{i} xs) xs)))\n" for i in range(count))


def monotone(index: int) -> str:
    return (f"(declare-fun g{index} (L) Int)\n"
            f"(assert (forall ((x Int) (xs L)) (<= (g{index} xs) (g{index} (cons x xs)))))\n")


def growing_list(index: int) -> str:
    return f"(prove (forall ((xs L) (ys L)) (<= (g{index} ys) (g{index} (app xs ys)))))\n"


def many_axioms(count: int) -> str:
    """The goal needs one of them."""
    return LISTS + "".join(map(monotone, range(count))) + growing_list(count // 2)


def many_axioms_and_goals(count: int) -> str:
    return LISTS + "".join(map(monotone, range(count))) + "".join(map(growing_list, range(count)))


def large_term(count: int) -> str:
    """A balanced tree whose subterms are all different, so that sharing saves nothing."""
    def tree(first: int, size: int, leaf: str) -> str:
        if size == 1:
            bits = "".join("one(" if bit == "1" else "two(" for bit in f"{first:020b}")
            return bits + leaf + ")" * 20
        return f"fork({tree(first, size // 2, leaf)}, {tree(first + size // 2, size - size // 2, leaf)})"

    return (NUMBERS + "data T = tip(N) | one(T) | two(T) | fork(T, T)\n"
            f"conjecture c: {tree(0, count, 'tip(add(z, x))')} = {tree(0, count, 'tip(x)')}\n")


def deep_value(count: int) -> str:
    """No two of its parts are the same."""
    return (NUMBERS + "op up : Int -> N\nvar n : Int\nrule up(n) -> if n <= 0 then z else s(up(n - 1))\n"
            f"conjecture c: x = x\neval up({count})\n")


def enumeration(count: int) -> str:
    return "data E = " + " | ".join(f"e{i}" for i in range(count)) + "\nop next : E, E -> E\nvar u, v : E\n"


def many_ordered_rules(count: int) -> str:
    """One op, with a default that takes what all its other rules leave."""
    rules = "".join(f"rule next(e{i}, e{i}) -> e{(i + 1) % count} otherwise\n" for i in range(count))
    return enumeration(count) + rules + "rule next(u, _) -> u otherwise\nconjecture c: next(e0, e1) = e0\n"


def many_cases(count: int) -> str:
    cases = "".join(f"\n  | (e{i}, e{i}) -> e{(i + 1) % count}" for i in range(count))
    return enumeration(count) + f"rule next(u, v) -> case (u, v) of{cases} | _ -> u\nconjecture c: next(e0, e1) = e0\n"


GROWING: dict[str, tuple[Callable[[int], str], int]] = {
    "rules": (many_rules, 200),
    "ordered rules": (many_ordered_rules, 200),
    "cases": (many_cases, 200),
    "goals": (many_goals, 500),
    "false goals": (many_false_goals, 500),
    "goals that need discovery": (many_laws, 50),
    "goals in SMT-LIB": (many_claims, 500),
    "lemmas": (many_lemmas, 500),
    "axioms": (many_axioms, 1000),
    "axioms, each with a goal": (many_axioms_and_goals, 100),
    "term size": (large_term, 200),
    "depth of a value": (deep_value, 200_000),
}


def startup(bench: Bench, _: argparse.Namespace) -> None:
    files = {"one.spec": "data N = z | s(N)\nvar x : N\nconjecture c: x = x\n",
             "one.smt2": "(declare-datatype N ((z) (s (p N))))\n(prove (forall ((x N)) (= x x)))\n"}
    commands: list[Command] = [[bench.compile(bench.write("empty.cpp", "int main() {}\n"))]]
    commands += [[bench.tacit, "prove", bench.write(name, text)] for name, text in files.items()]
    runs = bench.medians(commands, factor=SHORT_RUN_FACTOR)
    print_table(["Process", "Median", "Times the empty program"],
                ([name, f"{run.seconds * 1000:.2f} ms", f"{run.seconds / runs[0].seconds:.2f}"]
                 for name, run in zip(["empty C++ program", *files], runs)))


def verdicts(run: Run) -> list[tuple[str, str, str]]:
    return sorted((own["file"], own["goal"], own["verdict"]) for own in run.answers() if "verdict" in own)


def jobs(bench: Bench, arguments: argparse.Namespace) -> None:
    generated = [bench.write(name, make(max(2, round(count * arguments.scale))))
                 for name, make, count in (("many-laws.spec", many_laws, 200), ("many-goals.spec", many_goals, 2000))]
    rows = []
    for path in [*arguments.paths, *generated]:
        options = ["--timeout", str(bench.timeout), *arguments.option]
        one, two = bench.medians([prove(bench, path, *options, threads=count) for count in (1, 2)], statuses=(0, 1, 3))
        rows.append([path.resolve().name, len(verdicts(one)), duration(one.seconds), duration(two.seconds),
                     f"{one.seconds / two.seconds:.2f}", "same" if verdicts(one) == verdicts(two) else "differ"])
    print_table(["Input", "Goals", "--jobs 1", "--jobs 2", "Speed-up", "Verdicts"], rows)


def scaling(bench: Bench, arguments: argparse.Namespace) -> None:
    rows = []
    for name, (make, usual) in GROWING.items():
        if not re.search(arguments.only, name):
            continue
        count = max(1, round(usual * arguments.scale))
        texts = [make(size) for size in (count, 10 * count)]
        files = [bench.write("grown.smt2" if text.startswith("(") else "grown.spec", text) for text in texts]
        small, large = bench.medians([prove(bench, path, "--timeout", "120") for path in files],
                                     statuses=(1,) if make is many_false_goals else (0,))
        rows.append([name, f"{count} to {10 * count}", duration(small.seconds), duration(large.seconds),
                     f"{large.seconds / small.seconds:.1f}", f"{large.megabytes / small.megabytes:.1f}"])
    print_table(["Ten times the", "Size", "Before", "After", "Time ratio", "Memory ratio"], rows)


def unrelated(bench: Bench, arguments: argparse.Namespace) -> None:
    goal = "conjecture c: add(x, add(y, w)) = add(y, add(w, x))\n"
    count = max(1, round(1000 * arguments.scale))
    others = "".join(function(f"f{i}", f"add(f{i}(x), s(x))") for i in range(count))
    files = [("goal.spec", NUMBERS + goal), ("among.spec", NUMBERS + others + goal)]
    compare_alone(bench, files, f"with {count:,} unrelated functions")
    denial = "(assert (not (forall ((xs L)) (= (rev (rev xs)) xs))))\n(check-sat)\n"
    axioms = "".join(map(monotone, range(count)))
    files = [("goal.smt2", LISTS + denial), ("among.smt2", LISTS + axioms + denial)]
    compare_alone(bench, files, f"with {count:,} unrelated axioms")


def compare_alone(bench: Bench, files: list[tuple[str, str]], crowd: str) -> None:
    commands = [prove(bench, bench.write(name, text)) for name, text in files]
    columns = list(zip(*(bench.medians(commands) for _ in range(bench.repeat))))
    whole = [statistics.median(run.seconds for run in runs) for runs in columns]
    own = [statistics.median(run.answers()[0]["seconds"] for run in runs) for runs in columns]
    print_table(["File", "Whole process", "The goal, once the file is read", "Ratio"],
                ([name, duration(whole[i]), f"{own[i] * 1000:.3f} ms", f"{own[i] / own[0]:.2f}" if own[0] else ""]
                 for i, name in enumerate(["the goal alone", crowd])))
