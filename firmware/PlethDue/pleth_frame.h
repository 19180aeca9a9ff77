/* Frames as docs/protocol.md defines them: a header, a payload and a CRC-32, stuffed with COBS. */
#ifndef PLETH_FRAME_H
#define PLETH_FRAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PLETH_PROTOCOL 1
#define PLETH_HEADER_BYTES 4
#define PLETH_CRC_BYTES 4
#define PLETH_MAX_PAYLOAD 241
#define PLETH_FRAME_OVERHEAD (PLETH_HEADER_BYTES + PLETH_CRC_BYTES + 3)
#define PLETH_MAX_FRAME (PLETH_MAX_PAYLOAD + PLETH_FRAME_OVERHEAD)

typedef struct {
  uint8_t version, type;
  uint16_t sequence;
  const uint8_t *payload;
  size_t length;
} pleth_frame;

/* All zeros is a parser at rest. */
typedef struct {
  uint8_t bytes[PLETH_MAX_FRAME - 2];
  size_t length;
  bool overflowed;
} pleth_parser;

typedef enum { PLETH_PARSE_MORE, PLETH_PARSE_FRAME, PLETH_PARSE_DAMAGED } pleth_parse_result;

/* Takes one byte. A finished frame's payload lies in the parser, and lasts until the next byte. */
pleth_parse_result pleth_parse(pleth_parser *parser, uint8_t byte, pleth_frame *frame);

/* Writes the frame as it goes on the wire, and returns the number of bytes. */
size_t pleth_encode(const pleth_frame *frame, uint8_t wire[PLETH_MAX_FRAME]);

/* Numbers on the wire are little-endian. Writers return the place after what they wrote. */
uint32_t pleth_get(const uint8_t *from, int bytes);
double pleth_get_double(const uint8_t *from);
uint8_t *pleth_put(uint8_t *to, uint32_t value, int bytes);
uint8_t *pleth_put_float(uint8_t *to, float value);
uint8_t *pleth_put_double(uint8_t *to, double value);

#endif
