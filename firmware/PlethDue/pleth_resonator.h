/* Mean removal, normalisation and the two-pole resonator, in fixed point. */
#ifndef PLETH_RESONATOR_H
#define PLETH_RESONATOR_H

#include <stdint.h>

#define PLETH_PI 3.14159265358979323846

/* Within these the rounding of the coefficients can't move a pole outside the unit circle. */
#define PLETH_MAX_RADIUS 0.99999
#define PLETH_MAX_CENTRE 0.25

/*
 * Replaces the samples by the resonator's output, starting from rest, and returns the size of one
 * step of that output. The centre is in cycles a sample. A constant block gives zeros.
 *
 * In place, because the chip has room for 18,000 samples of 16 bits but not for a wider copy.
 */
double pleth_resonate(int16_t *samples, uint32_t count, double centre, double radius);

#endif
