# The messages are the rows of one matrix. The code's tables are built in the timed part.
import "../ccsds.gf"
messages = read_blocks(args[0], C.k)
seconds = time(encode(C, messages))
print(seconds, checksum(encode(C, messages), C.n - 1))
