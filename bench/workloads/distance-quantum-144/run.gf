Q = bicycle(12, 6, [[3, 0], [0, 1], [0, 2]], [[0, 3], [1, 0], [2, 0]])
print(time(Q.d), Q.d)
assert Q.d == 12
