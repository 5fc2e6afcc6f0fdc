import "../isd.gf"
write_challenge(args[0], 260, 130, 34, planted=false)
