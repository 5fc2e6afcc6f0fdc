# One call a word. The decoder's tables are built in the timed part.
import "../ccsds.gf"
received = list(read_blocks(args[0], C.n))
seconds = time([decode(C, r).ok for r in received])
print(seconds, checksum([decode(C, r).message for r in received], 0))
