Read("../race.g");

MultiplyAndAdd := function(e, factor, term)
  local i;
  for i in [1 .. Int(environment.BENCH_SIZE)] do e := e * factor + term; od;
  return e;
end;;

CombineWords := function(w, u, t, e)
  local i, total;
  total := 0;
  for i in [1 .. Int(environment.BENCH_SIZE)] do
    w := e * w + u;
    if w <> t then total := total + WeightVecFFE(w); fi;
  od;
  return total;
end;;

Main(rec(word_sums := function()
  local v, e;
  v := List([0 .. 2], i -> ImmutableVector(F, InputElements(i)));
  e := InputElements(3)[1];
  Race({} -> CombineWords(v[1], v[2], v[3], e));
end, element_loop := function()
  local v;
  v := List([0 .. 2], i -> InputElements(i)[1]);
  Race({} -> MultiplyAndAdd(v[1], v[2], v[3]));
end));
