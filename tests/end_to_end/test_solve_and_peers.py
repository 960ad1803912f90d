"""On random scripts, `tacit solve` never disagrees with both Z3 and cvc5, and one of them accepts each model.
TACIT_SEEDS=FIRST:END chooses other scripts."""
import collections
import os
import random
import re
import shutil
import subprocess
import unittest
from collections.abc import Iterator

from harness import Case
from random_scripts import Generator, Script

PEERS = (["z3", "-in", "-T:5"], ["cvc5", "--lang=smt2", "--strings-exp", "--fmf-fun", "--tlimit=5000"])


def answers_of_peers(script: str) -> Iterator[str]:
    for peer in PEERS:
        done = subprocess.run(peer, input=f"(set-logic ALL) {script} (check-sat)", capture_output=True, text=True)
        yield done.stdout.strip()


def text_of(script: Script, declarations: list[str], assertions: list[str]) -> str:
    return "\n".join([*declarations, *script.definitions, *(f"(assert {each})" for each in assertions)])


def substituted(script: Script, model: list[str]) -> str:
    """A selector or a division that the model defines is replaced by that definition wherever it is used."""
    text = text_of(script, model, script.assertions)
    for name in re.findall(r"\(define-fun (pred|hd|tl|flag|left|right) ", text):
        text = re.sub(rf"(?<=[( ]){name} ", f"{name}! ", text)
    for name in ("div", "mod"):
        if found := re.search(rf"\(define-fun {name}0 .*", text):
            rest = text.replace(found[0], "").replace(f"({name} ", f"({name}! ")
            text = (found[0].replace(f"{name}0", f"{name}!0") +
                    f"(define-fun {name}! ((a Int) (b Int)) Int (ite (= b 0) ({name}!0 a b) ({name} a b)))" + rest)
    return script.data + text


GROUND_SORTS = {"Int": "ijk", "Bool": "pq", "U": "uvw", "L": "lm", "E": "de", "(Array Int U)": "ab"}
GROUND_DECLARATIONS = """(declare-sort U 0) (declare-datatype L ((nil) (cons (hd U) (tl L))))
    (declare-datatype E ((red) (green))) (declare-fun f (Int) Int) (declare-fun g (U L) U) (declare-fun r (E L) Bool)
    """ + "".join(f"(declare-const {name} {sort})" for sort, names in GROUND_SORTS.items() for name in names)
GROUND_FORMS = {
    "Int": ["0", "1", "(+ I I)", "(- I I)", "(* 2 I)", "(f I)", "(div I 3)", "(mod I 2)", "(ite B I I)"],
    "Bool": ["(not B)", "(or B B)", "(=> B B)", "(= B B)", "(< I I)", "(= I I)", "(= U U)", "(= L L)", "(distinct E E)",
             "(distinct L L L)", "(r E L)", "((_ is cons) L)"],
    "U": ["(g U L)", "(hd L)", "(select A I)"], "L": ["nil", "(cons U L)", "(tl L)"], "E": ["red", "(ite B E E)"],
    "(Array Int U)": ["(store A I U)"]}


def ground_term(rng: random.Random, sort: str, depth: int) -> str:
    if depth == 0 or (sort != "Bool" and rng.random() < 0.4):
        return rng.choice(GROUND_SORTS[sort])
    sorts = dict(zip("IBULEA", GROUND_SORTS))
    return re.sub(r"\b[A-Z]\b", lambda hole: ground_term(rng, sorts[hole[0]], depth - 1), rng.choice(GROUND_FORMS[sort]))


@unittest.skipUnless(all(shutil.which(peer[0]) for peer in PEERS), "needs z3 and cvc5")
class Peers(Case):
    def solve(self, text: str) -> list[str]:
        done = self.tacit("solve", "--timeout", "0.5", input=text, status=None)
        self.assertIn(done.returncode, (0, 2), done.stdout)
        return done.stdout.splitlines()

    def examine(self, script: Script, history: int) -> str:
        text = script.data + text_of(script, script.declarations, script.assertions)
        plain = [each for each in script.assertions if not re.search("forall|exists", each)]
        # Earlier rounds leave lemmas and a workspace behind.
        rounds = [f"(push) (assert (not {each})) (check-sat) (pop)" for each in plain[:history]]
        answer, *rest = self.solve(f"{script.data} {text_of(script, script.declarations, [])} {' '.join(rounds)}"
                                   f"{' '.join(f'(assert {each})' for each in script.assertions)} (check-sat)"
                                   f"(get-value (true {' '.join(plain)})) (get-model)")[len(rounds):]
        self.assertIn(answer, ("sat", "unsat", "unknown"), text)
        if answer == "unsat":
            self.assertFalse(all(each == "sat" for each in answers_of_peers(text)), text)
        if answer == "sat":
            self.assertEqual(rest[0], "(" + " ".join(f"({each} true)" for each in ["true", *plain]) + ")", text)
            filled = substituted(script, rest[2:-1])
            self.assertNotIn("declare-const", filled)
            self.assertTrue(any(each == "sat" for each in answers_of_peers(filled)), filled)
        return answer

    def test_random_scripts(self) -> None:
        seeds = range(*map(int, os.environ.get("TACIT_SEEDS", "0:100").split(":")))
        tally: collections.Counter[str] = collections.Counter()
        for seed in seeds:
            with self.subTest(seed=seed):
                tally[self.examine(Generator(seed).script(), history=seed % 3)] += 1
        if "TACIT_SEEDS" in os.environ:
            print(dict(tally))
        self.assertGreater(min(tally["sat"], tally["unsat"]), len(seeds) // 5)

    def test_one_session_of_rounds_without_quantifiers(self) -> None:
        first, end = map(int, os.environ.get("TACIT_SEEDS", "0:300").split(":"))
        rounds = ["".join(f"(assert {ground_term(rng, 'Bool', rng.randint(1, 3))})" for _ in range(rng.randint(4, 16)))
                  for rng in map(random.Random, range(first, end))]
        session = GROUND_DECLARATIONS + "".join(f"(push 1) {each} (check-sat) (pop 1)" for each in rounds)
        theirs = subprocess.run(["z3", "-in"], input=session, capture_output=True, text=True, check=True).stdout.split()
        ours = self.solve(session)
        for each, own, other in zip(rounds, ours, theirs, strict=True):
            self.assertIn(own, (other, "unknown"), each)
        if "TACIT_SEEDS" in os.environ:
            print(dict(collections.Counter(ours)))
        self.assertLess(ours.count("unknown"), len(rounds) // 20)
        self.assertGreater(min(ours.count("sat"), ours.count("unsat")), len(rounds) // 10)
