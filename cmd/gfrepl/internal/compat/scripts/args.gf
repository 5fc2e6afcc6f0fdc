# What a script is given.
args
random_int(1, 10^9)
