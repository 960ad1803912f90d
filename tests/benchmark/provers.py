"""Goals solved: Tacit beside other provers, without one of its strategies, and on renamed problems.

No problem carries an expected verdict. An answer is a fault where another run contradicts it.
"""
import argparse
import random
import re
import shutil
import statistics
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import renaming
from measure import Bench, Command, Failure, Run, complaint, duration, print_table, version_of, write_whole
from plot import solved_against_time

# Beyond its own limit, for reading the file and ending.
GRACE_SECONDS = 2


@dataclass(frozen=True)
class Peer:
    command: tuple[str, ...]
    suffix: str
    equations: bool = False  # it does better with quantified equations than with recursive definitions


PEERS = {
    "cvc5": Peer(("cvc5", "--lang", "smt2", "--quant-ind", "--conjecture-gen"), ".smt2", equations=True),
    "cvc5-fmf": Peer(("cvc5", "--lang", "smt2", "--fmf-fun"), ".smt2"),
    "z3": Peer(("z3", "-smt2"), ".smt2"),
    "eprover": Peer(("eprover", "--auto", "--silent"), ".p"),
}
DEFAULT_PEERS = ("cvc5", "z3", "eprover")


@dataclass(frozen=True)
class Problem:
    suite: str
    path: Path


@dataclass(frozen=True)
class Result:
    suite: str
    goal: str
    prover: str
    verdict: str  # proved, refuted or unknown
    seconds: float
    megabytes: float

    @property
    def solved(self) -> bool:
        return self.verdict != "unknown"


Attempt = Callable[[Problem], list[Result]]


def find_problems(arguments: argparse.Namespace, suffixes: Sequence[str] = (".smt2", ".p", ".spec")) -> list[Problem]:
    problems = [Problem(path.resolve().name, file) for path in arguments.paths
                for file in (sorted(path.rglob("*")) if path.is_dir() else [path])
                if file.suffix in suffixes and re.search(arguments.only, file.name)]
    if not problems:
        raise Failure(f"no {' or '.join(suffixes)} file was found")
    return problems


def goal_count(path: Path) -> int:
    """At least as many as the file has: it only bounds the wait for a run that hangs."""
    text = path.read_text("utf-8", "replace")
    return max(1, len(re.findall(r"conjecture|lemma|identity|reducible|\(prove|assert-not|check-sat", text)))


def ask_tacit(bench: Bench, label: str, options: Sequence[str], problem: Problem) -> list[Result]:
    """A file's only goal is charged the whole process; one of several, the time that Tacit reports."""
    command: Command = [bench.tacit, "prove", "--json", "--jobs", "1", "--timeout", str(bench.timeout), *options,
                        problem.path]
    run = bench.run(command, goal_count(problem.path) * bench.timeout + GRACE_SECONDS)
    answers = [answer for answer in run.answers() if "verdict" in answer]
    if run.status not in (0, 1, 3):
        bench.faults.append(f"{label} on {problem.path}: {complaint(run)}")
    if len(answers) > 1:
        return [Result(problem.suite, f"{problem.path.name} {answer['goal']}", label, answer["verdict"],
                       answer["seconds"], run.megabytes) for answer in answers]
    verdict = answers[0]["verdict"] if answers else "unknown"
    return [Result(problem.suite, problem.path.name, label, verdict, run.seconds, run.megabytes)]


def peer_verdict(run: Run) -> str:
    if re.search(r"^\(error", run.output, re.MULTILINE):  # Z3 goes on without what it could not read
        return "unknown"
    if re.search(r"^unsat$|SZS status (Unsatisfiable|Theorem|ContradictoryAxioms)", run.output, re.MULTILINE):
        return "proved"
    return "refuted" if re.search(r"^sat$|SZS status (Counter)?Satisfiable", run.output, re.MULTILINE) else "unknown"


