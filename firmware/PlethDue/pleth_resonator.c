/*
 * The paper's y[n] = 2 r cos(w) y[n-1] - r^2 y[n-2] + b0 x[n] has coefficients so near 2 and 1 that
 * rounding them moves the poles. The same filter in terms of the slope d has small ones:
 *
 *   d[n] = d[n-1] - (1 - r^2) d[n-1] - (1 - 2 r cos(w) + r^2) y[n-1] + b0 x[n]
 *   y[n] = y[n-1] + d[n]
 *
 * Overflow: |x| <= 1, and the impulse response's absolute sum is at most 3 for any r and w, so
 * |y| <= 3 and |d| <= 6. Q28 holds 8. Right shifts of negative numbers are taken to be arithmetic.
 */
#include "pleth_resonator.h"

#include <math.h>

#define Q 28
#define MEAN_ONE 16384 /* The mean keeps 14 bits below one step of the input. */

/* mantissa / 2^(Q + shift), which keeps 29 bits of however small a number. */
typedef struct {
  int32_t mantissa;
  int shift;
} coefficient;

typedef struct {
  int32_t mean;
  int64_t normaliser; /* Takes a sample less the mean to Q58. */
  coefficient damping, stiffness, gain;
} design;

/* Both in Q56. */
typedef struct {
  int64_t level, slope;
} state;

static coefficient coefficient_of(double value) {
  int exponent;
  coefficient c;
  c.mantissa = (int32_t)ldexp(frexp(value, &exponent), Q + 2);
  c.shift = 2 - exponent;
  return c;
}

static inline int64_t times(coefficient c, int32_t q28) {
  return ((int64_t)c.mantissa * q28) >> c.shift;
}

static inline int32_t to_q28(int64_t q56) { return (int32_t)((q56 + (1 << (Q - 1))) >> Q); }

static inline int64_t advance(const design *d, state *s, int16_t sample) {
  int32_t x = (int32_t)(((sample * MEAN_ONE - d->mean) * d->normaliser) >> 30);
  s->slope += times(d->gain, x) - times(d->damping, to_q28(s->slope)) -
              times(d->stiffness, to_q28(s->level));
  s->level += s->slope;
  return s->level;
}

static void fit_input(design *d, const int16_t *samples, uint32_t count) {
  int64_t sum = 0;
  int32_t low = INT16_MAX, high = INT16_MIN;
  for (uint32_t i = 0; i < count; i++) {
    sum += samples[i];
    low = samples[i] < low ? samples[i] : low;
    high = samples[i] > high ? samples[i] : high;
  }
  d->mean = (int32_t)(sum * MEAN_ONE / (int64_t)count);
  int32_t above = high * MEAN_ONE - d->mean, below = d->mean - low * MEAN_ONE;
  d->normaliser = low == high ? 0 : (INT64_C(1) << 58) / (above > below ? above : below);
}

static void place_poles(design *d, double centre, double radius) {
  double gap = 1 - radius, half = sin(PLETH_PI * centre), whole = sin(2 * PLETH_PI * centre);
  d->damping = coefficient_of(gap * (1 + radius));
  d->stiffness = coefficient_of(gap * gap + 4 * radius * half * half);
  d->gain = coefficient_of(gap * sqrt(gap * gap + 4 * radius * whole * whole));
}

double pleth_resonate(int16_t *samples, uint32_t count, double centre, double radius) {
  design d;
  fit_input(&d, samples, count);
  place_poles(&d, centre, radius);

  /* A first pass finds the output's size, so that the second can fill the 16 bits. */
  state s = {0, 0};
  int64_t largest = 0;
  for (uint32_t i = 0; i < count; i++) {
    int64_t y = advance(&d, &s, samples[i]);
    y = y < 0 ? -y : y;
    largest = y > largest ? y : largest;
  }
  int shift = 1;
  while ((largest >> shift) >= INT16_MAX) {
    shift++;
  }

  const int64_t half_step = INT64_C(1) << (shift - 1);
  s.level = s.slope = 0;
  for (uint32_t i = 0; i < count; i++) {
    samples[i] = (int16_t)((advance(&d, &s, samples[i]) + half_step) >> shift);
  }
  return ldexp(1, shift - 2 * Q);
}
