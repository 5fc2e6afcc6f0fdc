source ../minimum-weight.sh
