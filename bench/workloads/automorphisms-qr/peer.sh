# Gives the CPU time that dreadnaut reports for the search alone. Traces is the quickest of its three modes here.
set -euo pipefail
{ echo "At -a -m"; cat "$BENCH_DIR/graph.txt"; echo x; } | dreadnaut |
  awk 'match($0, /grpsize=[0-9]+/) { order = substr($0, RSTART + 8, RLENGTH - 8) } /cpu time/ { print $(NF - 1), order }'
