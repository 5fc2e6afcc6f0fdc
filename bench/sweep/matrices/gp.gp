read("../race.gp");

matrix_product() = my(A = rectangle(0), B = rectangle(1)); race(() -> A * B);
matrix_rank() = my(A = rectangle(0)); race(() -> matrank(A));
matrix_inverse() = my(A = rectangle(0)); race(() -> A^-1);
matrix_det() = my(A = rectangle(0)); race(() -> matdet(A));
matrix_charpoly() = my(A = rectangle(0)); race(() -> charpoly(A));
matrix_solve() = my(A = rectangle(0), b = elements(1)~); race(() -> matsolve(A, b));

main();
