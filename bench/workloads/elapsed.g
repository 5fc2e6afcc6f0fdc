# GUAVA runs a C program for groups and equivalence, which GAP's own clock would not count.
LoadPackage("guava", false);;
PrintElapsed := function(question)
  local start, answer;
  start := NanosecondsSinceEpoch();
  answer := question();
  Print(Float((NanosecondsSinceEpoch() - start) / 10^9), " ", answer, "\n");
end;;
