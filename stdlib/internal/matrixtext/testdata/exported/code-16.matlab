M = gf([  % A generator matrix
  1 0 0 5 0 15
  0 1 1 0 13 3
], 4, 19);
