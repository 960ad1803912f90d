-- Binary numbers, with the lowest bit outermost: six is bit0(bit1(bit1(no_bits))).
-- Leading zeros are allowed, so the laws speak of a number's `value`.

import "nat.spec"

data Bin = no_bits | bit0(Bin) | bit1(Bin)

op value : Bin -> Nat
op binary : Nat -> Bin
op inc : Bin -> Bin
op +, * : Bin, Bin -> Bin

var n : Nat
var a, b : Bin

rule value(no_bits) -> 0
rule value(bit0(a)) -> value(a) + value(a)
rule value(bit1(a)) -> s(value(a) + value(a))

rule binary(0) -> no_bits
rule binary(s(n)) -> inc(binary(n))

rule inc(no_bits) -> bit1(no_bits)
rule inc(bit0(a)) -> bit1(a)
rule inc(bit1(a)) -> bit0(inc(a))

rule no_bits + b -> b
rule bit0(a) + no_bits -> bit0(a)
rule bit1(a) + no_bits -> bit1(a)
rule bit0(a) + bit0(b) -> bit0(a + b)
rule bit0(a) + bit1(b) -> bit1(a + b)
rule bit1(a) + bit0(b) -> bit1(a + b)
rule bit1(a) + bit1(b) -> bit0(inc(a + b))

rule no_bits * b -> no_bits
rule bit0(a) * b -> bit0(a * b)
rule bit1(a) * b -> b + bit0(a * b)

lemma value_inc: value(inc(a)) = s(value(a))
lemma value_binary: value(binary(n)) = n
lemma value_plus: value(a + b) = value(a) + value(b)
lemma value_times: value(a * b) = value(a) * value(b)
lemma plus_no_bits: a + no_bits = a
lemma plus_comm: a + b = b + a
