Read("../race.g");

MultiplyAndAdd := function(e, factor, term)
  local i;
  for i in [1 .. Int(environment.BENCH_SIZE)] do e := e * factor + term; od;
  return e;
end;;

Main(rec(element_loop := function()
  local v;
  v := List([0 .. 2], i -> InputElements(i)[1]);
  Race({} -> MultiplyAndAdd(v[1], v[2], v[3]));
end));
