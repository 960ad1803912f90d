"""Each command's answers, formats and exit statuses."""
import os
import re
import xml.etree.ElementTree as xml

from harness import FALSE, NAT, SLOW, SMT_NAT, SUITES, TRUE, Case, answers_in

MISSING_CASE = "op half : Nat -> Nat\nrule half(0) -> 0\nrule half(s(s(x))) -> s(half(x))\n"


class Usage(Case):
    def test_help_and_version(self) -> None:
        self.assertRegex(self.tacit("--version").stdout, r"^tacit \d+\.\d+\.\d+\n$")
        for command in ("prove", "check", "complete", "eval", "verify", "explore", "export"):
            self.assertIn(command, self.tacit("--help").stdout)
            self.assertIn("--timeout", self.tacit(command, "--help").stdout)

    def test_mistakes_get_a_message_and_no_answer(self) -> None:
        self.write("a.spec", NAT + TRUE)
        self.write("empty/notes.txt", "")
        for words in ("", "proof a.spec", "prove", "prove missing.spec", "prove empty", "prove --timeout 0 a.spec",
                      "prove --timeout nan a.spec", "prove --jobs 0 a.spec", "prove --memory -1 a.spec",
                      "prove --format xml a.spec", "prove --without luck a.spec", "prove --json --proof a.spec",
                      "prove --goal other a.spec", "prove --html no/such/folder.html a.spec",
                      "prove --certificate a.spec a.spec", "prove --certificate c.json a.spec a.spec",
                      "eval a.spec", "eval a.spec s(", "verify a.spec a.spec", "complete empty",
                      "prove - a.spec -"):
            with self.subTest(words):
                done = self.tacit(*words.split(), status=2)
                self.assertEqual(done.stdout, "")
                self.assertNotEqual(done.stderr, "")
        self.assertEqual(self.read("a.spec"), NAT + TRUE)

    def test_a_strategy_that_is_gone_may_still_be_left_out(self) -> None:
        done = self.tacit("prove", "--without", "cross-fertilise", "--without", "monotonicity",
                          self.write("a.spec", NAT + TRUE))
        self.assertIn("proved", done.stdout)

    def test_an_error_has_a_caret_under_its_character(self) -> None:
        self.write("a.spec", NAT + "conjecture größe:\tx + zero = x\n")
        lines = self.tacit("prove", "a.spec", status=2).stderr.splitlines()
        self.assertRegex(lines[0], r"^a\.spec:6:23: error: .*zero")
        self.assertEqual(lines[2].index("^"), lines[1].index("zero"))


