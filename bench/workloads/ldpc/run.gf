# The time includes encoding, which the peer does without. The two draw different
# noise, so the answer is whether the frame error rate is near the known 0.006.
C = ldpc(read(args[0] + "/H.alist"))
seed(1)
seconds = time(simulate(C, ebn0=2, trials=int(args[1])))
seed(1)
wer = simulate(C, ebn0=2, trials=int(args[1])).wer
print(seconds, 0.0035 < wer < 0.0085)
