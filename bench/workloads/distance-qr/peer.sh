source ../minimum-weight.sh --cyclic --mod 3 --lower-bound 11