def ask_peer(bench: Bench, name: str, problem: Problem) -> list[Result]:
    """The export is not timed. A goal that has no plain form counts as one that the peer leaves open."""
    peer, path = PEERS[name], problem.path
    if path.suffix != peer.suffix:
        return []
    if peer.suffix == ".smt2":
        exported = bench.run([bench.tacit, "export", *(["--equations"] if peer.equations else []), path], 60)
        if exported.status != 0:
            return [Result(problem.suite, path.name, name, "unknown", bench.timeout, 0)]
        path = bench.write(path.name, exported.output)
    run = bench.run([*peer.command, path], bench.timeout)
    if refusal := re.search(r"^\(error.*", run.output + run.errors, re.MULTILINE):
        bench.faults.append(f"{name} on {problem.path}: {refusal[0][:200]}")
    return [Result(problem.suite, problem.path.name, name, peer_verdict(run), run.seconds, run.megabytes)]


def run_all(bench: Bench, arguments: argparse.Namespace, problems: Sequence[Problem],
            attempts: Sequence[Attempt]) -> list[Result]:
    """Each problem gets its attempts one after the other, so that they meet the same load."""
    def attempt_all(problem: Problem) -> list[Result]:
        return [result for attempt in attempts for result in attempt(problem)]

    with ThreadPoolExecutor(arguments.parallel) as pool:
        results = [result for own in pool.map(attempt_all, problems) for result in own]
    first: dict[tuple[str, str], Result] = {}
    for result in results:
        if result.solved and (other := first.setdefault((result.suite, result.goal), result)).verdict != result.verdict:
            bench.faults.append(
                f"{result.goal}: {other.verdict} by {other.prover}, {result.verdict} by {result.prover}")
    if arguments.tsv:
        write_whole(arguments.tsv, "".join(
            f"{r.suite}\t{r.goal}\t{r.prover}\t{r.verdict}\t{r.seconds:.4f}\t{r.megabytes:.1f}\n" for r in results))
    return results


def grouped(results: Sequence[Result]) -> dict[str, dict[str, list[Result]]]:
    """By suite, then by prover. With several suites, `all` comes last."""
    groups: dict[str, dict[str, list[Result]]] = {}
    total: dict[str, list[Result]] = {}
    for result in results:
        groups.setdefault(result.suite, {}).setdefault(result.prover, []).append(result)
        total.setdefault(result.prover, []).append(result)
    return groups | {"(all)": total} if len(groups) > 1 else groups


def solved_times(results: Sequence[Result]) -> dict[tuple[str, str], float]:
    return {(result.suite, result.goal): result.seconds for result in results if result.solved}


def comparison_row(own: Sequence[Result], tacit: Sequence[Result]) -> list[object]:
    times, ours = solved_times(own), solved_times(tacit)
    ratios = [seconds / ours[goal] for goal, seconds in times.items() if ours.get(goal)]
    versus: list[object] = ["", "", ""] if own is tacit else [
        len(ratios), f"{statistics.geometric_mean(ratios):.2f}" if ratios else "", len(times.keys() - ours.keys())]
    return [f"{len(times)} of {len(own)}", duration(statistics.median(times.values())) if times else "",
            f"{max(result.megabytes for result in own):.0f} MB", *versus]


def compare(bench: Bench, arguments: argparse.Namespace) -> None:
    peers = [name for name in arguments.peers if shutil.which(PEERS[name].command[0])]
    for name in arguments.peers:
        program, *options = PEERS[name].command
        how = f"{version_of(bench, program)}, `{' '.join(options)}`" if name in peers else "not installed"
        print(f"- {name}: {how}")
    print(f"\n{bench.timeout:g} s and one core for each goal. The ratio is a peer's time over Tacit's, as a",
          "geometric mean over the goals that both solve.\n", flush=True)
    attempts: list[Attempt] = [partial(ask_tacit, bench, "tacit", arguments.option)]
    attempts += [partial(ask_peer, bench, name) for name in peers]
    results = run_all(bench, arguments, find_problems(arguments), attempts)
    groups = grouped(results)
    print_table(["Suite", "Prover", "Solved", "Median", "Peak memory", "Both solve", "Ratio", "Peer alone"],
                ([suite, prover, *comparison_row(own, by_prover["tacit"])]
                 for suite, by_prover in groups.items() for prover, own in by_prover.items()))
    if arguments.plot:
        everything = list(groups.values())[-1]
        series = {prover: list(solved_times(own).values()) for prover, own in everything.items()}
        attempted = {prover: len(own) for prover, own in everything.items()}
        write_whole(arguments.plot, solved_against_time(series, attempted, bench.timeout))


