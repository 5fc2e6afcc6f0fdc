LoadPackage("guava");;
Read("../race.g");
size := Int(environment.BENCH_SIZE);;

OnCode := function(run) local G; G := InputMatrix(0); Race({} -> run(GeneratorMatCode(G, F))); end;;

LeaderWeights := function(C)
  local counts, row, at;
  counts := ListWithIdenticalEntries(size + 1, 0);
  for row in CosetLeadersMatFFE(CheckMat(C), F) do
    at := WeightVecFFE(row) + 1;
    counts[at] := counts[at] + 1;
  od;
  return counts;
end;;

Main(rec(
  code_weights := function() OnCode(WeightDistribution); end,
  code_distance := function() OnCode(MinimumWeight); end,
  coset_leaders := function() OnCode(LeaderWeights); end,
  code_covering_radius := function() OnCode(C -> Maximum(List(CosetLeadersMatFFE(CheckMat(C), F), WeightVecFFE))); end,
  size_bounds := function()
    Race({} -> List([UpperBoundHamming, UpperBoundElias], bound -> bound(size, QuoInt(size, 10), Size(F))));
  end));
