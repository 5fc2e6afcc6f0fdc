\\ Writes pari.txt: gp -q pari.gp > pari.txt
\\ A line is an e, the floor of a number over 10^e, which has 60 digits, and the number in postfix.
default(realprecision, 1500);
setrand(1);
leaf() = my(r = (random(2000) - 300) / (random(60) + 1) * if (random(5), 1, 10^(random(80) - 40))); [r * 1., Str(r)];
unary(a) = {
  my(v = a[1], k = random(8), join = name -> Str(a[2], " ", name));
  if (k == 0 && v > 0, return([sqrt(v), join("sqrt")]));
  if (k == 1 && v > 0, return([log(v), join("ln")]));
  if (k == 2 && abs(v) < 1500, return([exp(v), join("exp")]));
  if (k == 3 && abs(v) < 200, return([tanh(v), join("tanh")]));
  if (k == 4 && abs(v) < 1, return([atanh(v), join("atanh")]));
  if (k == 5 && abs(v) < 45, return([erfc(v / sqrt(2)) / 2, join("qfunc")]));
  if (k == 6 && v > 0, my(r = (random(19) - 9) / (random(90) + 2)); return([v^r, join(Str(r, " ^"))]));
  if (k == 7 && v != 0, my(n = random(9) - 3); return([v^n, join(Str(n, " ^"))]));
  unary(a)
}
operator(a, b) = {
  my(k = random(6), join = name -> Str(a[2], " ", b[2], " ", name));
  if (k == 0 && b[1] != 0, return([a[1] / b[1], join("/")]));
  if (k == 1 && a[1] > 0 && abs(b[1]) < 50, return([a[1]^b[1], join("^")]));
  if (k == 2 && a[1] > 0 && b[1] > 0 && b[1] != 1, return([log(a[1]) / log(b[1]), join("log")]));
  if (k == 3, [a[1] * b[1], join("*")], k == 4, [a[1] - b[1], join("-")], [a[1] + b[1], join("+")])
}
tree(depth) = if (depth == 0, leaf(), random(2), unary(tree(depth - 1)), operator(tree(depth - 1), tree(random(depth))));
emit(a) = if (a[1] != 0, my(e = floor(log(abs(a[1])) / log(10)) - 59, v = a[1] / 10^e); \
  if (abs(e) < 2000 && abs(v - round(v)) > 10^-300, print(e, " ", floor(v), " ", a[2])));
for (i = 1, 400, emit(unary(tree(i % 4))));
foreach([1/10^30, 1/3, 5, 9, 13, 15, 16, 20, 21, 30, 40, -2], v, emit([erfc(v / sqrt(2)) / 2, Str(v, " qfunc")]));
