import numpy as np
M = np.array([  # Field: GF(2)
  [0, 1, 0, 1],
  [1, 0, 1, 1]
])
