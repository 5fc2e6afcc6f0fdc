M = [  % Field: GF(2)
  0 1 0 1
  1 0 1 1
];
