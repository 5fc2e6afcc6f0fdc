# Repairing a CCSDS telemetry frame
#
# A spacecraft ends each transfer frame with a CRC, and protects it with
# interleaved Reed-Solomon blocks whose bytes are in a dual basis.

link = standard("ccsds", depth=5)
link

# The frame fills the five blocks: 1113 bytes, and two more for its CRC.
body = [(7i + i div 16) mod 256 for i in 0..1112]
check = crc("CRC-16/IBM-3740", body)
frame = body + [check div 256, check mod 256]
sent = encode(link, frame)

# A fade wipes out 80 bytes in a row. Interleaving deals them round, so each
# block gets 16, which is as many as it corrects.
received = sent
for i in 400..479 { received[i] = 255 - int(sent[i]) }
print("before repair, the CRC of the frame is", hex(crc("CRC-16/IBM-3740", received[0..1114])))

repair = decode(link, received)
print("mended", len(repair.positions), "bytes, from", repair.positions[0], "to", repair.positions[79])
print("after repair it is", crc("CRC-16/IBM-3740", repair.message))
assert repair.message == frame

# One byte more is too much for one block, and the decoder says so.
received[480] = 255 - int(sent[480])
print(decode(link, received).reason)

# A receiver that marks the fade as erased can bear one twice as long.
for i in 400..559 { received[i] = 0 }
assert decode(link, received, erasures=400..559).message == frame

# The classic mistake is to read the bytes in the conventional basis.
assert not (sent in standard("ccsds", depth=5, basis="conventional"))

# Two undamaged blocks are enough to show which conventions a link uses.
identify_rs([[sent[i] for i in block] for block in link.positions[0..1]])
