"""What the end-to-end tests share: the program, a scratch folder, and a few small specifications."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("TACIT_BUILD", ROOT / "build"))
TACIT = BUILD / "tacit"
SUITES = ROOT / "tests" / "suites"

Answer = dict[str, Any]
Finished = subprocess.CompletedProcess[str]

NAT = """data Nat = 0 | s(Nat)
op + : Nat, Nat -> Nat
var x, y : Nat
rule 0 + y -> y
rule s(x) + y -> s(x + y)
"""
TRUE = "conjecture right_unit: x + 0 = x\n"
FALSE = "conjecture idempotent: x + x = x\n"
# It is true, but the search for its proof has to get through 2^60 calls.
SLOW = """op spin : Nat, Nat -> Nat
rule spin(0, y) -> s(y)
rule spin(s(x), y) -> spin(x, spin(x, y))
conjecture slow: spin(60, 0) != spin(59, 1)
"""
SMT_NAT = """(declare-datatype Nat ((Z) (S (p Nat))))
(define-fun-rec add ((x Nat) (y Nat)) Nat (match x ((Z y) ((S n) (S (add n y))))))
"""


def answers_in(output: str) -> list[Answer]:
    return [json.loads(line) for line in output.splitlines()]


class Case(unittest.TestCase):
    """Runs programs in an empty folder of its own."""

    maxDiff = None

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name: str, text: str) -> str:
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def execute(self, *words: str | Path, status: int | None = 0, **options: Any) -> Finished:
        options.setdefault("input", "")
        done = subprocess.run(words, cwd=self.folder, capture_output=True, encoding="utf-8", errors="replace",
                              timeout=600, **options)
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}{done.stderr}")
        return done

    def tacit(self, *words: str | Path, status: int | None = 0, **options: Any) -> Finished:
        return self.execute(TACIT, *words, status=status, **options)

    def answers(self, command: str, *words: str | Path, status: int | None = 0, **options: Any) -> list[Answer]:
        return answers_in(self.tacit(command, "--json", "--jobs", "1", *words, status=status, **options).stdout)

    def verdicts(self, *words: str | Path, status: int | None = 0, **options: Any) -> dict[str, str]:
        return {each["goal"]: each["verdict"] for each in self.answers("prove", *words, status=status, **options)}
