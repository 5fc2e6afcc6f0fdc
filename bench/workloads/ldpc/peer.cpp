// libraries: -litpp
// The channel and the decoder are timed. That is symmetric, so the word of zeros serves, and nothing is encoded.
#include <itpp/itcomm.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>

int main() {
    itpp::LDPC_Parity checks(std::string(getenv("BENCH_DIR")) + "/H.alist", "alist");
    itpp::LDPC_Code code(&checks);
    code.set_exit_conditions(50, true, true);
    const int frames = atoi(getenv("BENCH_SIZE"));
    const double variance = 1 / itpp::inv_dB(2.0);
    itpp::RNG_reset(1);
    int errors = 0;
    itpp::QLLRvec totals;
    auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < frames; i++) {
        itpp::vec samples = 1.0 + std::sqrt(variance) * itpp::randn(code.get_nvar());
        itpp::QLLRvec ratios = code.get_llrcalc().to_qllr(2 / variance * samples);
        code.bp_decode(ratios, totals);
        errors += itpp::min(totals) < 0;
    }
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    double rate = double(errors) / frames;
    printf("%.6f %s\n", taken.count(), 0.0035 < rate && rate < 0.0085 ? "true" : "false");
}
