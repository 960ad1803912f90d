"""The text of a value with many shared parts, which the printers copy rather than write again."""
from harness import NAT, TACIT, Case

DEPTH = 16
SPEC = NAT + """data List(a) = nil | cons(a, List(a))
data Tree = leaf(Nat) | fork(Tree, Tree) | ++(Tree, Tree) infixl 5 | many(List(Tree))
op full : Int -> Tree
var n : Int
rule full(n) ->
  if n <= 0 then leaf(2)
  else if mod(n, 3) = 0 then fork(full(n - 1), full(n - 1))
  else if mod(n, 3) = 1 then full(n - 1) ++ full(n - 1)
  else many([full(n - 1), full(n - 1)])
"""
SMT = """(declare-datatype Tree (par (a) ((leaf) (tip (held a)) (fork (left (Tree a)) (right (Tree a))))))
(define-fun-rec full ((n Int)) (Tree Int) (ite (<= n 0) (as leaf (Tree Int)) (fork (full (- n 1)) (full (- n 1)))))
"""


class LargeValues(Case):
    def assert_same_text(self, actual: str, expected: str) -> None:
        self.assertTrue(actual == expected + "\n", f"{actual[:300]}\n{expected[:300]}")

    def test_parentheses_depend_on_the_place_of_a_part(self) -> None:
        text = "leaf(2)"
        for level in range(1, DEPTH + 1):
            text = (f"fork({text}, {text})", f"{text} ++ {text}", f"many([{text}, {text}])")[level % 3]
        self.write("a.spec", SPEC)
        self.assert_same_text(self.tacit("eval", "a.spec", f"full({DEPTH}) ++ full({DEPTH})").stdout,
                              f"{text} ++ ({text})")

    def test_annotations_depend_on_the_place_of_a_part(self) -> None:
        first, later = "(as leaf (Tree Int))", "leaf"
        for _ in range(DEPTH):
            first, later = f"(fork {first} {later})", f"(fork {later} {later})"
        self.assert_same_text(self.tacit("eval", self.write("a.smt2", SMT), f"(full {DEPTH})").stdout, first)

    def test_chains_may_share_their_ends(self) -> None:
        self.write("a.spec", """data N = z | s(N)
data L = nil | cons(N, L)
op up : Int, N, L -> L
var n : Int
var x : N
var l : L
rule up(n, x, l) -> if n <= 0 then l else up(n - 1, s(x), cons(x, l))
""")
        text = "".join(f"cons({'s(' * n}z{')' * n}, " for n in reversed(range(2000))) + "nil" + ")" * 2000
        self.assert_same_text(self.tacit("eval", "a.spec", "up(2000, z, nil)").stdout, text)

    def test_a_value_may_have_more_than_fifty_million_symbols(self) -> None:
        self.write("a.spec", NAT + "data T = a | f(T, T)\nop full : Nat -> T\n"
                   "rule full(0) -> a\nrule full(s(x)) -> f(full(x), full(x))\n")
        done = self.execute("bash", "-c", 'set -o pipefail; "$0" eval --timeout 600 a.spec "full(25)" | wc -c', TACIT)
        self.assertEqual(int(done.stdout), 2**25 + len("f(, )") * (2**25 - 1) + 1)
