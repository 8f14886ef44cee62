/* The LSTM compiled once more, for AVX-512. It makes the same sums in the same order, sixteen at a time. */

#if defined(__x86_64__)
#define WIDTH 16
#include "vectors.h"

#include "lstm.h"

void run_wide_lstm(const Lstm *lstm) { run_lstm(lstm); }
#endif
