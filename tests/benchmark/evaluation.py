"""`tacit eval` beside Maude. One description of each workload gives both programs the same rules."""
import argparse
import re
import shutil
from dataclasses import dataclass

from measure import WORKLOAD_SECONDS, Bench, Command, Failure, duration, print_table, version_of

# Sorts with their constructors, and functions with their rules. `if(c, a, b)` is each language's own.
SORTS = {"N": ["z", "s(N)"], "L": ["nil", "cons(N, L)"], "T": ["leaf", "node(T, N, T)"]}
VARIABLES = {"N": ["X", "Y"], "L": ["XS", "YS"], "T": ["U", "V"]}
FUNCTIONS = {
    "add : N, N -> N": ["add(z, Y) -> Y", "add(s(X), Y) -> s(add(X, Y))"],
    "fib : N -> N": ["fib(z) -> z", "fib(s(z)) -> s(z)", "fib(s(s(X))) -> add(fib(X), fib(s(X)))"],
    "even : N -> Bool": ["even(z) -> true", "even(s(z)) -> false", "even(s(s(X))) -> even(X)"],
    "le : N, N -> Bool": ["le(z, Y) -> true", "le(s(X), z) -> false", "le(s(X), s(Y)) -> le(X, Y)"],
    "down : N -> L": ["down(z) -> nil", "down(s(X)) -> cons(X, down(X))"],
    "insert : N, L -> L": ["insert(X, nil) -> cons(X, nil)",
                           "insert(X, cons(Y, YS)) -> if(le(X, Y), cons(X, cons(Y, YS)), cons(Y, insert(X, YS)))"],
    "isort : L -> L": ["isort(nil) -> nil", "isort(cons(X, XS)) -> insert(X, isort(XS))"],
    "sorted : L -> Bool": ["sorted(nil) -> true", "sorted(cons(X, nil)) -> true",
                           "sorted(cons(X, cons(Y, YS))) -> if(le(X, Y), sorted(cons(Y, YS)), false)"],
    "grow : N, N -> T": ["grow(z, Y) -> leaf", "grow(s(X), Y) -> node(grow(X, Y), Y, grow(X, s(Y)))"],
    "mirror : T -> T": ["mirror(leaf) -> leaf", "mirror(node(U, X, V)) -> node(mirror(V), X, mirror(U))"],
    "turn : N, T -> T": ["turn(z, U) -> U", "turn(s(X), U) -> turn(X, mirror(U))"],
    "count : T, N -> N": ["count(leaf, Y) -> Y", "count(node(U, X, V), Y) -> count(U, s(count(V, Y)))"],
}


@dataclass(frozen=True)
class Workload:
    name: str
    term: str
    value: bool


def numeral(number: int) -> str:
    return "s(" * number + "z" + ")" * number


def workloads(scale: float) -> list[Workload]:
    """At scale 1 each takes more than 10^7 rewrites."""
    index, length, turns = (max(1, round(size)) for size in (32 * scale**0.1, 420 * scale ** (1 / 3), 100 * scale))
    return [
        Workload("Peano arithmetic", f"even(fib({numeral(index)}))", index % 3 == 0),
        Workload("sorting", f"sorted(isort(down({numeral(length)})))", True),
        Workload("trees", f"even(count(turn({numeral(turns)}, grow({numeral(16)}, z)), z))", False),
    ]


def with_conditionals(rule: str, ending: str) -> str:
    """Rewrites the `if(c, a, b)` that is a rule's whole right-hand side."""
    left, right = rule.split(" -> ")
    if not right.startswith("if("):
        return rule
    parts, depth = [""], 0
    for character in right[len("if("):-1]:
        depth += {"(": 1, ")": -1}.get(character, 0)
        if character == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return f"{left} -> if {parts[0]} then{parts[1]} else{parts[2]}{ending}"


def as_spec(term: str) -> str:
    lines = [f"data {sort} = {' | '.join(constructors)}" for sort, constructors in SORTS.items()]
    lines += [f"var {', '.join(names)} : {sort}" for sort, names in VARIABLES.items()]
    for declaration, rules in FUNCTIONS.items():
        lines += [f"op {declaration}", *(f"rule {with_conditionals(rule, '')}" for rule in rules)]
    return "\n".join([*lines, f"eval {term}", ""])


def as_maude(term: str) -> str:
    lines = ["fmod WORK is", f"sorts {' '.join(SORTS)} ."]
    for sort, constructors in SORTS.items():
        for constructor in constructors:
            name, *domain = re.findall(r"\w+", constructor)
            lines.append(f"op {name} : {' '.join(domain)} -> {sort} [ctor] .")
    lines += [f"vars {' '.join(names)} : {sort} ." for sort, names in VARIABLES.items()]
    for declaration, rules in FUNCTIONS.items():
        lines.append(f"op {declaration.replace(',', '')} .")
        lines += [f"eq {with_conditionals(rule, ' fi').replace(' -> ', ' = ')} ." for rule in rules]
    return "\n".join([*lines, "endfm", "set show command off .", f"reduce {term} .", "quit", ""])


def compare(bench: Bench, arguments: argparse.Namespace) -> None:
    maude = shutil.which("maude")
    print(f"Beside {version_of(bench, maude)}, which counts the rewrites.\n" if maude else "Maude is not installed.\n")
    rows = []
    for workload in workloads(arguments.scale):
        if not re.search(arguments.only, workload.name):
            continue
        spec = bench.write("work.spec", as_spec(workload.term))
        commands: list[Command] = [[bench.tacit, "eval", "--timeout", str(WORKLOAD_SECONDS), spec]]
        if maude:  # it recurses on the depth of a term
            commands.append(["sh", "-c", 'ulimit -s "$(ulimit -H -s)"; exec "$@"', "sh", maude, "-no-banner", "-batch",
                             bench.write("work.maude", as_maude(workload.term))])
        ours, *theirs = runs = bench.medians(commands)
        for run in runs:
            if re.findall(r"\b(?:true|false)\b", run.output)[-1:] != [str(workload.value).lower()]:
                raise Failure(f"{workload.name}: a wrong value: {(run.output + run.errors)[-200:]}")
        row = [workload.name, duration(ours.seconds), f"{ours.megabytes:.0f} MB", "", "", "", ""]
        for run in theirs:
            rewrites = int(re.findall(r"rewrites: (\d+)", run.output)[-1])
            row[3:] = [duration(run.seconds), f"{run.megabytes:.0f} MB", f"{rewrites:,}",
                       f"{run.seconds / ours.seconds:.2f}"]
        rows.append(row)
    print_table(["Workload", "Tacit", "Peak memory", "Maude", "Peak memory", "Rewrites", "Maude / Tacit"], rows)
