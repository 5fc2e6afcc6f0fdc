import "../isd.gf"
write_challenge(args[0], 197, 158, 5, planted=true)
