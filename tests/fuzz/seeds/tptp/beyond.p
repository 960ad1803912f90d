/* More than unit equality. */
cnf(a, axiom, p(X) | ~ q(1.5e-3) | $false).
fof(b, conjecture, (a = b <=> c != d) => $true).
tff(t, type, k: $i > $o).
