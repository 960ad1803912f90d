-- The integers, which form a commutative ring. `pos(n)` is n, and `neg(n)` is -(n + 1), so that each
-- integer has one form.

import "nat.spec"

data Int = pos(Nat) | neg(Nat)

op succ, pred, - : Int -> Int
op +, -, * : Int, Int -> Int
op abs : Int -> Nat

var m, n : Nat
var i, j, k : Int

rule succ(pos(n)) -> pos(s(n))
rule succ(neg(0)) -> pos(0)
rule succ(neg(s(n))) -> neg(n)

rule pred(pos(0)) -> neg(0)
rule pred(pos(s(n))) -> pos(n)
rule pred(neg(n)) -> neg(s(n))

rule -pos(0) -> pos(0)
rule -pos(s(n)) -> neg(n)
rule -neg(n) -> pos(s(n))

rule pos(0) + j -> j
rule pos(s(n)) + j -> succ(pos(n) + j)
rule neg(0) + j -> pred(j)
rule neg(s(n)) + j -> pred(neg(n) + j)

rule i - j -> i + -j

rule pos(0) * j -> pos(0)
rule pos(s(n)) * j -> j + pos(n) * j
rule neg(0) * j -> -j
rule neg(s(n)) * j -> -j + neg(n) * j

rule abs(pos(n)) -> n
rule abs(neg(n)) -> s(n)

-- Counting up and down
lemma succ_pred: succ(pred(i)) = i
lemma pred_succ: pred(succ(i)) = i

-- Addition
lemma succ_plus: succ(i) + j = succ(i + j)
lemma pred_plus: pred(i) + j = pred(i + j)
lemma plus_zero: i + pos(0) = i
lemma plus_succ: i + succ(j) = succ(i + j)
lemma plus_pred: i + pred(j) = pred(i + j)
lemma plus_assoc: (i + j) + k = i + (j + k)
lemma plus_comm: i + j = j + i
lemma pos_plus: pos(m) + pos(n) = pos(m + n)

-- Negation
lemma negate_negate: -(-i) = i
lemma negate_succ: -succ(i) = pred(-i)
lemma negate_pred: -pred(i) = succ(-i)
lemma negate_plus: -(i + j) = -i + -j
lemma plus_negate: i + -i = pos(0)
lemma plus_negate_cancel: i + (-i + j) = j
lemma abs_negate: abs(-i) = abs(i)

-- Multiplication
lemma times_zero: i * pos(0) = pos(0)
lemma succ_times: succ(i) * j = j + i * j
lemma pred_times: pred(i) * j = -j + i * j
lemma times_succ: i * succ(j) = i + i * j
lemma times_pred: i * pred(j) = -i + i * j
lemma times_plus: (i + j) * k = i * k + j * k
lemma negate_times: -i * j = -(i * j)
lemma times_assoc: (i * j) * k = i * (j * k)
lemma times_comm: i * j = j * i
