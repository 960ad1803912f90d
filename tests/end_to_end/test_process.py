"""Tacit as a process among others: terminals, signals, pipes, limits and GNU parallel."""
import contextlib
import os
import pty
import re
import resource
import signal
import subprocess
import time

from harness import FALSE, NAT, ROOT, SLOW, TACIT, TRUE, Case, answers_in

GROWING = "op grow : Nat -> Nat\nrule grow(x) -> s(grow(s(x)))\n"
# `full(n)` has n distinct subterms, and 2^n leaves once it is written out.
TREES = """data Tree = leaf | fork(Tree, Tree)
op full, same : Nat -> Tree
op twice : Tree -> Tree
var t : Tree
rule twice(t) -> fork(t, t)
rule full(0) -> leaf
rule full(s(x)) -> twice(full(x))
rule same(x) -> full(x)
"""
SMT_TREES = """(declare-datatype Tree ((leaf) (fork (left Tree) (right Tree))))
(define-fun twice ((t Tree)) Tree (fork t t))
(define-fun-rec full ((n Int)) Tree (ite (<= n 0) leaf (twice (full (- n 1)))))
"""


class Process(Case):
    def start(self, *words: str) -> subprocess.Popen[str]:
        return self.enterContext(subprocess.Popen([TACIT, *words], cwd=self.folder, text=True, stdin=subprocess.PIPE,
                                                  stdout=subprocess.PIPE, stderr=subprocess.PIPE))

    def on_terminal(self, *words: str, no_color: str = "") -> str:
        ours, theirs = pty.openpty()
        shown = b""
        with subprocess.Popen([TACIT, *words], cwd=self.folder, stdout=theirs, stderr=theirs,
                              env={**os.environ, "TERM": "xterm", "NO_COLOR": no_color}):
            os.close(theirs)
            with contextlib.suppress(OSError):
                while block := os.read(ours, 4096):
                    shown += block
        os.close(ours)
        return shown.decode()

    def test_colour_and_progress_appear_on_a_terminal_alone(self) -> None:
        words = ("prove", "--timeout=1", self.write("a.spec", NAT + TRUE + SLOW))
        shown = self.on_terminal(*words)
        self.assertIn("\x1b[32mproved", shown)
        self.assertRegex(shown, r"\r\[\d/3\] .* a\.spec: slow")
        self.assertNotRegex(self.on_terminal(*words, no_color="1"), "\x1b\\[[0-9]+m")
        piped = self.tacit(*words, status=3)
        self.assertNotIn("\x1b", piped.stdout)
        self.assertEqual(piped.stderr, "")

    def test_an_interrupt_keeps_the_answers_so_far(self) -> None:
        self.write("a.spec", NAT + TRUE + SLOW + FALSE)
        process = self.start("prove", "--json", "--jobs=1", "--timeout=500", "--certificate=c.json", "a.spec")
        assert process.stdout
        self.assertIn('"proved"', process.stdout.readline())
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.communicate(timeout=60), ("", ""))
        self.assertEqual(process.returncode, 130)
        self.assertEqual([each["answer"] for each in self.answers("verify", "a.spec", "c.json")],
                         ["verified", "absent", "absent"])

    def test_an_interrupt_ends_a_wait_for_input(self) -> None:
        process = self.start("prove", "--json", "--jobs=1", self.write("a.spec", NAT + TRUE), "-")
        assert process.stdout
        process.stdout.readline()
        time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(timeout=60), 130)

    def test_a_closed_pipe_ends_quietly(self) -> None:
        process = self.start("prove", "-")
        assert process.stdout
        process.stdout.close()
        self.assertEqual(process.communicate(NAT + TRUE)[1], "")
        self.assertEqual(process.returncode, -signal.SIGPIPE)

    def test_a_file_is_written_whole_or_not_at_all(self) -> None:
        self.write("c.json", "old")
        done = self.tacit("prove", "--certificate=c.json", self.write("a.spec", NAT + TRUE), status=2,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertIn("c.json: error: cannot be written", done.stderr)
        self.assertEqual(self.read("c.json"), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.spec", "c.json"])

    def test_limits_end_a_diverging_evaluation(self) -> None:
        self.write("a.spec", NAT + GROWING)
        for limit, reason in (("--timeout=0.2", "time limit"), ("--memory=60", "memory limit")):
            self.assertEqual(self.answers("eval", limit, "a.spec", "grow(0)", status=3)[0]["reason"], reason)

    def test_a_limit_ends_reading(self) -> None:
        self.write("a.spec", NAT + "".join(f"conjecture c{i}: x = x\n" for i in range(100_000)))
        (answer,) = self.answers("prove", "--timeout=0.001", "a.spec", status=3)
        self.assertEqual(answer["reason"], "time limit while reading")

    def test_a_limit_ends_a_wait_for_input(self) -> None:
        os.mkfifo(self.folder / "silent")
        (answer,) = self.answers("prove", "--timeout=0.1", "silent", status=3)
        self.assertEqual(answer["reason"], "time limit while reading")
        done = self.tacit("verify", "--timeout=0.3", self.write("a.spec", NAT + TRUE), "silent", status=3)
        self.assertIn("unknown: time limit", done.stderr)

    def test_a_limit_ends_the_reading_of_a_certificate(self) -> None:
        self.write("c.json", "[" + "[]," * 3_000_000)
        done = self.tacit("verify", "--memory=60", self.write("a.spec", NAT + TRUE), "c.json", status=3)
        self.assertIn("unknown: memory limit", done.stderr)

    def test_limits_end_the_printing_of_a_value(self) -> None:
        self.write("a.spec", NAT + TREES + "conjecture c: full(24) != t\n")
        self.write("a.smt2", SMT_TREES)
        for limit, reason in (("--timeout=0.3", "time limit"), ("--memory=20", "memory limit")):
            with self.subTest(limit):
                for words in (("a.spec", "full(24)"), ("a.smt2", "(full 24)")):
                    self.assertEqual(self.answers("eval", limit, *words, status=3)[0]["reason"], reason)
                (answer,) = self.answers("prove", limit, "a.spec", status=3)
                self.assertEqual(answer["reason"], reason + " while printing the answer")

    def test_a_proof_that_is_too_long_to_print_keeps_its_verdict(self) -> None:
        self.write("a.spec", (NAT + TREES + "conjecture c: full(18) = same(18)\n").replace("leaf", "leaf" * 1000))
        done = self.tacit("prove", "--proof", "--memory=60", "--certificate=c.json", "a.spec", status=3)
        self.assertRegex(done.stdout, r"^c  proved .*\n$")
        self.assertEqual(done.stderr, "a.spec: unknown: memory limit while printing the proof of c\n")
        self.tacit("verify", "a.spec", "c.json")

    def test_many_jobs_under_a_cap_on_address_space(self) -> None:
        self.write("a.spec", NAT + GROWING + "eval grow(0)\n" + "".join(f"lemma c{i}: x + 0 = x\n" for i in range(40)))
        done = self.tacit("prove", "--json", "--jobs=64", "--timeout=100", "a.spec", status=3,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)))
        self.assertEqual({each.get("verdict") or each["reason"] for each in answers_in(done.stdout)},
                         {"proved", "memory limit"})

    def test_the_recipe_for_gnu_parallel_resumes_after_a_worker_is_killed(self) -> None:
        recipe = re.search(r"```sh\n(.*?)```", (ROOT / "docs" / "many-machines.md").read_text(), re.S)
        assert recipe
        self.write("problems/it's a.spec", NAT + TRUE + FALSE)
        self.write("problems/b.spec", NAT + "".join(f"conjecture c{i}: x + {i} = {i} + x\n" for i in range(4)))
        # It stands in for `tacit`, and the first worker that is given the goal c1 is killed at work.
        self.write("bin/tacit", f"""#!/bin/sh
case "$*" in *c1*) mkdir killed 2>/dev/null && exec timeout -s KILL 0.2 '{TACIT}' prove slow.spec ;; esac
exec '{TACIT}' "$@"
""")
        self.write("slow.spec", NAT + SLOW)
        (self.folder / "bin" / "tacit").chmod(0o755)
        script = re.sub(r"--sshlogin \S+", "--sshlogin 2/:", recipe[1])
        environment = {**os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}", "HOME": str(self.folder)}
        self.execute("bash", "-c", script, env=environment, status=1)
        self.assertEqual(len(answers_in(self.read("answers.jsonl"))), 5)
        self.execute("bash", "-c", script, env=environment)
        spread, alone = answers_in(self.read("answers.jsonl")), self.answers("prove", "problems", status=1)
        self.assertCountEqual(*([(each["file"], each["goal"], each["verdict"]) for each in answers]
                                for answers in (spread, alone)))
