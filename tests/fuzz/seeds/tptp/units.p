% A comment. 
cnf(a, axiom, f(X, e) = X, file('x', [a])).
fof('b c', hypothesis, ! [X, Y] : (? [Z] : f(X, Z) = Y & ~ ('G'(X) != X))).
fof(g, conjecture, ! [X] : ? [Y] : f(Y, X) = e).
cnf(1, negated_conjecture, (f(a, Y) != "o")).
f(X, a)