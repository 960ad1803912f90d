"""`tacit eval` beside Maude. One description of each workload gives both programs the same rules."""
import argparse
import math
import re
import shutil
from dataclasses import dataclass

from measure import WORKLOAD_SECONDS, Bench, Command, Failure, duration, print_table, version_of

# Sorts with their constructors, and functions with their rules. `if(c, a, b)` and `when` are each language's own.
SORTS = {"N": ["z", "s(N)"], "L": ["nil", "cons(N, L)"], "T": ["leaf", "node(T, N, T)"],
         "E": ["input", "literal(N)", "plus(E, E)", "times(E, E)"]}
VARIABLES = {"N": ["X", "Y", "M"], "L": ["XS", "YS"], "T": ["U", "V"], "E": ["A", "B"]}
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
    "mul : N, N -> N": ["mul(z, Y) -> z", "mul(s(X), Y) -> add(Y, mul(X, Y))"],
    "sub : N, N -> N": ["sub(X, z) -> X", "sub(z, s(Y)) -> z", "sub(s(X), s(Y)) -> sub(X, Y)"],
    "modulo : N, N -> N": ["modulo(X, M) -> if(le(M, X), modulo(sub(X, M), M), X)"],
    "formula : N, N -> E": ["formula(z, Y) -> plus(input, literal(Y))",
                            "formula(s(X), Y) -> plus(times(formula(X, Y), input), formula(X, s(Y)))"],
    "value : E, N, N -> N": ["value(input, X, M) -> X", "value(literal(Y), X, M) -> modulo(Y, M)",
                             "value(plus(A, B), X, M) -> modulo(add(value(A, X, M), value(B, X, M)), M)",
                             "value(times(A, B), X, M) -> modulo(mul(value(A, X, M), value(B, X, M)), M)"],
    "scatter : N, N, N -> L": ["scatter(z, Y, M) -> nil",
                               "scatter(s(X), Y, M) -> cons(Y, scatter(X, modulo(s(add(Y, Y)), M), M))"],
    "append : L, L -> L": ["append(nil, YS) -> YS", "append(cons(X, XS), YS) -> cons(X, append(XS, YS))"],
    "below : N, L -> L": ["below(X, nil) -> nil", "below(X, cons(Y, YS)) -> cons(Y, below(X, YS)) when le(Y, X)",
                          "below(X, cons(Y, YS)) -> below(X, YS) when le(s(X), Y)"],
    "above : N, L -> L": ["above(X, nil) -> nil", "above(X, cons(Y, YS)) -> above(X, YS) when le(Y, X)",
                          "above(X, cons(Y, YS)) -> cons(Y, above(X, YS)) when le(s(X), Y)"],
    "qsort : L -> L": ["qsort(nil) -> nil",
                       "qsort(cons(X, XS)) -> append(qsort(below(X, XS)), cons(X, qsort(above(X, XS))))"],
    "alternate : L -> L": ["alternate(nil) -> nil", "alternate(cons(X, XS)) -> cons(X, alternate(rest(XS)))"],
    "rest : L -> L": ["rest(nil) -> nil", "rest(cons(X, XS)) -> XS"],
    "merge : L, L -> L": ["merge(nil, YS) -> YS", "merge(cons(X, XS), nil) -> cons(X, XS)",
                          "merge(cons(X, XS), cons(Y, YS)) -> cons(X, merge(XS, cons(Y, YS))) when le(X, Y)",
                          "merge(cons(X, XS), cons(Y, YS)) -> cons(Y, merge(cons(X, XS), YS)) when le(s(Y), X)"],
    "msort : L -> L": ["msort(nil) -> nil", "msort(cons(X, nil)) -> cons(X, nil)",
                       "msort(cons(X, cons(Y, YS))) -> "
                       "merge(msort(cons(X, alternate(YS))), msort(cons(Y, alternate(rest(YS)))))"],
    "full : N -> T": ["full(z) -> leaf", "full(s(X)) -> node(full(X), z, mirror(full(X)))"],
}
MODULUS = 29


@dataclass(frozen=True)
class Workload:
    name: str
    term: str
    value: str


def numeral(number: int) -> str:
    return "s(" * number + "z" + ")" * number


def amount(number: int) -> str:
    """Maude takes seconds to read a long numeral."""
    if number < 40:
        return numeral(number)
    return f"add({numeral(number % 10)}, mul({numeral(10)}, {amount(number // 10)}))"


def value_of_formula(depth: int, at: int) -> int:
    row = [at + offset for offset in range(depth + 1)]
    while len(row) > 1:
        row = [left * at + right for left, right in zip(row, row[1:])]
    return row[0] % MODULUS


def full_tree(depth: int) -> str:
    return "leaf" if depth == 0 else "node({0}, z, {0})".format(full_tree(depth - 1))


def countdown(length: int) -> str:
    return "".join(f"cons({numeral(number)}, " for number in reversed(range(length))) + "nil" + ")" * length


def workloads(scale: float) -> list[Workload]:
    """At scale 1 all but the last take more than 10^7 rewrites, and the last two results have over 50 million nodes."""
    index, length, turns, keys = (
        max(1, round(size)) for size in (32 * scale**0.1, 420 * scale ** (1 / 3), 100 * scale, 3000 * scale**0.7))
    nesting, depth = (max(1, round(size + math.log2(scale))) for size in (15, 24))
    elements = max(1, round(10_000 * scale**0.5))
    scattered = f"scatter({amount(keys)}, z, {amount(211)})"
    return [
        Workload("Peano arithmetic", f"even(fib({numeral(index)}))", str(index % 3 == 0).lower()),
        Workload("sorting", f"sorted(isort(down({amount(length)})))", "true"),
        Workload("trees", f"even(count(turn({amount(turns)}, grow({numeral(16)}, z)), z))", "false"),
        Workload("interpreter", f"value(formula({numeral(nesting)}, z), {numeral(17)}, {numeral(MODULUS)})",
                 numeral(value_of_formula(nesting, 17))),
        Workload("conditional sorts", f"sorted(merge(qsort({scattered}), msort({scattered})))", "true"),
        Workload("large tree", f"full({numeral(depth)})", full_tree(depth)),
        Workload("long list", f"down({amount(elements)})", countdown(elements)),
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
        for rule in rules:
            equation = with_conditionals(rule, " fi").replace(" -> ", " = ").replace(" when ", " if ")
            lines.append(f"{'ceq' if ' when ' in rule else 'eq'} {equation} .")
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
                             "-no-wrap", bench.write("work.maude", as_maude(workload.term))])
        ours, *theirs = runs = bench.medians(commands)
        for run in runs:
            if run.output.removesuffix("Bye.\n").rpartition(": ")[2] != workload.value + "\n":
                raise Failure(f"{workload.name}: a wrong value: {(run.output + run.errors)[-200:]}")
        row = [workload.name, duration(ours.seconds), f"{ours.megabytes:.0f} MB", "", "", "", ""]
        for run in theirs:
            rewrites = int(re.findall(r"rewrites: (\d+)", run.output)[-1])
            row[3:] = [duration(run.seconds), f"{run.megabytes:.0f} MB", f"{rewrites:,}",
                       f"{run.seconds / ours.seconds:.2f}"]
        rows.append(row)
    print_table(["Workload", "Tacit", "Peak memory", "Maude", "Peak memory", "Rewrites", "Maude / Tacit"], rows)
