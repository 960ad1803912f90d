#!/usr/bin/env python3
"""Measure Tacit beside the installed peers. Every time is that of a whole process.

    benchmark.py provers FOLDER...     beside cvc5, Z3 and E: a table, ratios and a plot
    benchmark.py eval                  beside Maude, on generated workloads
    benchmark.py startup               one trivial goal, beside an empty C++ program
    benchmark.py jobs PATH...          --jobs 2 beside --jobs 1
    benchmark.py threads FOLDER...     the same for single goals that take over 0.5 s
    benchmark.py baseline FOLDER...    single goals on which the --baseline takes over 50 ms
    benchmark.py scaling               ten times the rules, the goals and the size of a term
    benchmark.py unrelated             one goal among 1,000 unrelated functions
    benchmark.py rounds                `tacit solve` over a pipe, beside Z3
    benchmark.py reading               a `.spec` of 11 MB, beside the --baseline
    benchmark.py ablation FOLDER... --without STRATEGY...
    benchmark.py renamed FOLDER...     with every symbol renamed and the definitions reordered

Tables go to standard output, as Markdown. The exit status is 1 if two runs contradict each other or one
fails, and 2 for bad usage.
"""
import argparse
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

sys.dont_write_bytecode = True
import evaluation  # noqa: E402
import growth  # noqa: E402
import hard_goals  # noqa: E402
import provers  # noqa: E402
import reading  # noqa: E402
import rounds  # noqa: E402
from measure import Bench, Failure, describe_setup  # noqa: E402

Mode = Callable[[Bench, argparse.Namespace], None]
MODES: dict[str, Mode] = {
    "provers": provers.compare,
    "eval": evaluation.compare,
    "startup": growth.startup,
    "jobs": growth.jobs,
    "threads": hard_goals.threads,
    "baseline": hard_goals.baseline,
    "scaling": growth.scaling,
    "unrelated": growth.unrelated,
    "rounds": rounds.compare,
    "reading": reading.compare,
    "ablation": provers.ablation,
    "renamed": provers.renamed,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("mode", choices=MODES)
    parser.add_argument("paths", nargs="*", type=Path, metavar="PATH")
    parser.add_argument("--tacit", type=Path, default=Path(__file__).resolve().parents[2] / "build" / "tacit")
    parser.add_argument("--baseline", type=Path, metavar="PROGRAM", help="an earlier build of Tacit, to compare with")
    parser.add_argument("--timeout", type=float, default=5, help="seconds for each goal (default 5)")
    parser.add_argument("--parallel", type=int, default=1, help="problems at a time, one core each (default 1)")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the files or workloads that match")
    parser.add_argument("--peers", nargs="*", choices=provers.PEERS, default=list(provers.DEFAULT_PEERS))
    parser.add_argument("--option", action="append", default=[], help="for `tacit prove`, as --option=--no-testing")
    parser.add_argument("--without", nargs="+", default=[], metavar="STRATEGY", help="for `ablation`, each in turn")
    parser.add_argument("--repeat", type=int, default=5, help="runs of a generated workload; the median counts")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the size of generated workloads")
    parser.add_argument("--seed", type=int, default=1, help="for `renamed`")
    parser.add_argument("--plot", type=Path, metavar="FILE.svg", help="goals solved against time")
    parser.add_argument("--tsv", type=Path, metavar="FILE", help="one line for each goal and prover")
    arguments = parser.parse_intermixed_args()
    if arguments.mode in ("provers", "jobs", "threads", "baseline", "ablation", "renamed") and not arguments.paths:
        parser.error(f"{arguments.mode} needs a folder of problems")
    if arguments.mode == "ablation" and not arguments.without:
        parser.error("ablation needs --without; `tacit prove --help` lists the strategies")
    if min(arguments.timeout, arguments.parallel, arguments.repeat, arguments.scale) <= 0:
        parser.error("--timeout, --parallel, --repeat and --scale must be positive")
    for path in [arguments.tacit, *arguments.paths]:
        if not path.exists():
            parser.error(f"{path} does not exist")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="tacit-benchmark-") as scratch:
        try:
            bench = Bench(arguments.tacit.resolve(), Path(scratch), arguments.timeout, arguments.repeat)
            print(describe_setup(bench), end="\n\n", flush=True)
            MODES[arguments.mode](bench, arguments)
        except Failure as failure:
            print(f"benchmark: {failure}", file=sys.stderr)
            return 1
    for fault in bench.faults:
        print(f"benchmark: {fault}", file=sys.stderr)
    return int(bool(bench.faults))


if __name__ == "__main__":
    sys.exit(main())
