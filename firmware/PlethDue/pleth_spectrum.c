/*
 * Only about one bin in sixty lies below 2 Hz, so each is summed directly. That needs no room for
 * an FFT and, unlike decimation, aliases nothing. With n = 64 a + b,
 *
 *   X[k] = sum over a of W^(64 a k) * (sum over b of x[64 a + b] W^(b k)),
 *
 * so a bin needs a table of only 64 phasors, and two multiply-accumulates a sample.
 */
#include "pleth_spectrum.h"

#include <math.h>

#include "pleth_resonator.h"

#define CHUNK 64
#define Q 30
#define ONE (INT32_C(1) << Q)
#define CHUNK_SHIFT 22 /* A chunk's sum is under 2^51, and must fit 32 bits. */
#define TOTAL_SHIFT 10 /* Leaves room to add 512 chunks. */

typedef struct {
  int32_t re, im;
} phasor;

typedef struct {
  double re, im;
} exact_phasor;

static inline phasor rotate(phasor a, phasor b) {
  phasor c = {(int32_t)(((int64_t)a.re * b.re - (int64_t)a.im * b.im + ONE / 2) >> Q),
              (int32_t)(((int64_t)a.re * b.im + (int64_t)a.im * b.re + ONE / 2) >> Q)};
  return c;
}

static exact_phasor rotate_exactly(exact_phasor a, exact_phasor b) {
  exact_phasor c = {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  return c;
}

static exact_phasor turned_by(double cycles) {
  exact_phasor p = {cos(2 * PLETH_PI * cycles), -sin(2 * PLETH_PI * cycles)};
  return p;
}

static phasor rounded(exact_phasor p) {
  phasor q = {(int32_t)lround(p.re * ONE), (int32_t)lround(p.im * ONE)};
  return q;
}

static phasor chunk_sum(const int16_t *x, const int16_t *end, const phasor *table) {
  int64_t re = 0, im = 0;
  do {
    int32_t sample = *x++;
    re += (int64_t)sample * table->re;
    im += (int64_t)sample * table->im;
    table++;
  } while (x != end);
  phasor sum = {(int32_t)(re >> CHUNK_SHIFT), (int32_t)(im >> CHUNK_SHIFT)};
  return sum;
}

static double magnitude(const int16_t *x, uint32_t count, phasor per_sample, phasor per_chunk) {
  phasor table[CHUNK], phase = {ONE, 0};
  table[0] = phase;
  for (int b = 1; b < CHUNK; b++) {
    table[b] = rotate(table[b - 1], per_sample);
  }
  int64_t re = 0, im = 0;
  for (uint32_t from = 0; from < count; from += CHUNK) {
    phasor sum = chunk_sum(x + from, x + (count - from < CHUNK ? count : from + CHUNK), table);
    re += ((int64_t)sum.re * phase.re - (int64_t)sum.im * phase.im) >> TOTAL_SHIFT;
    im += ((int64_t)sum.re * phase.im + (int64_t)sum.im * phase.re) >> TOTAL_SHIFT;
    phase = rotate(phase, per_chunk);
  }
  return sqrt((double)re * (double)re + (double)im * (double)im);
}

void pleth_spectrum(const int16_t *samples, uint32_t count, double step, uint32_t points,
                    float *heights, uint32_t bins) {
  const double scale = ldexp(step / count, CHUNK_SHIFT + TOTAL_SHIFT - 2 * Q);
  const exact_phasor next_sample = turned_by(1.0 / points);
  const exact_phasor next_chunk = turned_by((double)CHUNK / points);
  exact_phasor per_sample = {1, 0}, per_chunk = {1, 0};
  for (uint32_t k = 0; k < bins; k++) {
    double height = scale * magnitude(samples, count, rounded(per_sample), rounded(per_chunk));
    heights[k] = (float)(k > 0 && 2 * k < points ? 2 * height : height);
    per_sample = rotate_exactly(per_sample, next_sample);
    per_chunk = rotate_exactly(per_chunk, next_chunk);
  }
}

uint32_t pleth_peak(const float *heights, uint32_t first, uint32_t last) {
  uint32_t tallest = first;
  for (uint32_t k = first + 1; k <= last; k++) {
    tallest = heights[k] > heights[tallest] ? k : tallest;
  }
  return heights[tallest] > 0 ? tallest : PLETH_NO_PEAK;
}
