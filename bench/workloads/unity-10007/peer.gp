read("../unity.gp");
race(2);
quit
