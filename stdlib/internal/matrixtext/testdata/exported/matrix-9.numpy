import numpy as np
M = np.array([  # Field: GF(9, x^2 + x + 2)
  [0, 5, 0, 6],
  [1, 0, 4, 1]
])
