package code

import "gfrepl/algebra/code/internal/block"

var softRows = block.Table{}
