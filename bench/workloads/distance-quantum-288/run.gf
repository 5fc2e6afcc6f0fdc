Q = bicycle(12, 12, [[3, 0], [0, 2], [0, 7]], [[0, 3], [1, 0], [2, 0]])
print(time(Q.d), Q.d)
assert Q.d == 18
