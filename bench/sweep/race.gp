\\ What the sweep's gp programs share.

size = eval(getenv("BENCH_SIZE"));
lines = [eval(Str("[", strjoin(strsplit(line, " "), ","), "]")) | line <- readstr(Str(getenv("BENCH_DIR"), "/inputs"))];
p = lines[1][3];
m = #lines[1] - 4;
gen = ffgen(Mod(1, p) * Polrev(lines[1][4..m + 4], 't));
one = if (m == 1, Mod(1, p), gen^0);
element(n) = if (m == 1, Mod(n, p), one * subst(Pol(digits(n, p), 't), 't, gen));

integers(i) = my(line = lines[i + 2]); line[3..#line];
elements(i) = apply(element, integers(i));
polynomial(i) = Polrev(elements(i));
rectangle(i) = my(v = elements(i), cols = lines[i + 2][2]); matrix(#v / cols, cols, r, c, v[(r - 1) * cols + c]);

labels(v) = {
  my(kind = type(v));
  if (kind == "t_INT", return([v]));
  if (kind == "t_INTMOD", return([lift(v)]));
  if (kind == "t_FFELT", return([subst(v.pol, 't, p)]));
  if (kind == "t_POL", v = Vecrev(v));
  if (kind == "t_MAT", v = Vec(v~));
  if (#v, concat([labels(part) | part <- Vec(v)]), []);
}
digest(v) = my(hash = 0); foreach(labels(v), label, hash = (31 * hash + label) % 1000000007); hash;

\\ gp's clock counts milliseconds, so a short operation is repeated, which favours gp.
race(run, answer = v -> v) = {
  my(runs = 0, result, start = getwalltime());
  until (getwalltime() - start >= 30, result = run(); runs++);
  my(seconds = (getwalltime() - start) / runs / 1000);
  printf("%.7f %d\n", seconds, digest(answer(result)));
}

\\ Races run on many inputs, each of arity values. load gives one, from the number of its first value.
race_many(arity, load, run, answer = v -> v) = {
  my(inputs = vector((#lines - 1) / arity, i, load(arity * (i - 1))));
  race(() -> apply(run, inputs), results -> apply(answer, results));
}

main() = my(op = eval(getenv("BENCH_OP"))); if (type(op) == "t_CLOSURE", op(), print("0 lacking")); quit;
