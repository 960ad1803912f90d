"""Several threads give the answers of one. `.ci/run threads` runs these tests under ThreadSanitizer, which
reports a race on standard error and by the exit status."""
import re
from pathlib import Path

from harness import NAT, ROOT, SUITES, Case, answers_in

LAWS = ("x + 0 = x", "x + s(y) = s(x + y)", "x + y = y + x", "x + (y + x) = (x + x) + y", "x + x = x")


class Threads(Case):
    def outcomes(self, command: str, jobs: int, *words: str | Path, status: int) -> tuple[list[list[str]], list[str]]:
        done = self.tacit(command, "--json", "--timeout=300", f"--jobs={jobs}", *words, status=status)
        fields = ("file", "goal", "verdict", "property", "answer", "normal_form")
        answers = sorted([each.get(field, "") for field in fields] for each in answers_in(done.stdout))
        return answers, sorted(done.stderr.splitlines())

    def compare(self, command: str, *words: str | Path, status: int) -> None:
        alone = self.outcomes(command, 1, *words, status=status)
        self.assertGreater(len(alone[0]), 10)
        for jobs in (2, 4):
            self.assertEqual(self.outcomes(command, jobs, *words, status=status), alone)

    def test_folders_in_every_format_and_faulty_files(self) -> None:
        for number in range(4):
            self.write(f"faulty/{number}.spec", NAT + "rule x +" + " (" * number)
        self.compare("prove", "--html=p.html", "--dot=p.dot", "--junit=p.xml", "faulty", SUITES / "paper",
                     ROOT / "tests" / "fuzz" / "seeds", status=2)

    def test_many_goals_that_share_lemmas(self) -> None:
        goals = "".join(f"{'lemma' if number < 3 else 'conjecture'} c{number}: {law}\neval {number} + 2\n"
                        for number, law in enumerate(LAWS * 8))
        self.compare("prove", "--certificate=c.json", self.write("a.spec", NAT + goals), status=1)
        self.tacit("verify", "a.spec", "c.json")

    def test_goals_that_wait_for_imported_lemmas(self) -> None:
        goals = "".join(f"conjecture c{number}: length(rev(xs ++ ys)) + {number} = {number} + length(ys ++ xs)\n"
                        for number in range(12))
        self.compare("prove", self.write("a.spec", 'import "lists.spec"\nvar xs, ys : List(a)\n' + goals), status=0)

    def test_two_threads_on_one_goal(self) -> None:
        program = re.search(r"```spec tree.spec\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
        assert program
        self.write("a.spec", program[1] + "conjecture wrong: has(x, ins(y, ins(z, a))) ==> x * y != 1234 + z\n")
        for goal, status in (("keeps_keys", 0), ("wrong", 1)):
            self.tacit("prove", "--jobs=2", "--timeout=300", f"--goal={goal}", f"--certificate={goal}.json", "a.spec",
                       status=status)
        self.assertIn("verified", self.tacit("verify", "a.spec", "keeps_keys.json").stdout)

    def test_checks(self) -> None:
        self.compare("check", ROOT / "specs", status=0)
