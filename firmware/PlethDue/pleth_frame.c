#include "pleth_frame.h"

#include <string.h>

/* On 8-bit Arduinos a double has four bytes, and this line stops the build. */
typedef char this_needs_a_due[sizeof(double) == 8 ? 1 : -1];

/* The CRC-32 of zlib, half a byte at a time. */
#define CRC_BIT(c) (((c) >> 1) ^ (((c)&1u) ? 0xEDB88320u : 0u))
#define CRC_NIBBLE(c) CRC_BIT(CRC_BIT(CRC_BIT(CRC_BIT(c))))
#define CRC_FOUR(c) CRC_NIBBLE(c), CRC_NIBBLE(c + 1u), CRC_NIBBLE(c + 2u), CRC_NIBBLE(c + 3u)

static uint32_t crc32(const uint8_t *bytes, size_t count) {
  static const uint32_t table[16] = {CRC_FOUR(0u), CRC_FOUR(4u), CRC_FOUR(8u), CRC_FOUR(12u)};
  uint32_t crc = 0xFFFFFFFFu;
  for (size_t i = 0; i < count; i++) {
    crc ^= bytes[i];
    crc = (crc >> 4) ^ table[crc & 15];
    crc = (crc >> 4) ^ table[crc & 15];
  }
  return ~crc;
}

/* Each zero was replaced by the distance to the next, and the first byte points to the first. */
static bool unstuff(uint8_t *bytes, size_t length) {
  size_t at = 0;
  while (at < length) {
    size_t distance = bytes[at];
    bytes[at] = 0;
    at += distance;
  }
  return at == length;
}

pleth_parse_result pleth_parse(pleth_parser *parser, uint8_t byte, pleth_frame *frame) {
  if (byte != 0) {
    if (parser->length < sizeof parser->bytes) {
      parser->bytes[parser->length++] = byte;
    } else {
      parser->overflowed = true;
    }
    return PLETH_PARSE_MORE;
  }
  const size_t length = parser->length;
  const bool overflowed = parser->overflowed;
  parser->length = 0;
  parser->overflowed = false;
  if (length == 0) {
    return PLETH_PARSE_MORE;
  }
  if (overflowed || length < 1 + PLETH_HEADER_BYTES + PLETH_CRC_BYTES ||
      !unstuff(parser->bytes, length)) {
    return PLETH_PARSE_DAMAGED;
  }
  const uint8_t *body = parser->bytes + 1;
  const size_t checked = length - 1 - PLETH_CRC_BYTES;
  if (crc32(body, checked) != pleth_get(body + checked, PLETH_CRC_BYTES)) {
    return PLETH_PARSE_DAMAGED;
  }
  frame->version = body[0];
  frame->type = body[1];
  frame->sequence = (uint16_t)pleth_get(body + 2, 2);
  frame->payload = body + PLETH_HEADER_BYTES;
  frame->length = checked - PLETH_HEADER_BYTES;
  return PLETH_PARSE_FRAME;
}

size_t pleth_encode(const pleth_frame *frame, uint8_t wire[PLETH_MAX_FRAME]) {
  uint8_t *body = wire + 2;
  const size_t checked = PLETH_HEADER_BYTES + frame->length;
  body[0] = frame->version;
  body[1] = frame->type;
  pleth_put(body + 2, frame->sequence, 2);
  memcpy(body + PLETH_HEADER_BYTES, frame->payload, frame->length);
  uint8_t *end = pleth_put(body + checked, crc32(body, checked), PLETH_CRC_BYTES);
  wire[0] = *end = 0;
  uint8_t *pointer = wire + 1;
  for (uint8_t *at = body; at <= end; at++) {
    if (*at == 0) {
      *pointer = (uint8_t)(at - pointer);
      pointer = at;
    }
  }
  return frame->length + PLETH_FRAME_OVERHEAD;
}

uint32_t pleth_get(const uint8_t *from, int bytes) {
  uint32_t value = 0;
  while (bytes-- > 0) {
    value = value << 8 | from[bytes];
  }
  return value;
}

double pleth_get_double(const uint8_t *from) {
  uint64_t bits = (uint64_t)pleth_get(from + 4, 4) << 32 | pleth_get(from, 4);
  double value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

uint8_t *pleth_put(uint8_t *to, uint32_t value, int bytes) {
  for (; bytes > 0; bytes--, value >>= 8) {
    *to++ = (uint8_t)value;
  }
  return to;
}

uint8_t *pleth_put_float(uint8_t *to, float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return pleth_put(to, bits, 4);
}

uint8_t *pleth_put_double(uint8_t *to, double value) {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return pleth_put(pleth_put(to, (uint32_t)bits, 4), (uint32_t)(bits >> 32), 4);
}
