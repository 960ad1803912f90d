-- Binary trees over any sort, and search trees of natural numbers.

import "lists.spec"

data Tree(a) = leaf | node(Tree(a), a, Tree(a))

op size, height : Tree(a) -> Nat
op mirror : Tree(a) -> Tree(a)
op flatten : Tree(a) -> List(a)
op flatten_onto : Tree(a), List(a) -> List(a)

var x : a
var xs : List(a)
var t, l, r : Tree(a)

rule size(leaf) -> 0
rule size(node(l, x, r)) -> s(size(l) + size(r))

rule height(leaf) -> 0
rule height(node(l, x, r)) -> s(max(height(l), height(r)))

rule mirror(leaf) -> leaf
rule mirror(node(l, x, r)) -> node(mirror(r), x, mirror(l))

-- The elements from left to right.
rule flatten(leaf) -> nil
rule flatten(node(l, x, r)) -> flatten(l) ++ cons(x, flatten(r))

rule flatten_onto(leaf, xs) -> xs
rule flatten_onto(node(l, x, r), xs) -> flatten_onto(l, cons(x, flatten_onto(r, xs)))

lemma mirror_mirror: mirror(mirror(t)) = t
lemma size_mirror: size(mirror(t)) = size(t)
lemma height_mirror: height(mirror(t)) = height(t)
lemma length_flatten: length(flatten(t)) = size(t)
lemma flatten_mirror: flatten(mirror(t)) = rev(flatten(t))
lemma flatten_onto_flatten: flatten_onto(t, xs) = flatten(t) ++ xs

-- Search trees: smaller numbers lie to the left of a node, and greater ones to its right.

op insert : Nat, Tree(Nat) -> Tree(Nat)
op find : Nat, Tree(Nat) -> Bool
op all_below, all_above : Nat, Tree(Nat) -> Bool
op ordered : Tree(Nat) -> Bool

var x, y : Nat
var t, l, r : Tree(Nat)

rule insert(x, leaf) -> node(leaf, x, leaf)
rule insert(x, node(l, y, r)) ->
  if x = y then node(l, y, r)
  else if x <= y then node(insert(x, l), y, r)
  else node(l, y, insert(x, r))

rule find(x, leaf) -> false
rule find(x, node(l, y, r)) -> if x = y then true else if x <= y then find(x, l) else find(x, r)

rule all_below(x, leaf) -> true
rule all_below(x, node(l, y, r)) -> not x <= y and all_below(x, l) and all_below(x, r)

rule all_above(x, leaf) -> true
rule all_above(x, node(l, y, r)) -> not y <= x and all_above(x, l) and all_above(x, r)

rule ordered(leaf) -> true
rule ordered(node(l, x, r)) -> all_below(x, l) and all_above(x, r) and ordered(l) and ordered(r)

lemma find_inserted: find(x, insert(x, t))
lemma find_other: x != y ==> find(x, insert(y, t)) = find(x, t)
lemma insert_below: all_below(x, insert(y, t)) = (not x <= y and all_below(x, t))
lemma insert_above: all_above(x, insert(y, t)) = (not y <= x and all_above(x, t))
lemma insert_ordered: ordered(t) ==> ordered(insert(x, t))
