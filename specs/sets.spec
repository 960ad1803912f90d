-- Finite sets over any sort. One set can be built in many ways, so sets are compared with `same`, not `=`.

data Set(a) = empty | with(a, Set(a))

op member : a, Set(a) -> Bool
op remove : a, Set(a) -> Set(a)
op union, intersection, difference : Set(a), Set(a) -> Set(a)
op subset, same : Set(a), Set(a) -> Bool

var x, y : a
var p, q, r : Set(a)

rule member(x, empty) -> false
rule member(x, with(y, p)) -> x = y or member(x, p)

rule remove(x, empty) -> empty
rule remove(x, with(y, p)) -> if x = y then remove(x, p) else with(y, remove(x, p))

rule union(empty, q) -> q
rule union(with(x, p), q) -> with(x, union(p, q))

rule intersection(empty, q) -> empty
rule intersection(with(x, p), q) -> if member(x, q) then with(x, intersection(p, q)) else intersection(p, q)

rule difference(empty, q) -> empty
rule difference(with(x, p), q) -> if member(x, q) then difference(p, q) else with(x, difference(p, q))

rule subset(empty, q) -> true
rule subset(with(x, p), q) -> member(x, q) and subset(p, q)

rule same(p, q) -> subset(p, q) and subset(q, p)

-- What each operation contains
lemma member_remove: member(x, remove(y, p)) = (x != y and member(x, p))
lemma member_union: member(x, union(p, q)) = (member(x, p) or member(x, q))
lemma member_intersection: member(x, intersection(p, q)) = (member(x, p) and member(x, q))
lemma member_difference: member(x, difference(p, q)) = (member(x, p) and not member(x, q))

-- Inclusion is a preorder
lemma subset_member: subset(p, q) and member(x, p) ==> member(x, q)
lemma subset_with: subset(p, q) ==> subset(p, with(x, q))
lemma subset_refl: subset(p, p)
lemma subset_trans: subset(p, q) and subset(q, r) ==> subset(p, r)

-- Union is its least upper bound, and intersection its greatest lower bound
lemma union_least: subset(union(p, q), r) = (subset(p, r) and subset(q, r))
lemma subset_union_left: subset(p, q) ==> subset(p, union(q, r))
lemma subset_union_right: subset(p, r) ==> subset(p, union(q, r))
lemma intersection_greatest: subset(p, intersection(q, r)) = (subset(p, q) and subset(p, r))
lemma intersection_subset: subset(intersection(p, q), q)

lemma union_assoc: union(union(p, q), r) = union(p, union(q, r))
lemma union_comm: same(union(p, q), union(q, p))
lemma union_idempotent: same(union(p, p), p)
