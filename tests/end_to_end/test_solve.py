"""`tacit solve` speaks SMT-LIB as a solver does."""
import itertools
import re
import resource
import select
import signal
import subprocess

from harness import SMT_NAT, TACIT, Case

LISTS = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))"


class Scripts(Case):
    def replies(self, script: str, status: int = 0, timeout: int = 60) -> list[str]:
        return self.tacit("solve", "--timeout", str(timeout), input=script, status=status).stdout.splitlines()

    def check(self, declarations: str, cases: dict[str, str]) -> None:
        script = "".join(f"(push) (assert {formula}) (check-sat) (pop)" for formula in cases)
        self.assertEqual(dict(zip(cases, self.replies(declarations + script))), cases)


class Pipe(Case):
    def start(self, **options: object) -> subprocess.Popen[bytes]:
        solver = self.enterContext(subprocess.Popen([TACIT, "solve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                                    bufsize=0, **options))
        self.addCleanup(solver.kill)
        return solver

    def ask(self, solver: subprocess.Popen[bytes], command: str) -> str:
        solver.stdin.write(command.encode())
        self.assertTrue(select.select([solver.stdout], [], [], 60)[0], f"no reply to {command}")
        return solver.stdout.readline().decode().rstrip("\n")

    def test_each_reply_comes_before_the_next_command(self) -> None:
        solver = self.start()
        for command, reply in (("(set-option :print-success true)", "success"),
                               ("(declare-const |k)| Int)", "success"),
                               ("(assert ; not yet )\n (> |k)| 2))", "success"),
                               ("(push 1)", "success"),
                               ("(assert (< |k)| 4))", "success"),
                               ("(check-sat)", "sat"),
                               ("(get-value (|k)| (+ 1   1)))", "((|k)| 3) ((+ 1 1) 2))"),
                               ("(get-info :assertion-stack-levels)", "(:assertion-stack-levels 1)"),
                               ("(check-sat-assuming ((= |k)| 7)))", "unsat"),
                               ("(pop 1)", "success"),
                               ("(check-sat-assuming ((= |k)| 7)))", "sat"),
                               ('(echo "a "" ) ;")', '"a "" ) ;"'),
                               ("(get-proof)", "unsupported"),
                               ("(exit)", "success")):
            self.assertEqual(self.ask(solver, command), reply, command)
        self.assertEqual(solver.wait(60), 0)

    def test_a_thousand_rounds(self) -> None:
        solver = self.start()
        solver.stdin.write(b"(declare-const k Int) (assert (< k 500))")
        replies = [self.ask(solver, f"(push) (assert (>= k {i})) (check-sat) (pop)") for i in range(1000)]
        self.assertEqual(replies, ["sat"] * 500 + ["unsat"] * 500)

    def test_an_interrupt_ends_the_wait(self) -> None:
        solver = self.start()
        self.assertEqual(self.ask(solver, "(check-sat)"), "sat")
        solver.send_signal(signal.SIGINT)
        self.assertEqual(solver.wait(60), 130)

    def test_endless_input_gets_an_error_in_little_memory(self) -> None:
        for start, piece, message in ((b"", b"x", "expected a command"), (b"", b"\0", "expected a command"),
                                      (b"", b"(", "nesting is deeper"), (b"", b" ", "line is longer"),
                                      (b";", b"x", "line is longer"), (b'(echo "', b"x", "command is longer"),
                                      (b"(assert (and", b" true", "command is longer")):
            solver = self.start(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (256 << 20,) * 2))
            with self.assertRaises(BrokenPipeError):
                for chunk in itertools.chain([start], itertools.repeat(piece * 65536, 1024)):
                    solver.stdin.write(chunk)
            self.assertRegex(solver.stdout.readline().decode(), f'^\\(error ".*{message}')
            self.assertEqual(solver.wait(60), 2)


class Commands(Scripts):
    def test_a_wrong_command_changes_nothing(self) -> None:
        for command, message in (("(declare-const x Oops)", "18: unknown sort `Oops`"),
                                 ("(assert (! (+ 1 1) :named x))", "12: this term has sort `Int`"),
                                 ("(define-fun-rec x ((n Int)) Int (x n n))", "34: `x` takes 1 argument"),
                                 ("(declare-datatype T ((x (y T))))", "19: the data type `T` has no value"),
                                 ("(pop 1)", "1: cannot pop 1 level with 0 pushed"),
                                 ("(get-model)", "1: `get-model` needs the answer `sat`"),
                                 ("(get-unsat-core)", "1: `get-unsat-core` needs the answer `unsat`"),
                                 ("(get-info :reason-unknown)", "1: `:reason-unknown` needs the answer `unknown`"),
                                 ("(set-option :print-success 1)", "28: `:print-success` takes `true` or `false`"),
                                 ("(exit now)", "1: expected `(exit)`"),
                                 ("(echo x)", "1: expected `(echo STRING)`"),
                                 ("()", "1: expected a command"),
                                 ("stray words", "1: expected a command"),
                                 (")", "1: this `)` closes nothing"),
                                 ("(assert \x01 false)", "9: the control character U+0001"),
                                 ("(" * 10_001 + ")" * 10_001, "10001: nesting is deeper")):
            error, *rest = self.replies(f"{command} (declare-const x Bool) (assert x) (check-sat)", status=2)
            self.assertIn(f'(error "line 1 column {message}', error)
            self.assertEqual(rest, ["sat"])
        self.assertEqual(self.replies("(check-sat)\r\n(assert", status=2),
                         ["sat", '(error "line 2 column 1: this `(` is never closed")'])
        self.assertIn("cannot read the file", self.tacit("solve", "absent.smt2", status=2).stdout)

    def test_levels_and_resets(self) -> None:
        self.assertEqual(self.replies("""\ufeff(push 2) (declare-const x Int) (assert false) (check-sat) (pop 1)
            (declare-const x Bool) (check-sat) (reset) (set-option :global-declarations true)
            (push) (declare-const x Int) (pop) (assert (< x x)) (check-sat) (reset-assertions) (assert (= x 1))
            (check-sat) (get-option :global-declarations) (reset) (get-option :global-declarations)
            (declare-const x Bool) (get-option :other) (set-option :other 1) (get-info :other) (exit) (check-sat)"""),
                         ["unsat", "sat", "unsat", "sat", "true", "false"] + ["unsupported"] * 3)

    def test_an_answer_lasts_until_the_assertions_change(self) -> None:
        replies = self.replies("""(declare-const k Int) (assert (= k -2)) (check-sat) (define-fun j () Int (* k k))
            (get-value (j)) (assert (> k 0)) (get-value (j))""", status=2)
        self.assertEqual(replies[:2], ["sat", "((j 4))"])
        self.assertIn("needs the answer `sat`", replies[2])

    def test_cores(self) -> None:
        self.assertEqual(self.replies(SMT_NAT + """(declare-const n Nat) (declare-const k Int) (declare-const q Bool)
            (assert (! (> k 0) :named |a b|)) (assert (! (< k 9) :named idle)) (assert (=> q (< k 0)))
            (check-sat-assuming (q (> k (- 5)))) (get-unsat-core) (get-unsat-assumptions)
            (assert (! (distinct (add n Z) n) :named unit)) (check-sat) (get-unsat-core)"""),
                         ["unsat", "(|a b| q)", "(q)", "unsat", "(unit)"])

    def test_an_assertion_that_is_not_read_in_time_prevents_sat(self) -> None:
        script = f"(set-option :timeout 1) (assert (and {'(< 0 1) ' * 200_000} false)) (set-option :timeout 0) (check-sat)"
        self.assertIn(self.replies(script), (["unknown"], ["unsat"]))

    def test_a_command_that_is_refused_for_a_limit_prevents_sat(self) -> None:
        deep = "(not " * 10_000 + "false" + ")" * 10_000
        for command in (f"( assert {deep})", f"(define-fun-rec f ((b Bool)) Bool (and (not (f b)) (not {deep})))"):
            error, *rest = self.replies(f"(push) {command} (check-sat) (pop) (check-sat)", status=2)
            self.assertIn("nesting is deeper", error)
            self.assertEqual(rest, ["unknown", "sat"])
        lasting = f"(set-option :global-declarations true) (push) (define-fun p () Bool {deep}) (pop) (assert p)"
        self.assertEqual(self.replies(lasting + " (check-sat) (reset) (check-sat)", status=2)[-2:], ["unknown", "sat"])
        slow = f"(define-fun-rec f ((b Bool)) Bool (and {'(< 0 1) ' * 200_000} (not (f b))))"
        script = f"(set-option :timeout 1) {slow} (set-option :timeout 500) (check-sat)"
        self.assertNotEqual(self.replies(script, status=2)[-1], "sat")

    def test_shared_terms(self) -> None:
        formula = "(let ((a p)) " + "(let ((a (or a (not a)))) " * 3000 + "(not a)" + ")" * 3001
        self.assertEqual(self.replies(f"(declare-const p Bool) (assert {formula}) (check-sat)"), ["unsat"])

    def test_the_reason_for_unknown(self) -> None:
        self.assertEqual(self.replies("""(set-option :timeout 50) (declare-const x Int) (declare-const y Int)
            (declare-const z Int) (push) (assert (= (+ (* x x x) (* y y y) (* z z z)) 33)) (check-sat)
            (get-info :reason-unknown) (pop) (set-option :timeout 0)
            (assert (= (^ 2 2) 5)) (check-sat) (get-info :reason-unknown) (assert false) (check-sat)"""),
                         ["unknown", "(:reason-unknown timeout)", "unknown",
                          '(:reason-unknown (incomplete "unsupported: operators that only Z3 has"))', "unsat"])


class OneSet(Scripts):
    def test_the_order_makes_no_difference(self) -> None:
        declarations = "(declare-datatype Nat ((Z) (S (p Nat)))) (declare-fun add (Nat Nat) Nat) (declare-const c Nat)"
        assertions = ["(forall ((y Nat)) (= (add Z y) y))", "(forall ((x Nat) (y Nat)) (= (add (S x) y) (S (add x y))))",
                      "(forall ((x Nat)) (= (add x Z) x))"]
        for last, answer in (("(distinct (add c (S Z)) (S c))", "unsat"), ("(= (add c c) (S (S Z)))", "sat")):
            script = "".join("(push)" + "".join(f"(assert {each})" for each in order) + "(check-sat) (pop)"
                             for order in itertools.permutations([*assertions, last]))
            self.assertEqual(self.replies(declarations + script), [answer] * 24)

    def test_a_contradiction_may_lie_anywhere(self) -> None:
        self.check(SMT_NAT + "(declare-fun f (Int) Int) (declare-const q Bool) (assert q)", {
            "(forall ((n Int)) (< n 1000))": "unsat",
            "(forall ((n Nat)) (= (add n n) n))": "unsat",
            "(not (exists ((n Int)) (= (+ n n) 14)))": "unsat",
            "(and (forall ((n Int)) (= (f n) (+ n 1))) (= (f 0) 5))": "unsat",
            "(and (forall ((n Int)) (> (f n) 5)) (= (f 0) 1))": "unsat",
            "(and (forall ((n Int)) (> (f n) 5)) (= (f 0) 7))": "sat"})
        self.check("(declare-sort U 0) (declare-fun r (U U) Bool) (declare-const c U)", {
            "(and (forall ((a U)) (exists ((b U)) (r a b))) (forall ((b U)) (not (r c b))))": "unsat"})

    def test_a_definition_without_a_model_prevents_sat(self) -> None:
        self.assertEqual(self.replies("(push) (define-fun-rec f ((n Int)) Int (+ 1 (f n))) (check-sat) (pop) (check-sat)"),
                         ["unknown", "sat"])

    def test_a_lemma_ends_with_the_assertions_that_it_rests_on(self) -> None:
        goal = "(push) (assert (not (forall ((x Nat)) (= (g x) x)))) (check-sat) (pop)"
        self.assertEqual(self.replies(SMT_NAT + f"""(declare-fun g (Nat) Nat) (assert (= (g Z) Z))
            (push) (assert (! (forall ((x Nat)) (= (g (S x)) (S (g x)))) :named step)) {goal}
            (push) (declare-const c Nat) (assert (distinct (g c) c)) (check-sat) (get-unsat-core) (pop 2) {goal}"""),
                         ["unsat", "unsat", "(step)", "sat"])

    def test_the_model_has_everything(self) -> None:
        self.assertEqual(self.replies(LISTS + """(declare-sort U 0) (declare-const u U) (declare-fun f (Int) Bool)
            (assert (and (= (hd nil) 7) (= (div 1 0) 4))) (check-sat) (get-model) (get-value ((hd nil) (f 3) u))"""),
                         ["sat", "(", "  ; cardinality of U is 1", "  (define-fun u () U (as @U_0 U))",
                          "  (define-fun f ((x!0 Int)) Bool false)", "  (define-fun div0 ((x!0 Int) (x!1 Int)) Int 4)",
                          "  (define-fun hd ((x!0 L)) Int (match x!0 ((nil 7) ((cons x!1 x!2) x!1))))", ")",
                          "(((hd nil) 7) ((f 3) false) (u (as @U_0 U)))"])


class WithoutInduction(Scripts):
    def test_thousands_of_constants(self) -> None:
        names = [f"x{i}" for i in range(3000)]
        script = LISTS + "(define-fun-rec len ((l L)) Int (match l ((nil 0) ((cons h t) (+ 1 (len t))))))"
        script += "".join(f"(declare-const {x} Int) (assert (> {x} {i}))" for i, x in enumerate(names))
        sat, values, unsat = self.replies(
            f"{script} (check-sat) (get-value ({' '.join(names)})) (assert (< (+ x7 x9) 18)) (check-sat)")
        self.assertEqual((sat, unsat), ("sat", "unsat"))
        numbers = [int(number) for number in re.findall(r" (\d+)\)", values)]
        self.assertEqual([number > i for i, number in enumerate(numbers)], [True] * len(names))

    def test_a_name_means_what_it_does_now(self) -> None:
        rounds = {"(define-fun f () Int 1) (assert (= f 2))": "unsat",
                  "(define-fun f () Int 2) (assert (= f 2))": "sat",
                  "(declare-datatype T ((A))) (declare-const a T) (assert (distinct a A))": "unsat",
                  "(declare-datatype T ((A) (B))) (declare-const a T) (assert (distinct a A))": "sat",
                  "(assert (= c 1))": "sat",
                  "(define-fun g ((x Int)) Int (+ x c)) (assert (= c 1)) (assert (= (g 0) 0))": "unsat",
                  "(assert (= c 2))": "sat",
                  "(assert (exists ((c Int)) (= c 3))) (assert (exists ((c Int)) (= c 4))) (assert (= c 5))": "sat",
                  "(assert (= c 1)) (assert (= (select (lambda ((x Int)) (+ x c)) 0) 0))": "unsat"}
        script = "(declare-const c Int)" + "".join(f"(push) {each} (check-sat) (pop)" for each in rounds)
        self.assertEqual(dict(zip(rounds, self.replies(script))), rounds)

    def test_what_is_unspecified_is_still_a_function(self) -> None:
        self.check(LISTS + "(declare-const a Int) (declare-const b Int) (declare-const l L) (declare-const m L)", {
            "(distinct (div a 0) (div b 0))": "sat",
            "(and (distinct (div a 0) (div b 0)) (<= a b a))": "unsat",
            "(distinct a (+ (* 0 (div a 0)) (mod a 0)))": "sat",
            "(and ((_ is nil) l) (= (hd l) 3) (= (tl l) (cons 1 nil)))": "sat",
            "(and ((_ is nil) l) ((_ is nil) m) (< (hd l) (hd m)))": "unsat",
            "(distinct l m (cons a l) (cons a m) nil)": "sat"})

    def test_a_model_of_the_assertions_is_not_enough(self) -> None:
        for definitions in ("(define-fun-rec f ((x Int)) Int (ite (> k 0) (+ 1 (f x)) 0))",
                            "(define-fun-rec f ((x Int)) Int (ite (= x 0) (+ 1 (f (div 1 x))) 0))",
                            "(declare-fun g (Int) Int) (define-fun-rec f ((x Int)) Int (+ 1 (g x))) (check-sat)"
                            "(assert (forall ((x Int)) (= (g x) (f x))))",
                            "(set-option :global-declarations true)"
                            "(push) (define-fun-rec f ((x Int)) Bool (not (f x))) (pop)"):
            script = (f"(declare-const k Int) (assert (and (> k 0) (= (div 1 0) 0))) (check-sat) {definitions}"
                      "(set-option :timeout 200) (check-sat)")
            first, *_, last = self.replies(script)
            self.assertEqual(first, "sat")
            self.assertIn(last, ("unknown", "unsat"), definitions)


class Theories(Scripts):
    def test_no_sat_rests_on_a_guess(self) -> None:
        self.check("""(declare-const s String) (declare-const t String) (declare-const r Real)
            (declare-const w (_ BitVec 1)) (declare-codatatypes ((One 0)) (((tick (next One)))))
            (declare-const o One) (declare-const e (Set Bool)) (define-fun hello () String "hello")
            (declare-const a (Array (_ BitVec 1) Int))""", {
            "(and (= s t) (distinct (str.len s) (str.len t)))": "unsat",
            '(and (= s hello) (= s "bye"))': "unsat",
            "(= 1.50 1.5 r 2)": "unsat",
            "(= #x1 #b0001 (_ bv1 4))": "sat",
            '(distinct s t "" hello)': "sat",
            '(distinct "\\u{61}" "a")': "unknown",
            '(distinct (_ char #x61) "a")': "unknown",
            "(exists ((x (_ BitVec 1)) (y (_ BitVec 1))) (< (select a w) (select a x) (select a y)))": "unknown",
            "(< (str.len s) 0)": "unknown",
            "(< r r)": "unknown",
            "(forall ((x String)) (= x s))": "unknown",
            "(distinct w #b0 #b1)": "unknown",
            "(distinct o (next o))": "unknown",
            "(distinct (store (store a #b0 1) #b1 1) ((as const (Array (_ BitVec 1) Int)) 1))": "unknown"})

    def test_opaque_values_are_literals(self) -> None:
        replies = self.replies("""(declare-const s String) (declare-const r Real) (assert (distinct s "" "a"))
            (check-sat) (get-value (s r (= s "b") (= s "c"))) (get-value ((str.len s)))""", status=2)
        self.assertEqual(replies[:2], ["sat", '((s "b") (r 0.0) ((= s "b") true) ((= s "c") false))'])
        self.assertIn("the value of this term is not known", replies[2])

    def test_prove_refutes_nothing_opaque(self) -> None:
        self.write("t.smt2", "(declare-const s String) (push) (prove (>= (str.len s) 0)) (pop) (prove (= s s))")
        self.assertEqual([(each["verdict"], each.get("reason")) for each in self.answers("prove", "t.smt2", status=3)],
                         [("unknown", "unsupported: strings"), ("proved", None)])

    def test_arrays(self) -> None:
        declarations = "(declare-const a (Array Int Int)) (declare-const b (Array Int Int)) (declare-const i Int)"
        self.check(declarations, {"(distinct (store a i (select a i)) a)": "unsat", "(distinct a b)": "sat",
                                  "(and (= (store a i 3) b) (distinct (select b i) 3))": "unsat"})
        self.check(declarations, {"(= (store a 1 2) a)": "sat", "(= (store a 1 2) (store b 3 4))": "sat"})
        for index, key, other, same in (("Int", "0", "1", "false"), ("Bool", "true", "false", "true")):
            zeros, ones = (f"((as const (Array {index} Int)) {value})" for value in (0, 1))
            equation = f"(= (store (store {zeros} {key} 1) {other} 1) {ones})"
            self.assertEqual(self.replies(f"(check-sat) (get-value ({equation}))")[1], f"(({equation} {same}))")
        self.assertEqual(self.replies("(check-sat) (get-value ((store ((as const (Array Int Int)) 1) 2 3)))")[1],
                         "(({0} {0}))".format("(store ((as const (Array Int Int)) 1) 2 3)"))

    def test_sequences(self) -> None:
        self.check("(declare-const s (Seq Int)) (declare-const t (Seq Int))", {
            "(distinct (seq.len (seq.++ s t)) (+ (seq.len s) (seq.len t)))": "unsat",
            "(not (seq.prefixof s (seq.++ s t)))": "unsat",
            "(and (= (seq.len s) 2) (= (seq.nth s 5) 9))": "sat"})

    def test_dialects(self) -> None:
        for script in ("(declare-const g (-> Int Int Int)) (assert (distinct (g 1 2) ((g 1) 2) ))",
                       "(declare-sort-parameter A) (declare-fun id (A) A) (assert (forall ((x A)) (= (id x) x)))"
                       "(assert (not (id true)))",
                       "(declare-datatype P ((mk (it Int)))) (declare-datatype Q ((mk (it Bool))))"
                       "(assert (and (it (mk true)) (= (it (mk 1)) 2)))",
                       LISTS + "(assert ((_ is (cons (Int L) L)) nil))",
                       LISTS + "(assert (distinct (hd ((_ update-field hd) (cons 1 nil) 2)) 2))",
                       "(assert (implies true (= (head (insert 1 (as nil (List Int)))) -1)))"):
            self.assertEqual(self.replies(script + "(check-sat)"), ["unsat"], script)
