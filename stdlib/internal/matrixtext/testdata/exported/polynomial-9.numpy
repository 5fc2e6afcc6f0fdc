import numpy as np
M = np.array([  # Field: GF(9, x^2 + x + 2)
   # Coefficients, the constant first
  0, 5, 0, 6
])
