import type { Sheet } from "./storage";

/** The worksheet of a first visit. */
export const welcome: Sheet = {
  title: "Welcome",
  cells: [
    `# Type what is on the page, then press Run or Shift-Enter.
factor(x^15 - 1)
explain x^5 mod x^3 + x + 1`,
    `# A BCH code that corrects two errors, and how it finds them.
C = bch(15, t=2)
explain decode(C, '00111 01110 00000')`,
    `# The weights of the Golay code.
plot(golay(24))`,
    `# McEliece at the size first proposed in 1978. It is for study, not for secrets.
key = mceliece(1024, t=50)
m = random_word(key.k)
decrypt(key, encrypt(key.public, m)) == m`,
  ],
};
