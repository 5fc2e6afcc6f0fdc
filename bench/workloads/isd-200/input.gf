import "../isd.gf"
write_challenge(args[0], 200, 100, 27, planted=false)
