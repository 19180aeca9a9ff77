#include "sam3x.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))

#define VTOR REGISTER(0xE000ED08)
#define DEMCR REGISTER(0xE000EDFC)
#define DWT_CTRL REGISTER(0xE0001000)
#define DWT_CYCCNT REGISTER(0xE0001004)
#define WDT_MR REGISTER(0x400E1A54)
#define EFC0_FMR REGISTER(0x400E0A00)
#define EFC1_FMR REGISTER(0x400E0C00)
#define PMC_PCER0 REGISTER(0x400E0610)
#define PMC_MOR REGISTER(0x400E0620)
#define PMC_PLLAR REGISTER(0x400E0628)
#define PMC_MCKR REGISTER(0x400E0630)
#define PMC_SR REGISTER(0x400E0668)
#define PIOA_PDR REGISTER(0x400E0E04)
#define PIOA_PUER REGISTER(0x400E0E64)
#define PIOA_ABSR REGISTER(0x400E0E70)
#define UART_CR REGISTER(0x400E0800)
#define UART_MR REGISTER(0x400E0804)
#define UART_SR REGISTER(0x400E0814)
#define UART_RHR REGISTER(0x400E0818)
#define UART_THR REGISTER(0x400E081C)
#define UART_BRGR REGISTER(0x400E0820)
#define UART_PTCR REGISTER(0x400E0920)

enum {
  FLASH_START = 0x80000,
  WATCHDOG_OFF = 0x8000,
  FOUR_WAIT_STATES = 0x400,
  CRYSTAL_ON = 0x370809,
  CRYSTAL_SELECTED = 0x1000000,
  PLL_TIMES_14 = 0x200D3F01,
  SOURCE_MASK = 3,
  SOURCE_MAIN = 1,
  SOURCE_PLL = 2,
  HALVED = 0x10,
  TRACE_ON = 1 << 24,
  COUNT_CYCLES = 1
};
enum { CRYSTAL_STABLE = 1, PLL_LOCKED = 2, CLOCK_READY = 8, SELECTION_DONE = 1 << 16 };
enum {
  UART_CLOCK = 0x100,
  UART_PINS = 0x300,
  DMA_OFF = 0x202,
  RESET_AND_DISABLE = 0xAC,
  NO_PARITY = 0x800,
  ENABLE = 0x50,
  CLEAR_ERRORS = 0x100
};
enum { RX_READY = 1, TX_READY = 2, LINE_ERRORS = 0xE0 };

static void await(uint32_t flag) {
  while (!(PMC_SR & flag)) {
  }
}

void sam3x_start(void) {
  VTOR = FLASH_START;
  WDT_MR = WATCHDOG_OFF;
  EFC0_FMR = FOUR_WAIT_STATES;
  EFC1_FMR = FOUR_WAIT_STATES;
  if (!(PMC_MOR & CRYSTAL_SELECTED)) {
    PMC_MOR = CRYSTAL_ON;
    await(CRYSTAL_STABLE);
  }
  PMC_MOR = CRYSTAL_ON | CRYSTAL_SELECTED;
  await(SELECTION_DONE);
  PMC_MCKR = (PMC_MCKR & ~(uint32_t)SOURCE_MASK) | SOURCE_MAIN;
  await(CLOCK_READY);
  PMC_PLLAR = PLL_TIMES_14;
  await(PLL_LOCKED);
  /* The divider goes first, so that the core never sees the PLL's 168 MHz. */
  PMC_MCKR = HALVED | SOURCE_MAIN;
  await(CLOCK_READY);
  PMC_MCKR = HALVED | SOURCE_PLL;
  await(CLOCK_READY);
  DEMCR |= TRACE_ON;
  DWT_CTRL |= COUNT_CYCLES;
}

void sam3x_open_uart(uint32_t baud) {
  PMC_PCER0 = UART_CLOCK;
  PIOA_ABSR &= ~(uint32_t)UART_PINS;
  PIOA_PDR = UART_PINS;
  PIOA_PUER = UART_PINS;
  UART_PTCR = DMA_OFF;
  UART_CR = RESET_AND_DISABLE;
  UART_MR = NO_PARITY;
  /* Rounded down: the USB bridge's "115200" is really 117,647, which 45 is nearer than 46. */
  UART_BRGR = SAM3X_CYCLES_PER_MICROSECOND * 1000000 / 16 / baud;
  UART_CR = ENABLE;
}

bool sam3x_has_byte(void) {
  const uint32_t status = UART_SR;
  if (status & LINE_ERRORS) {
    UART_CR = CLEAR_ERRORS; /* The frame's CRC reports the loss. */
  }
  return status & RX_READY;
}

uint8_t sam3x_read(void) { return (uint8_t)UART_RHR; }

void sam3x_write(const uint8_t *bytes, size_t count) {
  for (size_t i = 0; i < count; i++) {
    while (!(UART_SR & TX_READY)) {
    }
    UART_THR = bytes[i];
  }
}

uint32_t sam3x_cycles(void) { return DWT_CYCCNT; }
