MEMORY {
  flash (rx) : ORIGIN = 0x00080000, LENGTH = 512K
  ram (rw) : ORIGIN = 0x20070000, LENGTH = 96K
}
INCLUDE sections.ld
