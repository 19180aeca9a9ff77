// The five Arduino calls that the sketch uses, on the bare-metal drivers, so that the emulator can
// run the sketch. It stands in for the Arduino core, which it does not test.
extern "C" {
#include "sam3x.h"
}

static struct {
  void begin(uint32_t baud) { sam3x_open_uart(baud); }
  int available() { return sam3x_has_byte(); }
  int read() { return sam3x_read(); }
  void write(const uint8_t *bytes, size_t count) { sam3x_write(bytes, count); }
} Serial;

static uint32_t micros() { return sam3x_cycles() / SAM3X_CYCLES_PER_MICROSECOND; }

#include "PlethDue.ino"

int main() {
  sam3x_start();
  setup();
  for (;;) {
    loop();
  }
}
