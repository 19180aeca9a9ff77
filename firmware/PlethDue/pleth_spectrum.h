/* The lowest bins of a zero-padded DFT, and their peak. */
#ifndef PLETH_SPECTRUM_H
#define PLETH_SPECTRUM_H

#include <stdint.h>

#define PLETH_NO_PEAK 0xFFFFu

/*
 * Fills heights[0 .. bins) with the amplitude spectrum of step * samples on `points` points, so
 * that a sine of amplitude 1 has height 1. It holds up to 32,768 samples without overflow.
 */
void pleth_spectrum(const int16_t *samples, uint32_t count, double step, uint32_t points,
                    float *heights, uint32_t bins);

/* The tallest bin from first to last, the lowest on a tie, or PLETH_NO_PEAK if they are all 0. */
uint32_t pleth_peak(const float *heights, uint32_t first, uint32_t last);

#endif
