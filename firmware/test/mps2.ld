/* qemu's mps2-an385, a Cortex-M3 like the Due's. */
MEMORY {
  flash (rx) : ORIGIN = 0x00000000, LENGTH = 512K
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 96K
}
INCLUDE sections.ld
