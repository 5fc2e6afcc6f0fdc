import "../turbo.gf"
decode_frames(int(args[1]), "max-log", 0.75, 0.025, 0.08)
