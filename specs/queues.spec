-- First-in, first-out queues, as a front list and a reversed back list. `items` says which list a queue
-- stands for, and the laws say that each operation does to the queue what it should do to that list.

import "lists.spec"

data Queue(a) = queue(List(a), List(a))

op empty_queue : Queue(a)
op enqueue : a, Queue(a) -> Queue(a)
op dequeue : Queue(a) -> Queue(a)
partial op front : Queue(a) -> a
op is_empty, valid : Queue(a) -> Bool
op items : Queue(a) -> List(a)
op balance : List(a), List(a) -> Queue(a)

var x : a
var xs, ys : List(a)
var q : Queue(a)

rule items(queue(xs, ys)) -> xs ++ rev(ys)

-- The invariant: the front list is empty only if the queue is.
rule valid(queue(xs, ys)) -> xs != nil or ys = nil

rule balance(nil, ys) -> queue(rev(ys), nil)
rule balance(cons(x, xs), ys) -> queue(cons(x, xs), ys)

rule empty_queue -> queue(nil, nil)
rule enqueue(x, queue(xs, ys)) -> balance(xs, cons(x, ys))
rule dequeue(queue(xs, ys)) -> balance(tail(xs), ys)
rule front(queue(cons(x, xs), ys)) -> x
rule is_empty(queue(xs, ys)) -> xs = nil

lemma balance_valid: valid(balance(xs, ys))
lemma balance_items: items(balance(xs, ys)) = xs ++ rev(ys)

lemma empty_valid: valid(empty_queue)
lemma enqueue_valid: valid(enqueue(x, q))
lemma dequeue_valid: valid(dequeue(q))

lemma empty_items: items(empty_queue) = nil
lemma enqueue_items: items(enqueue(x, q)) = items(q) ++ cons(x, nil)
lemma dequeue_items: valid(q) ==> items(dequeue(q)) = tail(items(q))
lemma front_items: not is_empty(q) ==> front(q) = head(items(q))
lemma is_empty_items: valid(q) ==> is_empty(q) = (items(q) = nil)
