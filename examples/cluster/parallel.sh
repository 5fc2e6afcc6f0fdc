#!/bin/sh
# Runs a job in N parts with GNU parallel, one to a core, and merges them.
#
#   parallel.sh JOB.gf FOLDER N
#
# Started again, it runs only the parts that did not finish.
set -eu
mkdir -p "$2"
seq 0 $(($3 - 1)) | GOMAXPROCS=1 parallel --quote --joblog "$2/log.txt" --resume-failed gfrepl "$1" "$2" {} "$3"
gfrepl "$1" "$2"
