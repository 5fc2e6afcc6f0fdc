\\ Writes first.txt: gp -q first.gp > first.txt
\\ A line is p, the label of the field's modulus, a degree m, 1 for primitive, and the labels of
\\ the g in the first two irreducible or primitive x^m + g. Every g before them is tested.
element(n, g) = subst(Pol(digits(n, g.p)), 'x, g) * g^0;
candidate(n, m, g) = 'x^m + Pol([element(d, g) | d <- digits(n, g.p^g.f)]);
primitive(f, N, primes) = foreach(primes, r, if (Mod('x * pollead(f), f)^(N / r) == 1, return(0))); polcoef(f, 0) != 0;
emit(p, e, m, wanted) = {
  my(g = ffgen(ffinit(p, e, 't)), N = p^(e * m) - 1, primes = if (wanted, factor(N)[, 1]), found = 0, n = 0);
  print1(p, " ", subst(g.mod, variable(g.mod), p), " ", m, " ", wanted);
  while (found < 2,
    my(f = candidate(n, m, g) * g^0);
    if (polisirreducible(f) && (!wanted || primitive(f, N, primes)), print1(" ", n); found++);
    n++);
  print();
}
{
foreach([[2, 1], [2, 2], [2, 3], [2, 4], [3, 1], [3, 2], [3, 3], [5, 1], [5, 2], [7, 1]], c,
  for (m = 3, if (c[1]^c[2] < 16, 18, 12), emit(c[1], c[2], m, 0); if (m <= 8, emit(c[1], c[2], m, 1))));
foreach([[2, 6, 6], [3, 4, 9], [3, 4, 6], [2, 12, 2], [2, 14, 2], [2, 13, 3], [3, 7, 3], [3, 8, 2], [1031, 2, 2], [1543, 2, 3], [1033, 2, 4]], c,
  emit(c[1], c[2], c[3], 0));
foreach([[2, 12, 2], [3, 7, 3]], c, emit(c[1], c[2], c[3], 1));
}
