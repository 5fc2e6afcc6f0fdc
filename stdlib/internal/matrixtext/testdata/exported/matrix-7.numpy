import numpy as np
M = np.array([  # Field: GF(7)
  [0, 5, 0, 1],
  [1, 0, 6, 5]
])
