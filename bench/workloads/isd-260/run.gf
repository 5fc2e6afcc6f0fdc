import "../isd.gf"
time_searches(args[0], int(args[1]))
