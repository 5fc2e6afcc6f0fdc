# Majority-logic decoding of a convolutional code
# After E. Pasalic, "Solved Exercises and Problems of Cyclic Codes" (2013), problem 30.

# Each information bit m_i is sent as the pair m_i, m_i + m_(i-1).
C = convolutional([1, 1 + x])
print('101', "encodes to", show(encode(C, '101'), group=2))
assert encode(C, '101') == '11 01 11'

# (a) Three sums of received bits each vote for m_i. Here one bit is wrong.
m = '10110'
c = encode(C, m)
explain decode(C, c + word(x^2, 10), method="majority", feedback=false).message

# (b), (c) The last message bit lacks a vote, so it is not counted. Two errors are tried
# at every place, for each gap between them.
m = '10110010'
c = encode(C, m)
fn corrects(gap, feedback) {
    received = [c + word(x^i + x^(i + gap), 16) for i in 0..15 - gap]
    return all([decode(C, r, method="majority", feedback=feedback).message[0..6] == m[0..6] for r in received])
}
T = table([[gap, corrects(gap, false), corrects(gap, true)] for gap in 1..8], ["gap", "plain", "feedback"])
T

# Errors 5 apart can defeat the plain decoder, and 6 is safe. Reusing the decoded m_(i-1) makes 4 safe.
assert T.plain[4..7] == [false, true, true, true]
assert T.feedback[2..7] == [false, true, true, true, true, true]
