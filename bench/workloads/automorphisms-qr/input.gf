# The graph of the positions and the lightest words, as dreadnaut reads it. The peer is not timed for finding them.
S = design(extend(qr(int(args[1]) - 1)))
edges = [str(S.v + i) + ": " + join([str(j) for j in S.blocks[i]], " ") for i in 0..S.b - 1]
write(args[0] + "/graph.txt", "n=" + str(S.v + S.b) + " g\n" + join(edges, ";\n") + ".\nf=[0:" + str(S.v - 1) + "]\n")