class Prove(Case):
    def test_the_gravest_outcome_is_the_exit_status(self) -> None:
        for goals, status in ((TRUE, 0), (TRUE + SLOW, 3), (SLOW + FALSE, 1), ("", 2), ("assume a: x = x\n", 2)):
            with self.subTest(goals):
                self.tacit("prove", "--timeout=0.5", self.write("a.spec", NAT + goals), status=status)

    def test_json_lines(self) -> None:
        self.write("a.spec", NAT + TRUE + FALSE + "eval 2 + 2\n" + SLOW)
        answers = self.answers("prove", "--timeout=0.5", "a.spec", status=1)
        for each in answers:
            self.assertEqual(each.pop("file"), "a.spec")
            self.assertIsInstance(each.pop("seconds"), float)
        self.assertEqual(answers[0], {"goal": "right_unit", "verdict": "proved", "lemmas": [], "assumes": []})
        self.assertEqual(answers[1]["counterexample"], {"x": "1"})
        self.assertEqual(answers[2], {"eval": "2 + 2", "normal_form": "4"})
        self.assertEqual(answers[3]["verdict"], "unknown")
        self.assertRegex(answers[3]["reason"], "^(time limit|memory limit|gave up)")

    def test_assumptions_are_named(self) -> None:
        self.write("a.spec", NAT + "partial op f : Nat -> Nat\nassume fixed: f(x) = x\nconjecture c: f(f(x)) = x\n")
        self.assertEqual(self.answers("prove", "--certificate=c.json", "a.spec")[0]["assumes"], ["fixed"])
        self.assertEqual(self.tacit("verify", "a.spec", "c.json").stdout, "c  verified  assumes fixed\n")

    def test_text_keeps_the_order_of_files_and_goals(self) -> None:
        self.write("all/a.spec", NAT + SLOW + TRUE)
        self.write("all/deeper/b.SPEC", NAT + FALSE)
        output = self.tacit("prove", "--jobs=4", "--timeout=0.5", "all", status=1).stdout
        self.assertEqual(re.findall(r"^\S+", output, re.M),
                         ["all/a.spec", "slow", "right_unit", "all/deeper/b.SPEC", "idempotent", "1"])

    def test_a_bad_file_does_not_stop_the_others(self) -> None:
        done = self.tacit("prove", "--json", self.write("a.spec", "rule"), self.write("b.spec", NAT + TRUE), status=2)
        self.assertEqual([each["verdict"] for each in answers_in(done.stdout)], ["proved"])
        self.assertIn("a.spec:1:", done.stderr)

    def test_a_bad_function_is_reported_once_and_hides_no_other_goal(self) -> None:
        goals = "conjecture a: half(x + x) = x\nconjecture b: half(0 + 0) = 0\n" + TRUE
        done = self.tacit("prove", "--json", self.write("a.spec", NAT + MISSING_CASE + goals), status=2)
        self.assertEqual([each["goal"] for each in answers_in(done.stdout)], ["right_unit"])
        self.assertEqual(done.stderr.count("error:"), 1)

    def test_choosing_and_listing_goals(self) -> None:
        self.write("a.spec", NAT + TRUE + FALSE + "eval 1\n")
        self.assertEqual(self.verdicts("--goal", "right_unit", "a.spec"), {"right_unit": "proved"})
        self.assertEqual(self.tacit("prove", "--list", "a.spec").stdout, "a.spec\tright_unit\na.spec\tidempotent\n")

    def test_imports_are_found_by_option_and_by_variable(self) -> None:
        self.write("mine/base.spec", NAT)
        self.write("a.spec", 'import "base.spec"\nvar x : Nat\n' + TRUE)
        self.tacit("prove", "a.spec", status=2)
        self.tacit("prove", "-I", "mine", "a.spec")
        self.tacit("prove", "a.spec", env={**os.environ, "TACIT_PATH": "nowhere:mine"})

    def test_files_as_editors_save_them(self) -> None:
        smt = SMT_NAT + "(prove (forall ((é Nat)) (= (add é é) é)))\n".replace("é", "|é|")
        for suffix, text in ((".spec", NAT + "-- café\n" + TRUE + FALSE), (".smt2", smt)):
            expected = self.verdicts(self.write("clean" + suffix, text), status=1)
            self.assertEqual(self.verdicts("-", input=text, status=1), expected)
            for encoding, newline in (("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")):
                with self.subTest(suffix=suffix, encoding=encoding):
                    path = self.folder / ("my file" + suffix.upper())
                    path.write_bytes(text.strip().replace(" ", "\t").replace("\n", newline).encode(encoding))
                    self.assertEqual(self.verdicts(path, status=1), expected)

    def test_as_an_smt_solver(self) -> None:
        script = SMT_NAT + "(declare-const a Nat)\n" + "".join(
            f"(push 1)(assert (not (= (add a {b}) a)))(check-sat)(pop 1)\n" for b in ("Z", "a"))
        self.assertEqual(self.tacit("prove", "--format=smtlib", "-", input=script, status=1).stdout,
                         "unsat\nsat\n(\n  (define-fun a () Nat (S Z))\n)\n")
        self.assertRegex(self.tacit("prove", "--format=smtlib", "-", input="(assert", status=2).stdout, r'^\(error "')

    def test_as_a_tptp_prover(self) -> None:
        for goal, word, status in (("cnf(g, negated_conjecture, f(f(f(a))) != f(a)).", "Unsatisfiable", 0),
                                   ("cnf(g, negated_conjecture, f(a) != a).", "Satisfiable", 1),
                                   ("fof(g, conjecture, f(f(f(a))) = f(a)).", "Theorem", 0),
                                   ("fof(g, conjecture, f(a) = a).", "CounterSatisfiable", 1),
                                   ("fof(g, question, ? [X] : f(X) = a).", "Theorem", 0),
                                   ("cnf(i, axiom, b = b). fof('g,h', conjecture, a = a).", "Theorem", 0),
                                   ("cnf(", "InputError", 2)):
            with self.subTest(goal):
                self.write("P1.p", "cnf(twice, axiom, f(f(X)) = X).\n" + goal)
                output = self.tacit("prove", "--format=szs", "P1.p", status=status).stdout
                self.assertRegex(output, f"^% SZS status {word} for P1")

    def test_junit(self) -> None:
        self.tacit("prove", "--junit=r.xml", self.write("<a>&.spec", NAT + TRUE + FALSE), self.write("b.spec", "op"),
                   status=2)
        good, bad = xml.parse(self.folder / "r.xml").getroot()
        self.assertEqual([good.get(key) for key in ("name", "tests", "failures")], ["<a>&.spec", "2", "1"])
        self.assertIn("x = 1", good.findtext("testcase[@name='idempotent']/failure", ""))
        self.assertIn("b.spec:1:", bad.findtext("testcase/error", ""))


