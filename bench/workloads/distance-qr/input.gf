import "../guava.gf"
write_for_guava(qr(int(args[1])), args[0] + "/G.txt")
