-- Sorting lists of natural numbers. A sort is correct if its result is sorted and has each number as often
-- as its input.

import "lists.spec"

op sorted : List(Nat) -> Bool
op insert : Nat, List(Nat) -> List(Nat)
op isort : List(Nat) -> List(Nat)
op merge : List(Nat), List(Nat) -> List(Nat)

var x, y : Nat
var xs, ys : List(Nat)

rule sorted(nil) -> true
rule sorted(cons(x, nil)) -> true
rule sorted(cons(x, cons(y, ys))) -> x <= y and sorted(cons(y, ys))

-- Insertion sort

rule insert(x, nil) -> cons(x, nil)
rule insert(x, cons(y, ys)) -> if x <= y then cons(x, cons(y, ys)) else cons(y, insert(x, ys))

rule isort(nil) -> nil
rule isort(cons(x, xs)) -> insert(x, isort(xs))

lemma insert_sorted: sorted(xs) ==> sorted(insert(x, xs))
lemma insert_count: count(x, insert(y, xs)) = count(x, cons(y, xs))
lemma insert_length: length(insert(x, xs)) = s(length(xs))
lemma isort_sorted: sorted(isort(xs))
lemma isort_count: count(x, isort(xs)) = count(x, xs)
lemma isort_length: length(isort(xs)) = length(xs)
lemma isort_fixes_sorted: sorted(xs) ==> isort(xs) = xs
lemma isort_idempotent: isort(isort(xs)) = isort(xs)

-- Merging

rule merge(nil, ys) -> ys
rule merge(cons(x, xs), nil) -> cons(x, xs)
rule merge(cons(x, xs), cons(y, ys)) ->
  if x <= y then cons(x, merge(xs, cons(y, ys))) else cons(y, merge(cons(x, xs), ys))

lemma merge_count: count(x, merge(xs, ys)) = count(x, xs) + count(x, ys)
lemma merge_sorted: sorted(xs) and sorted(ys) ==> sorted(merge(xs, ys))

-- Merge sort. The elements are dealt into a balanced tree, whose leaves are then merged in pairs.

data Piles = no_pile | single(Nat) | piles(Piles, Piles)

op deal : Nat, Piles -> Piles
op deal_all : List(Nat) -> Piles
op merge_all : Piles -> List(Nat)
op msort : List(Nat) -> List(Nat)

var p, q : Piles

rule deal(x, no_pile) -> single(x)
rule deal(x, single(y)) -> piles(single(x), single(y))
rule deal(x, piles(p, q)) -> piles(deal(x, q), p)

rule deal_all(nil) -> no_pile
rule deal_all(cons(x, xs)) -> deal(x, deal_all(xs))

rule merge_all(no_pile) -> nil
rule merge_all(single(x)) -> cons(x, nil)
rule merge_all(piles(p, q)) -> merge(merge_all(p), merge_all(q))

rule msort(xs) -> merge_all(deal_all(xs))

lemma merge_all_sorted: sorted(merge_all(p))
lemma deal_count: count(x, merge_all(deal(y, p))) = count(x, cons(y, merge_all(p)))
lemma msort_sorted: sorted(msort(xs))
lemma msort_count: count(x, msort(xs)) = count(x, xs)