class OtherCommands(Case):
    def test_eval(self) -> None:
        self.write("a.spec", NAT + "partial op f : Nat -> Nat\neval 1 + 1\neval 1 + x\neval f(0 + 0)\n")
        self.assertEqual(self.tacit("eval", "a.spec").stdout, "2\ns(x)\nf(0)\n")
        self.assertEqual(self.tacit("eval", "a.spec", "500000 + 500000").stdout, "1000000\n")
        self.assertEqual(self.tacit("eval", self.write("a.smt2", SMT_NAT), "(add (S Z) Z)").stdout, "(S Z)\n")

    def test_long_integers_are_printed_whole(self) -> None:
        digits = "7" + "0" * 1500 + "123" * 700
        self.assertEqual(self.tacit("eval", self.write("a.smt2", SMT_NAT), f"(- 0 {digits})").stdout, f"(- {digits})\n")

    def test_eval_completes_equations_first(self) -> None:
        self.write("a.spec", "sort S\nop a : S\nop f : S -> S\nvar x : S\nequation x = f(f(x))\n")
        self.assertEqual(self.tacit("eval", "a.spec", "f(f(f(a)))").stdout, "f(a)\n")

    def test_check(self) -> None:
        self.assertEqual([each["answer"] for each in self.answers("check", self.write("a.spec", NAT))], ["yes"] * 4)
        last = self.answers("check", self.write("b.spec", NAT + MISSING_CASE), status=1)[-1]
        self.assertEqual((last["property"], last["answer"], last["witness"]), ("completeness", "no", "half(1)"))

    def test_a_completed_system_is_read_back(self) -> None:
        for name in ("group", "exponent_two", "unorientable", "equations_first"):
            with self.subTest(name):
                path = SUITES / "completion" / f"{name}.spec"
                first = self.answers("complete", path)[0]
                second = self.answers("complete", self.write("again.spec", self.tacit("complete", path).stdout))[0]
                self.assertEqual(second["answer"], first["answer"])
                if first["answer"] != "ground":  # only then is the reduced system unique
                    self.assertEqual(len(second["rules"]), len(first["rules"]))

    def test_a_completed_system_keeps_attributes_and_quotes(self) -> None:
        self.write("a.spec", "data B = e | **(B, B) comm infixr 5\nop f : B -> B\nvar `x y` : B\n"
                             "equation f(`x y` ** e) = e\n")
        self.write("b.spec", self.tacit("complete", "a.spec").stdout + "identity i: f(e) ** e = e ** f(e)\n")
        self.assertEqual(self.verdicts("b.spec"), {"i": "proved"})

    def test_completion_traces_its_inferences(self) -> None:
        done = self.tacit("complete", "--trace", self.write("a.trs", "(VAR x) (RULES f(f(x)) -> g(x))"))
        self.assertIn("Orientation", done.stderr)
        self.tacit("check", self.write("b.trs", done.stdout))

    def test_explored_laws_can_be_pasted(self) -> None:
        laws = self.tacit("explore", self.write("a.spec", NAT)).stdout
        self.assertRegex(laws, r"(\w+) \+ (\w+) = \2 \+ \1\n")
        self.assertEqual(set(self.verdicts(self.write("b.spec", NAT + laws)).values()), {"proved"})

    def test_an_exported_goal_keeps_its_verdict(self) -> None:
        self.write("a.spec", NAT + TRUE + FALSE)
        self.tacit("export", "a.spec", status=2)
        for goal, status in (("right_unit", 0), ("idempotent", 1)):
            for options in ((), ("--equations",)):
                script = self.tacit("export", "--goal", goal, *options, "a.spec").stdout
                self.tacit("prove", "-", input=script, status=status)
