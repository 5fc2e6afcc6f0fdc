read("../race.gp");

matrix_product() = my(A = rectangle(0), B = rectangle(1)); race(() -> A * B);
matrix_rank() = my(A = rectangle(0)); race(() -> matrank(A));
matrix_inverse() = my(A = rectangle(0)); race(() -> A^-1);
matrix_det() = my(A = rectangle(0)); race(() -> matdet(A));
matrix_charpoly() = my(A = rectangle(0)); race(() -> charpoly(A));
matrix_solve() = my(A = rectangle(0), b = elements(1)~); race(() -> matsolve(A, b));
matrix_power() = my(A = rectangle(0)); race(() -> A^1000003);

many_matrix_product() = race_many(2, i -> [rectangle(i), rectangle(i + 1)], v -> v[1] * v[2]);
many_matrix_rank() = race_many(1, rectangle, matrank);
many_matrix_det() = race_many(1, rectangle, A -> matdet(A));
many_matrix_inverse() = race_many(1, rectangle, A -> A^-1);
many_matrix_solve() = race_many(2, i -> [rectangle(i), elements(i + 1)~], v -> matsolve(v[1], v[2]));
many_matrix_charpoly() = race_many(1, rectangle, A -> charpoly(A));

main();
