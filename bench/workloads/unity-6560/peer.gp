read("../unity.gp");
race(3);
quit
