\\ Writes pari.txt: gp -q pari.gp > pari.txt
\\ A line is p, the label of the field's modulus, a side n, the labels of a matrix's characteristic
\\ and minimal polynomials, its order (0 if it is singular), and the labels of its n^2 entries.
setrand(1);
element(c, g) = subst((c * g^0).pol, 't, g.p);
label(f, g) = fromdigits([element(c, g) | c <- Vec(f)], g.p^g.f);
dense(n, g) = matrix(n, n, i, j, random(g));
invertible(n, g) = my(A); until (matdet(A) != 0, A = dense(n, g)); A;
disguised(blocks, g) = my(B = matconcat(matdiagonal(blocks)) * g^0, A = invertible(#B, g)); A * B / A;
order(M, g) = {
  my(q = g.p^g.f, e = lcm([q^poldegree(f) - 1 | f <- factor(charpoly(M))[, 1]]) * g.p^#M, one = M^0);
  if (matdet(M) == 0, return(0));
  foreach(factor(e)[, 1], r, while (e % r == 0 && M^(e / r) == one, e /= r));
  e
}
emit(M, g) = {
  print1(g.p, " ", subst(g.mod, variable(g.mod), g.p), " ", #M, " ", label(charpoly(M), g), " ", label(minpoly(M), g), " ", order(M, g));
  for (i = 1, #M, for (j = 1, #M, print1(" ", element(M[i, j], g))));
  print();
}
{
foreach([[2, 1, 14], [3, 1, 9], [65537, 1, 5], [2, 2, 8], [2, 8, 6], [3, 3, 6], [2, 64, 2], [2^61 - 1, 1, 2]], c,
  my(g = ffgen(ffinit(c[1], c[2], 't)), A = invertible(2, g), J = [1, 1; 0, 1]);
  emit(dense(1, g), g);
  emit(dense(min(c[3], 4), g), g);
  emit(invertible(c[3], g), g);
  emit(disguised([A, A], g), g);
  emit(disguised([J, 1, matconcat([A, matid(2); 0, A])], g), g);
  emit(disguised([J - 1, 0, 1], g), g));
}
