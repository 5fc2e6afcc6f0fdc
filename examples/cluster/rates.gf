# Error rates measured in parts, on a cluster or on one machine
#
#   gfrepl rates.gf FOLDER I N   saves part I of N in the folder
#   gfrepl rates.gf FOLDER       merges the parts that are there
#   gfrepl rates.gf              makes four parts itself, and checks them against one run
#
# array.sh runs it with Slurm, and parallel.sh with GNU parallel.

seed(1)   # every process needs the same one, before anything random is made
C = bch(63, t=3)
points = [0.02, 0.01, 0.005]
trials = 20000
if len(args) > 0 { trials = 20000000 }

fn part(i, n) { return simulate(C, p=points, trials=trials, shard=[i, n]) }

if len(args) == 3 {
  save(part(int(args[1]), int(args[2])), args[0] + "/rates-" + args[1])
} else if len(args) == 1 {
  print(merge(args[0] + "/rates-*"))
} else {
  assert len(args) == 0, "give FOLDER I N, or FOLDER, or nothing"
  parts = [part(i, 4) for i in 0..3]
  print(parts[0])
  print(merge(parts))
  seed(1)
  assert merge(parts) == simulate(C, p=points, trials=trials)
}
