\\ Writes pari.txt: gp -q pari.gp > pari.txt
\\ A line is p, the label of the field's modulus, the label of a polynomial, its
\\ order (0 if not computed), and each factor's label and multiplicity.
setrand(1);
label(f, g) = fromdigits([subst((c * g^0).pol, 't, g.p) | c <- Vec(f)], g.p^g.f);
dense(n, g) = 'x^n + sum(i = 0, n - 1, random(g) * 'x^i) * g^0;
period(F, q, p) = {
  my(e = 1, most = vecmax(F[, 2]));
  for (i = 1, #F~, my(f = F[i, 1], N = q^poldegree(f) - 1, o = N);
    if (polcoef(f, 0) == 0 || N > 2^64, return(0));
    foreach(factor(N)[, 1], r, while (o % r == 0 && Mod('x * pollead(f), f)^(o / r) == 1, o /= r));
    e = lcm(e, o));
  while (most > 1, e *= p; most /= p);
  e
}
emit(f, g) = {
  my(p = g.p, q = p^g.f, F = factor(f));
  print1(p, " ", subst(g.mod, variable(g.mod), p), " ", label(f, g), " ", period(F, q, p));
  foreach(vecsort([[label(F[i, 1] / pollead(F[i, 1]), g), F[i, 2]] | i <- [1..#F~]]), e, print1(" ", e[1], " ", e[2]));
  print();
}
{
foreach([[2, 1, 700], [3, 1, 200], [7, 1, 90], [65537, 1, 150], [2^61 - 1, 1, 30], [2^255 - 19, 1, 9],
         [2, 2, 90], [2, 8, 120], [2, 12, 50], [2, 20, 20], [2, 571, 3], [3, 2, 60], [5, 3, 30], [3, 13, 8]], c,
  my(g = ffgen(ffinit(c[1], c[2], 't)), n = c[3], k = max(n \ 12, 1));
  emit(dense(n, g), g);
  emit(dense(min(n, 6), g), g);
  emit(dense(k, g)^2 * dense(1, g)^3 * dense(k, g)^if (c[1] < 8, c[1], 1), g);
  foreach(if (n < 10, [3, 6], [15, 23, 28, 41]), m, emit('x^m * g^0 - 1, g));
  if (c[1] > 2, emit('x^min(n, 20) * g^0 + 1, g)));
}
quit
