import numpy as np
M = np.array([  # Field: GF(4)[b]/(b^2 + b + a)
  [0, 5, 0, 15],
  [1, 0, 13, 3]
])
