# Repairing a damaged QR code
#
# The smallest QR symbol at level M holds one Reed-Solomon block of 26 bytes.
# These are the bytes for the digits 01234567, the example in Annex I of
# ISO 18004, as ZXing's tests give them.

QR = standard("qr", version=1, level="M")
QR

data = bytes("10 20 0c 56 61 80 ec 11 ec 11 ec 11 ec 11 ec 11")
sent = encode(QR, data)
print("sent:   ", sent)
assert sent[16..25] == [0xa5, 0x24, 0xd4, 0xc1, 0xed, 0x36, 0xc7, 0x87, 0x2c, 0x55]

# A reader starts with the 15 format bits, which give the level and the mask
# pattern. Here three of them are misread.
format = decode(standard("qr-format"), '1 1 0 1 1 1 0 0 1 1 1 1 1 0 1')
print("format bits", format.message, "after mending bits", format.positions)
assert format.message[0..1] == '00'    # level M

# A scratch spoils three bytes, and a sticker hides four more. A hidden byte
# costs half as much as a wrong one, so that is 2·3 + 4 = 10: all the parity.
scanned = sent
scanned[1] = 0xff
scanned[3] = 0x00
scanned[20] = 0x5a
hidden = 4..7
for i in hidden { scanned[i] = 0 }
print("scanned:", scanned)

repair = decode(QR, scanned, erasures=hidden)
print("wrong bytes at", repair.positions)
assert bytes(repair.message) == data

# Without knowing where the sticker is, seven wrong bytes are too many.
print(decode(QR, scanned).reason)

# The message is 4 bits of mode, 10 of length, and then 10 bits for each three digits.
number = sum(int(repair.message[i]) * 256^(15 - i) for i in 0..15)
fn bits(start, length) { return (number div 2^(128 - start - length)) mod 2^length }
print("mode", bits(0, 4), "with", bits(4, 10), "digits:", bits(14, 10), bits(24, 10), bits(34, 7))
assert [bits(14, 10), bits(24, 10), bits(34, 7)] == [12, 345, 67]
