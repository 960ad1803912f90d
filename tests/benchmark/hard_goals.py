"""Goals that take a while, each in a process of its own: beside an earlier build, and with a second thread."""
import argparse
import json
import statistics
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from measure import Bench, Failure, Run, complaint, duration, print_table
from provers import GRACE_SECONDS, find_problems

SLOW_FOR_THE_BASELINE = 0.05
SLOW_FOR_ONE_THREAD = 0.5
SOLVED = (0, 1)


@dataclass(frozen=True)
class Goal:
    suite: str
    path: Path
    name: str


@dataclass(frozen=True)
class Setting:
    program: Path
    jobs: int


def goals_of(bench: Bench, arguments: argparse.Namespace) -> list[Goal]:
    return [Goal(problem.suite, problem.path, json.loads(line)["goal"]) for problem in find_problems(arguments)
            for line in bench.run([bench.tacit, "prove", "--list", "--json", problem.path], 60).output.splitlines()]


def prove(bench: Bench, arguments: argparse.Namespace, setting: Setting, goal: Goal) -> Run:
    run = bench.run([setting.program, "prove", "--jobs", str(setting.jobs), "--timeout", str(bench.timeout),
                     *arguments.option, f"--goal={goal.name}", goal.path], bench.timeout + GRACE_SECONDS)
    if run.status not in (*SOLVED, 3):
        bench.faults.append(f"{setting.program} on {goal.path}: {complaint(run)}")
    return run


def race(bench: Bench, arguments: argparse.Namespace, slow: float, old: Setting,
         new: Setting) -> Callable[[Goal], tuple[Run, Run] | None]:
    """The new setting runs only where the old one solves the goal, and is slow."""
    def both(goal: Goal) -> tuple[Run, Run] | None:
        before = prove(bench, arguments, old, goal)
        if before.status not in SOLVED or before.seconds <= slow:
            return None
        after = prove(bench, arguments, new, goal)
        if after.status in SOLVED and after.status != before.status:
            bench.faults.append(f"{goal.path} {goal.name}: the two verdicts differ")
        return before, after
    return both


def report(goals: Sequence[Goal], pairs: Sequence[tuple[Run, Run] | None], header: Sequence[str]) -> None:
    """A goal that is lost counts with the time that it used up."""
    suites: dict[str, list[tuple[Goal, Run, Run]]] = {}
    for goal, pair in zip(goals, pairs):
        if pair:
            suites.setdefault(goal.suite, []).append((goal, *pair))
    if len(suites) > 1:
        suites["(all)"] = [entry for entries in suites.values() for entry in entries]
    rows = []
    for suite, entries in suites.items():
        before, after = (statistics.geometric_mean(run.seconds for run in runs)
                         for runs in ([entry[1] for entry in entries], [entry[2] for entry in entries]))
        lost = [f"{goal.path.name} {goal.name}" for goal, _, run in entries if run.status not in SOLVED]
        rows.append([suite, len(entries), duration(before), duration(after), f"{before / after:.2f}", ", ".join(lost)])
    print_table(["Suite", "Goals", *header, "Ratio", "Lost"], rows)


def baseline(bench: Bench, arguments: argparse.Namespace) -> None:
    if not arguments.baseline:
        raise Failure("this needs --baseline")
    goals = goals_of(bench, arguments)
    both = race(bench, arguments, SLOW_FOR_THE_BASELINE, Setting(arguments.baseline, 1), Setting(bench.tacit, 1))
    with ThreadPoolExecutor(arguments.parallel) as pool:
        report(goals, list(pool.map(both, goals)), ["Baseline", "Tacit"])


def threads(bench: Bench, arguments: argparse.Namespace) -> None:
    goals = goals_of(bench, arguments)
    both = race(bench, arguments, SLOW_FOR_ONE_THREAD, Setting(bench.tacit, 1), Setting(bench.tacit, 2))
    report(goals, [both(goal) for goal in goals], ["--jobs 1", "--jobs 2"])
