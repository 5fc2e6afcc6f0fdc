// An operation whose name begins with many_ is a loop on many inputs. Any other is a loop of one turn.
#include <algorithm>
#include <string_view>

// Races work(turn, first input of that turn), if op is the job's. Then describe(race, turn) absorbs each answer.
template <class Work, class Describe>
void race_each(std::string_view op, size_t arity, Work work, Describe describe) {
  if (job.op != op && job.op != "many_" + std::string(op)) return;
  const size_t turns = job.inputs.size() / arity;
  Race race([&] {
    for (size_t i = 0; i < turns; i++) work(i, i * arity);
  });
  for (size_t i = 0; i < turns; i++) describe(race, i);
  race.report();
}

inline void absorb_sorted(Race &race, std::vector<mpz_class> labels) {
  std::sort(labels.begin(), labels.end());
  for (const auto &n : labels) race.absorb(n);
}
