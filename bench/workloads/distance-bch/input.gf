import "../guava.gf"
write_for_guava(bch(int(args[1]), d=21), args[0] + "/G.txt")
