/* As much of the ATSAM3X8E as the firmware uses: the clock, the UART and the cycle counter. */
#ifndef SAM3X_H
#define SAM3X_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SAM3X_CYCLES_PER_MICROSECOND 84

/* Stops the watchdog, and brings the core to 84 MHz. */
void sam3x_start(void);

/* Opens the programming port's UART, with 8 data bits and no parity. */
void sam3x_open_uart(uint32_t baud);

bool sam3x_has_byte(void);
uint8_t sam3x_read(void);
void sam3x_write(const uint8_t *bytes, size_t count);
uint32_t sam3x_cycles(void);

#endif
