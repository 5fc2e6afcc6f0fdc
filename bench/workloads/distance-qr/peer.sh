source ../minimum-weight.sh --cyclic --mod 3
