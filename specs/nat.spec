-- The natural numbers, with their arithmetic and order. A numeral such as 3 stands for s(s(s(0))).

data Nat = 0 | s(Nat)

op +, -, *, ^, min, max : Nat, Nat -> Nat
op <=, <, >=, > : Nat, Nat -> Bool
op double, half : Nat -> Nat
op even : Nat -> Bool

var x, y, z : Nat

rule 0 + y -> y
rule s(x) + y -> s(x + y)

-- Subtraction stops at zero.
rule x - 0 -> x
rule 0 - s(y) -> 0
rule s(x) - s(y) -> x - y

rule 0 * y -> 0
rule s(x) * y -> y + x * y

rule x ^ 0 -> 1
rule x ^ s(y) -> x * x ^ y

rule 0 <= y -> true
rule s(x) <= 0 -> false
rule s(x) <= s(y) -> x <= y

rule x < y -> s(x) <= y
rule x >= y -> y <= x
rule x > y -> y < x

rule min(0, y) -> 0
rule min(s(x), 0) -> 0
rule min(s(x), s(y)) -> s(min(x, y))

rule max(0, y) -> y
rule max(s(x), 0) -> s(x)
rule max(s(x), s(y)) -> s(max(x, y))

rule double(0) -> 0
rule double(s(x)) -> s(s(double(x)))

rule half(0) -> 0
rule half(1) -> 0
rule half(s(s(x))) -> s(half(x))

rule even(0) -> true
rule even(1) -> false
rule even(s(s(x))) -> even(x)

-- Addition
lemma plus_zero: x + 0 = x
lemma plus_succ: x + s(y) = s(x + y)
lemma plus_assoc: (x + y) + z = x + (y + z)
lemma plus_comm: x + y = y + x
lemma plus_cancel: x + y = x + z ==> y = z

-- Multiplication and powers
lemma times_zero: x * 0 = 0
lemma times_succ: x * s(y) = x + x * y
lemma times_comm: x * y = y * x
lemma times_plus: (x + y) * z = x * z + y * z
lemma times_assoc: (x * y) * z = x * (y * z)
lemma power_plus: x ^ (y + z) = x ^ y * x ^ z

-- Order
lemma le_refl: x <= x
lemma le_succ: x <= y ==> x <= s(y)
lemma le_total: x <= y or y <= x
lemma le_trans: x <= y and y <= z ==> x <= z
lemma le_antisym: x <= y and y <= x ==> x = y
lemma lt_irrefl: not x < x
lemma le_plus: x <= x + y

-- Subtraction
lemma minus_self: x - x = 0
lemma plus_minus: (x + y) - x = y
lemma minus_plus: x <= y ==> x + (y - x) = y

-- Least and greatest
lemma min_comm: min(x, y) = min(y, x)
lemma max_comm: max(x, y) = max(y, x)
lemma max_assoc: max(max(x, y), z) = max(x, max(y, z))
lemma min_le: min(x, y) <= x
lemma le_max: x <= max(x, y)

-- Parity
lemma half_double: half(double(x)) = x
lemma even_double: even(double(x))
lemma double_plus: double(x) = x + x
