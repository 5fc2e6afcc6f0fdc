# Times GUAVA's C program on the generator matrix in $BENCH_DIR, with the given options.
set -euo pipefail
program=$(find /usr/libexec -name minimum-weight -print -quit)
start=$EPOCHREALTIME
distance=$("$program" "$@" "$BENCH_DIR/G.txt" | sed -n 's/^Minimum weight: //p')
awk -v from="$start" -v to="$EPOCHREALTIME" -v d="$distance" 'BEGIN { print to - from, d }'