def strategies_at_work(bench: Bench, options: Sequence[str], problem: Problem) -> set[str]:
    """Those that propose anything for a goal that is solved. Leaving out another can only save time."""
    run = bench.run([bench.tacit, "prove", "--json", "--stats", "--jobs", "1", "--timeout", str(bench.timeout),
                     *options, problem.path], goal_count(problem.path) * bench.timeout + GRACE_SECONDS)
    solved = {answer["goal"] for answer in run.answers() if answer.get("verdict", "unknown") != "unknown"}
    rows = re.findall(r"^(.*): strategy +(\S+) +\d+ +[1-9]", run.errors, re.MULTILINE)
    return {strategy for goal, strategy in rows if goal in solved}


def ablation(bench: Bench, arguments: argparse.Namespace) -> None:
    """A file is run again only without the strategies that are at work in it."""
    problems = find_problems(arguments)
    base = run_all(bench, arguments, problems, [partial(ask_tacit, bench, "tacit", arguments.option)])
    solved = solved_times(base)
    files = {(suite, goal.partition(" ")[0]) for suite, goal in solved}
    problems = [problem for problem in problems if (problem.suite, problem.path.name.partition(" ")[0]) in files]
    with ThreadPoolExecutor(arguments.parallel) as pool:
        at_work = dict(zip(problems, pool.map(partial(strategies_at_work, bench, arguments.option), problems)))

    def ask_without(name: str, problem: Problem) -> list[Result]:
        options = [*arguments.option, "--without", name]
        return ask_tacit(bench, name, options, problem) if name in at_work[problem] else []

    results = run_all(bench, arguments, problems, [partial(ask_without, name) for name in arguments.without])
    print(f"All strategies together solve {len(solved)} of {len(base)}.\n")
    rows = []
    for name in arguments.without:
        own = [result for result in results if result.prover == name and (result.suite, result.goal) in solved]
        lost = sorted(result.goal for result in own if not result.solved)
        ratios = [seconds / solved[goal] for goal, seconds in solved_times(own).items() if seconds and solved[goal]]
        rows.append([name, len(own), len(lost), f"{statistics.geometric_mean(ratios):.2f}" if ratios else "",
                     ", ".join(lost)])
    print_table(["Without", "Goals run again", "Lost", "Time ratio on the rest", "Which"], rows)


def renamed(bench: Bench, arguments: argparse.Namespace) -> None:
    def ask_renamed(problem: Problem) -> list[Result]:
        change = {".smt2": renaming.smtlib, ".p": renaming.tptp, ".spec": renaming.spec}[problem.path.suffix]
        text = change(problem.path.read_text("utf-8"), random.Random(f"{arguments.seed} {problem.path.name}"))
        copy = replace(problem, path=bench.write(problem.path.name, text))
        return ask_tacit(bench, "renamed", arguments.option, copy)

    attempts: list[Attempt] = [partial(ask_tacit, bench, "tacit", arguments.option), ask_renamed]
    rows = []
    for suite, by_prover in grouped(run_all(bench, arguments, find_problems(arguments), attempts)).items():
        before, after = (solved_times(by_prover[label]).keys() for label in ("tacit", "renamed"))
        rows.append([suite, len(by_prover["tacit"]), len(before), len(after), len(before - after), len(after - before)])
    print_table(["Suite", "Goals", "Solved as written", "Solved renamed", "Lost", "Gained"], rows)
