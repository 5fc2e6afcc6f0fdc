# What the sweep's GAP programs share.
environment := GAPInfo.SystemEnvironment;;
lines := List(SplitString(Chomp(StringFile(Concatenation(environment.BENCH_DIR, "/inputs"))), "\n"),
  line -> List(SplitString(line, " "), Int));;
p := lines[1][3];;
m := Length(lines[1]) - 4;;
F := GF(p^m);;

Element := n -> n * One(F);;
Label := IntFFE;;
if m > 1 then
  generator := First(F, e -> IsZero(Sum([0 .. m], i -> lines[1][i + 4] * e^i)));;
  byLabel := List([0 .. p^m - 1], n -> Sum([0 .. m - 1], i -> (QuoInt(n, p^i) mod p) * generator^i));;
  Element := n -> byLabel[n + 1];;
  labelsByLog := [];;
  for label in [1 .. p^m - 1] do labelsByLog[LogFFE(Element(label), Z(p^m)) + 1] := label; od;
  Label := function(e) if IsZero(e) then return 0; fi; return labelsByLog[LogFFE(e, Z(p^m)) + 1]; end;;
fi;

InputElements := i -> List(lines[i + 2]{[3 .. Length(lines[i + 2])]}, Element);;
InputMatrix := function(i)
  local v, cols;
  v := InputElements(i);
  cols := lines[i + 2][2];
  return ImmutableMatrix(F, List([0 .. lines[i + 2][1] - 1], r -> v{r * cols + [1 .. cols]}));
end;;

Absorb := function(hash, v)
  local part;
  if IsUnivariatePolynomial(v) then v := CoefficientsOfUnivariatePolynomial(v); fi;
  if IsList(v) then
    for part in v do hash := Absorb(hash, part); od;
    return hash;
  fi;
  if not IsInt(v) then v := Label(v); fi;
  return (31 * hash + v) mod 1000000007;
end;;

Race := function(run)
  local start, result;
  start := NanosecondsSinceEpoch();
  result := run();
  Print(Float((NanosecondsSinceEpoch() - start) / 10^9), " ", Absorb(0, result), "\n");
end;;

Main := function(operations)
  if IsBound(operations.(environment.BENCH_OP)) then operations.(environment.BENCH_OP)(); else Print("0 lacking\n"); fi;
  QuitGap();
end;;
