import "../isd.gf"
write_challenge(args[0], 100, 50, 14, planted=false)
