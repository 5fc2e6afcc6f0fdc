# Gives the CPU time that dreadnaut reports for the search alone.
set -euo pipefail
{ echo "${MODE:-As} -a -m"; cat "$BENCH_DIR/graph.txt"; echo x; } | dreadnaut |
  awk 'match($0, /grpsize=[0-9]+/) { order = substr($0, RSTART + 8, RLENGTH - 8) } /cpu time/ { print $(NF - 1), order }'
