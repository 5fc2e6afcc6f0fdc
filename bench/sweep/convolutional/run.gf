import "../race.gf"

# libfec's codes, whose taps have the newest input lowest. The size is the constraint length.
fn terminated(taps) { return convolutional([reflect(tap, size) for tap in taps], tail=true) }

# Each sample is a byte, from 0 for a sure 0 to 255 for a sure 1. The noise is mild enough that no paths tie.
fn samples(C, length) {
    return [min(max(round(127.5 - 32 * y), 0), 255) for y in noise(encode(C, random_word(length)), sigma=0.5)]
}

fn viterbi(taps, length) {
    return operation(v -> decode(v[0], v[1]).message, input=() -> [samples(terminated(taps), length)],
        setup=v -> [terminated(taps), [255 - 2 * sample for sample in v[0]]])
}

viterbi_half = viterbi([0x6d, 0x4f], 100000) if size == 7 else viterbi([0x1af, 0x11d], 40000)
viterbi_third = viterbi([0x1ed, 0x19b, 0x127], 40000)
viterbi_sixth = viterbi([0o42631, 0o47245, 0o56507, 0o73363, 0o77267, 0o64537], 2000)
