import numpy as np
M = np.array([  # Field: GF(16, x^4 + x + 1)
  0, 5, 0, 15
])
