# Five codes of rate about 1/2, and the Shannon limit
#
# Each is sent by BPSK through Gaussian noise, and decoded from the samples. A row stops soon after
# 30 word errors; more trials smooth the curves and take them lower.
seed(1)
lte = convolutional([0o13, 0o15], feedback=0o13, tail=true)
T = turbo(lte, qpp(512, 31, 64), puncture=['11', '10', '01'])
curves = [
  simulate(golay(24), ebn0=0..4, trials=4000, until=30, method="osd", flips=2),
  simulate(standard("nasa", tail=true), ebn0=0..4, trials=1000, until=30, length=512),
  simulate(T, ebn0=[0, 0.5, 1, 1.5], trials=1000, until=30),
  simulate(ldpc(1024, column=3, row=6), ebn0=[0, 0.5, 1, 1.5, 2], trials=1000, until=30),
  simulate(polar(1024, 512, ebn0=2), ebn0=[0, 0.5, 1, 1.5, 2, 2.5, 3], trials=1000, until=30),
]
names = ["Golay [24, 12], ordered statistics", "convolutional (171, 133), Viterbi", "turbo, BCJR", "LDPC (3, 6), sum-product", "polar, successive cancellation"]

# All but the Golay code carry 512 bits, so the rate of symbol errors is the one to compare.
plot(curves, rate="ser", labels=names, limit=1/2)
plot(curves, rate="ser", labels=names, limit=1/2, file="shannon.png")
