"""Running and timing whole processes, and writing the results as tables."""
import json
import os
import platform
import re
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Command = Sequence[str | Path]
WORKLOAD_SECONDS = 300


class Failure(Exception):
    """A measurement cannot be made."""


@dataclass(frozen=True)
class Run:
    status: int | None  # None if it was stopped at the limit
    output: str
    errors: str
    seconds: float
    megabytes: float

    def answers(self) -> list[dict[str, Any]]:
        """Tacit's JSON Lines, without a last one that was cut short."""
        return [json.loads(line) for line in self.output.split("\n")[:-1]]


class Bench:
    def __init__(self, tacit: Path, scratch: Path, timeout: float, repeat: int) -> None:
        self.tacit = tacit
        self.scratch = scratch
        self.timeout = timeout
        self.repeat = repeat
        self.faults: list[str] = []
        self._launcher = self.compile(Path(__file__).with_name("launcher.cpp"))

    def compile(self, source: Path) -> Path:
        program = self.scratch / source.stem
        command = [os.environ.get("CXX", "c++"), "-O2", str(source), "-o", str(program)]
        try:
            subprocess.run(command, check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise Failure(f"cannot compile {source.name}: {error}") from error
        return program

    def write(self, name: str, text: str) -> Path:
        """A new file, in a folder of its own."""
        path = Path(tempfile.mkdtemp(dir=self.scratch)) / name
        path.write_text(text, encoding="utf-8")
        return path

    def run(self, command: Command, limit: float) -> Run:
        with tempfile.TemporaryDirectory(dir=self.scratch) as name:
            report, output, errors = (Path(name) / part for part in ("report", "output", "errors"))
            with output.open("wb") as out, errors.open("wb") as err:
                launched = subprocess.run([self._launcher, report, str(limit), *command], stdin=subprocess.DEVNULL,
                                          stdout=out, stderr=err, check=False)
            if launched.returncode != 0:
                raise Failure(f"cannot run {command[0]}")
            stopped, status, seconds, kibibytes = report.read_text().split()
            return Run(None if stopped == "1" else int(status), output.read_text("utf-8", "replace"),
                       errors.read_text("utf-8", "replace"), float(seconds), int(kibibytes) * 1024 / 1e6)

    def medians(self, commands: Sequence[Command], statuses: Sequence[int] = (0,), factor: int = 1) -> list[Run]:
        """The run of median time for each command. They take turns, so that a change of load affects all."""
        runs: list[list[Run]] = [[] for _ in commands]
        for _ in range(self.repeat * factor):
            for command, own in zip(commands, runs):
                own.append(self.run(command, WORKLOAD_SECONDS))
                if own[-1].status not in statuses:
                    raise Failure(f"{' '.join(map(str, command))}: {complaint(own[-1])}")
        return [sorted(own, key=lambda run: run.seconds)[len(own) // 2] for own in runs]


def complaint(run: Run) -> str:
    if run.status is None:
        return "stopped at the time limit"
    return f"exit status {run.status}: {(run.errors or run.output).strip()[:200]}"


def version_of(bench: Bench, program: str | Path) -> str:
    found = re.search(r"\d+(\.\d+)+", bench.run([program, "--version"], 10).output)
    return f"{Path(program).name} {found[0] if found else '(unknown version)'}"


def describe_setup(bench: Bench) -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    cores = len(os.sched_getaffinity(0))
    return f"{version_of(bench, bench.tacit)} on {model[1] if model else platform.machine()}, {cores} cores"


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.1f} ms"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    lines = [list(header), ["---"] * len(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(len(line[column]) for line in lines) for column in range(len(header))]
    for line in lines:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |")
    print(flush=True)


def write_whole(path: Path, text: str) -> None:
    draft = path.with_name(path.name + ".part")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise Failure(f"cannot write {path}: {error.strerror}") from error
