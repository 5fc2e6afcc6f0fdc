# Frame error rates of LDPC, polar, turbo and short block codes, beside reference figures.
# With an argument, such as 100, each point runs to that many errors. Without one, only the quick points run.
errors = 30
if len(args) > 0 { errors = int(args[0]) }

# A reference rests on about 100 errors, so allow three deviations of both counts.
fn compare(name, reference, quick, run) {
    if not quick and len(args) == 0 { return }
    result = run(ceil(4 * errors / reference))
    deviation = sqrt(1 / max(result.word_errors, 1) + 1 / 100)
    agrees = result.wer > 0 and abs(ln(result.wer / reference)) < 3 * deviation
    if len(args) > 0 { print(name, "reference", reference, "measured", result.wer) } else { print(name, agrees) }
    assert agrees
}

wifi = ldpc([
    [ 0, -1, -1, -1,  0,  0, -1, -1,  0, -1, -1,  0,  1,  0, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1],
    [22,  0, -1, -1, 17, -1,  0,  0, 12, -1, -1, -1, -1,  0,  0, -1, -1, -1, -1, -1, -1, -1, -1, -1],
    [ 6, -1,  0, -1, 10, -1, -1, -1, 24, -1,  0, -1, -1, -1,  0,  0, -1, -1, -1, -1, -1, -1, -1, -1],
    [ 2, -1, -1,  0, 20, -1, -1, -1, 25,  0, -1, -1, -1, -1, -1,  0,  0, -1, -1, -1, -1, -1, -1, -1],
    [23, -1, -1, -1,  3, -1, -1, -1,  0, -1,  9, 11, -1, -1, -1, -1,  0,  0, -1, -1, -1, -1, -1, -1],
    [24, -1, 23,  1, 17, -1,  3, -1, 10, -1, -1, -1, -1, -1, -1, -1, -1,  0,  0, -1, -1, -1, -1, -1],
    [25, -1, -1, -1,  8, -1, -1, -1,  7, 18, -1, -1,  0, -1, -1, -1, -1, -1,  0,  0, -1, -1, -1, -1],
    [13, 24, -1, -1,  0, -1,  8, -1,  6, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,  0,  0, -1, -1, -1],
    [ 7, 20, -1, 16, 22, 10, -1, -1, 23, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,  0,  0, -1, -1],
    [11, -1, -1, -1, 19, -1, -1, -1, 13, -1,  3, 17, -1, -1, -1, -1, -1, -1, -1, -1, -1,  0,  0, -1],
    [25, -1,  8, -1, 23, 18, -1, 14,  9, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,  0,  0],
    [ 3, -1, -1, -1, 16, -1, -1,  2, 25,  5, -1, -1,  1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1,  0]], z=27)
assert wifi.k == 324 and girth(wifi) == 6 and len(flatten(wifi.checks)) == 2376
assert wifi.checks[27] == [22, 27, 125, 162, 189, 228, 351, 378]
ccsds = ldpc("0+7 2 14 6 - 0 13 0; 6 0+15 0 1 0 - 0 7; 4 1 0+15 14 11 0 - 3; 0 1 9 0+13 14 1 0 -", z=16)

for dB, rate in [[1.5, 0.072], [2, 0.0056]] {
    compare("802.11n, flooding, " + str(dB) + " dB:", rate, true, n -> simulate(wifi, ebn0=dB, trials=n, until=errors))
}
compare("802.11n, layered min-sum, 2 dB:", 0.007, true,
    n -> simulate(wifi, ebn0=2, method="min-sum", schedule="layered", scale=0.8, trials=n, until=errors))
for order, dB, rate in [["layered", 2, 0.33], ["layered", 3, 0.05], ["layered", 4, 0.0015], ["layered", 5, 0.000018], ["flooding", 3, 0.059], ["flooding", 4, 0.0035]] {
    compare("CCSDS, " + order + ", " + str(dB) + " dB:", rate, dB < 5, n -> simulate(ccsds, ebn0=dB, schedule=order, trials=n, until=errors))
}

# A second argument is the alist of WiMAX (576, 288).
if len(args) > 1 {
    wimax = ldpc(read(args[1]))
    for dB, rate in [[1.5, 0.134], [2, 0.014], [2.5, 0.00064]] {
        compare("WiMAX, " + str(dB) + " dB:", rate, false,
            n -> simulate(wimax, ebn0=dB, method="min-sum", schedule="layered", scale=0.825, iterations=100, trials=n, until=errors))
    }
}

for e, rate in [[0.4, 0.29], [0.35, 0.023], [0.3, 0.00067]] {
    compare("polar (1024, 512), erasures " + str(e) + ":", rate, e > 0.3, n -> simulate(polar(1024, 512, erase=e), erase=e, trials=n, until=errors))
}
aided = polar(2048, 1024, ebn0=2, crc=32)
for paths, rate in [[1, 0.106], [8, 0.00075], [32, 0.000072]] {
    compare("polar (2048, 1024), list of " + str(paths) + ", 2 dB:", rate, paths == 1, n -> simulate(aided, ebn0=2, size=paths, trials=n, until=errors))
}

compare("Golay, hard, 3 dB:", 0.113, true, n -> simulate(golay(24), ebn0=3, trials=n, until=errors))
compare("Golay, Chase, 3 dB:", 0.014, true, n -> simulate(golay(24), ebn0=3, method="chase", flips=4, trials=n, until=errors))
for order, dB, rate in [[0, 3, 0.074], [1, 3, 0.0135], [2, 3, 0.0125], [2, 2, 0.048], [2, 4, 0.002]] {
    compare("Golay, OSD-" + str(order) + ", " + str(dB) + " dB:", rate, dB < 4,
        n -> simulate(golay(24), ebn0=dB, method="osd", flips=order, trials=n, until=errors))
}
extended = extend(bch(127, 64))
for order, dB, rate in [[0, 2, 0.54], [1, 2, 0.18], [2, 2, 0.048], [3, 2, 0.013], [4, 2, 0.0073], [2, 3, 0.0049]] {
    compare("BCH (128, 64), OSD-" + str(order) + ", " + str(dB) + " dB:", rate, rate > 0.02,
        n -> simulate(extended, ebn0=dB, method="osd", flips=order, trials=n, until=errors))
}

lte = convolutional([0o13, 0o15], feedback=0o13, tail=true)
compare("turbo, K = 40, log-MAP, 2 dB:", 0.048, true, n -> simulate(turbo(lte, qpp(40, 3, 10)), ebn0=2, iterations=6, method="bcjr", trials=n, until=errors))
for k, f1, f2, dB, rate in [[1024, 31, 64, 0.75, 0.051], [6144, 263, 480, 0.5, 0.22], [6144, 263, 480, 0.6, 0.038], [6144, 263, 480, 0.7, 0.0039]] {
    compare("turbo, K = " + str(k) + ", max-log, " + str(dB) + " dB:", rate, rate > 0.05,
        n -> simulate(turbo(lte, qpp(k, f1, f2)), ebn0=dB, iterations=6, method="max-log", scale=0.75, trials=n, until=errors))
}
