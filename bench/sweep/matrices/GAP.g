Read("../race.g");

Main(rec(
  matrix_product := function() local A, B; A := InputMatrix(0); B := InputMatrix(1); Race({} -> A * B); end,
  matrix_rank := function() local A; A := InputMatrix(0); Race({} -> RankMat(A)); end,
  matrix_inverse := function() local A; A := InputMatrix(0); Race({} -> A^-1); end,
  matrix_det := function() local A; A := InputMatrix(0); Race({} -> DeterminantMat(A)); end,
  matrix_charpoly := function() local A; A := InputMatrix(0); Race({} -> CharacteristicPolynomial(F, F, A)); end,
  matrix_rref := function() local A; A := InputMatrix(0); Race({} -> TriangulizedMat(A)); end,
  matrix_solve := function()
    local A, b;
    A := TransposedMat(InputMatrix(0));
    b := InputMatrix(1)[1];
    Race({} -> SolutionMat(A, b));
  end));
