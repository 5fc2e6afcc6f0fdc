import "../guava.gf"
k = int(args[1])
G = [I(k) | random_matrix(k, k)]
save(G, args[0] + "/G.gfv")
write_for_guava(code(G), args[0] + "/G.txt")
