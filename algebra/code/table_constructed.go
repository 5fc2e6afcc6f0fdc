package code

import "gfrepl/algebra/code/internal/block"

var constructedRows = block.Table{}
