-- Lists over any sort.

import "nat.spec"

data List(a) = nil | cons(a, List(a))

op ++ : List(a), List(a) -> List(a)
op rev, tail : List(a) -> List(a)
op rev_onto : List(a), List(a) -> List(a)
op length : List(a) -> Nat
op take, drop : Nat, List(a) -> List(a)
op member : a, List(a) -> Bool
op count : a, List(a) -> Nat
partial op head : List(a) -> a

var x, y : a
var xs, ys, zs : List(a)
var n : Nat

rule nil ++ ys -> ys
rule cons(x, xs) ++ ys -> cons(x, xs ++ ys)

rule rev(nil) -> nil
rule rev(cons(x, xs)) -> rev(xs) ++ cons(x, nil)

-- Reversal in linear time, with an accumulator.
rule rev_onto(nil, ys) -> ys
rule rev_onto(cons(x, xs), ys) -> rev_onto(xs, cons(x, ys))

rule length(nil) -> 0
rule length(cons(x, xs)) -> s(length(xs))

rule head(cons(x, xs)) -> x

rule tail(nil) -> nil
rule tail(cons(x, xs)) -> xs

rule take(0, xs) -> nil
rule take(s(n), nil) -> nil
rule take(s(n), cons(x, xs)) -> cons(x, take(n, xs))

rule drop(0, xs) -> xs
rule drop(s(n), nil) -> nil
rule drop(s(n), cons(x, xs)) -> drop(n, xs)

rule member(x, nil) -> false
rule member(x, cons(y, ys)) -> x = y or member(x, ys)

rule count(x, nil) -> 0
rule count(x, cons(y, ys)) -> if x = y then s(count(x, ys)) else count(x, ys)

lemma append_nil: xs ++ nil = xs
lemma append_assoc: (xs ++ ys) ++ zs = xs ++ (ys ++ zs)
lemma rev_append: rev(xs ++ ys) = rev(ys) ++ rev(xs)
lemma rev_rev: rev(rev(xs)) = xs
lemma rev_onto_rev: rev_onto(xs, ys) = rev(xs) ++ ys
lemma length_append: length(xs ++ ys) = length(xs) + length(ys)
lemma length_rev: length(rev(xs)) = length(xs)
lemma take_drop: take(n, xs) ++ drop(n, xs) = xs
lemma length_take: length(take(n, xs)) = min(n, length(xs))
lemma member_append: member(x, xs ++ ys) = (member(x, xs) or member(x, ys))
lemma count_append: count(x, xs ++ ys) = count(x, xs) + count(x, ys)
lemma count_rev: count(x, rev(xs)) = count(x, xs)
lemma head_tail: xs != nil ==> cons(head(xs), tail(xs)) = xs
