source ../minimum-weight.sh --cyclic
