default(parisize, 2^28);
read("../unity.gp");
race(3);
quit
