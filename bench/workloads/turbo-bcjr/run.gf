import "../turbo.gf"
decode_frames(int(args[1]), "bcjr", 1, 0.008, 0.045)
