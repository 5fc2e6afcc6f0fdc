M := GeneratorMatCode([
  [1, 0, 0, 1, 0, 1],
  [0, 1, 1, 0, 1, 1]
] * One(GF(2)), GF(2));
