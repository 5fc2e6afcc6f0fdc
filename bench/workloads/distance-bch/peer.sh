source ../minimum-weight.sh --cyclic --lower-bound 21
