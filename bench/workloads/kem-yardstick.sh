# The yardstick Y of the KEMs: the median time of a mceliece348864f decapsulation by the first release.
# GFREPL_RELEASED may name its binary. Otherwise it is built from the history of this clone.
set -eu
released=${GFREPL_RELEASED:-$BENCH_DIR/released/gfrepl}
if [ ! -x "$released" ]; then
    mkdir -p "$BENCH_DIR/released"
    git -C ../../.. archive 18a44062f0b8d56265d72eba38f086b964fe11e6 | tar -x -C "$BENCH_DIR/released"
    (cd "$BENCH_DIR/released" && go build -trimpath -o gfrepl ./cmd/gfrepl)
fi
"$released" -e 'key = kem("mceliece348864f")
sent = [encapsulate(key.public) for i in 1..1000]
seconds = sorted([time(decapsulate(key, s.ciphertext)) for s in sent])[500]
print(seconds, count([decapsulate(key, s.ciphertext) == s.secret for s in sent], true))'
