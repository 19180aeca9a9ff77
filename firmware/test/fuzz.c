/*
 * fuzz ROUNDS SEED: feeds the core noise, damaged frames, well-framed nonsense and extreme blocks.
 * Besides what the sanitizers catch, every reply must parse, no height may pass the filter's
 * greatest gain, and after anything at all a hello must be answered.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "requests.h"

#define CHECK(condition) ((condition) ? (void)0 : fail(#condition))
#define PICK(choices) ((choices)[below(sizeof(choices) / sizeof *(choices))])

static pleth_device device;
static uint64_t random_state;
static unsigned long round_number, statuses[PLETH_BAD_SETTINGS + 1], blocks_done;
static uint16_t sequence, answered;
static uint8_t last_status;
static uint32_t damage_one_in;

static void fail(const char *condition) {
  fprintf(stderr, "Round %lu broke: %s\n", round_number, condition);
  exit(1);
}

static uint32_t below(size_t limit) {
  random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)((random_state >> 32) % limit);
}

static uint32_t ticks(void) { return below(UINT32_MAX); }

static void check_reply(const uint8_t *bytes, size_t count) {
  static pleth_parser parser;
  pleth_frame frame;
  for (size_t i = 0; i + 1 < count; i++) {
    CHECK(pleth_parse(&parser, bytes[i], &frame) == PLETH_PARSE_MORE);
  }
  CHECK(pleth_parse(&parser, bytes[count - 1], &frame) == PLETH_PARSE_FRAME);
  CHECK(frame.type & PLETH_REPLY && frame.length >= 1 && frame.payload[0] <= PLETH_BAD_SETTINGS);
  answered = frame.sequence;
  last_status = frame.payload[0];
  statuses[last_status]++;
}

static const pleth_shell shell = {check_reply, ticks, 1, PLETH_SHELL_BARE_METAL};

static void deliver(const pleth_frame *frame) {
  uint8_t wire[PLETH_MAX_FRAME];
  const size_t bytes = pleth_encode(frame, wire);
  for (size_t i = 0; i < bytes; i++) {
    uint32_t copies = 1;
    if (damage_one_in && below(damage_one_in) == 0) {
      copies = below(3);
      wire[i] ^= (uint8_t)(copies == 1 ? 1 << below(8) : 0);
    }
    while (copies--) {
      pleth_device_receive(&device, wire[i]);
    }
  }
}

static void request(uint8_t type, const uint8_t *payload, size_t length) {
  deliver(&(pleth_frame){PLETH_PROTOCOL, type, ++sequence, payload, length});
}

static void noise(void) {
  const uint32_t alphabet = below(2) ? 256 : 6, zero_allowed = below(2);
  for (uint32_t left = below(700); left > 0; left--) {
    pleth_device_receive(&device, (uint8_t)(below(alphabet) | !zero_allowed));
  }
}

static void nonsense(void) {
  uint8_t payload[PLETH_MAX_PAYLOAD];
  const size_t lengths[] = {0, 1, 4, 44, PLETH_MAX_PAYLOAD, below(PLETH_MAX_PAYLOAD)};
  for (size_t i = 0; i < sizeof payload; i++) {
    payload[i] = (uint8_t)(below(2) ? below(256) : 0);
  }
  const uint8_t version = (uint8_t)(below(8) ? PLETH_PROTOCOL : below(256));
  const uint8_t type = (uint8_t)below(below(8) ? 8 : 256);
  deliver(&(pleth_frame){version, type, ++sequence, payload, PICK(lengths)});
}

static double or_extreme(double usual) {
  static const double extremes[] = {0,       -1, 5e-324, 1e-9, 0.25,  0.99999,
                                    1, 31.25, 1e6,    1e300, NAN, INFINITY};
  return below(6) ? usual : PICK(extremes);
}

static void block(void) {
  static int16_t samples[PLETH_MAX_SAMPLES + 1];
  const uint32_t count = below(200) ? below(400) : PLETH_MAX_SAMPLES - 1 + below(3);
  const uint32_t shape = below(4), period = 1 + below(below(2) ? 4 : count + 1);
  for (uint32_t i = 0; i < count; i++) {
    const int shapes[] = {i / period % 2 ? INT16_MAX : INT16_MIN, (int)below(65536) + INT16_MIN,
                          INT16_MIN + (i == period), i == period ? INT16_MIN : INT16_MAX};
    samples[i] = (int16_t)shapes[shape];
  }
  send_block(samples, count,
             (settings){or_extreme(125), or_extreme(0.3), or_extreme(0.997), or_extreme(0.1),
                        or_extreme(0.8)});
  if (device.stage == PLETH_DONE) {
    blocks_done++;
    for (uint32_t k = 0; k < device.plan.bins; k++) {
      CHECK(device.heights[k] >= 0 && device.heights[k] <= 6);
    }
  }
  ask_for(below(2) ? PLETH_HEIGHTS : PLETH_OUTPUT, below(2) ? 0 : below(count + 2), below(125));
}

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("Usage: fuzz ROUNDS SEED\n", stderr);
    return 2;
  }
  const unsigned long rounds = strtoul(argv[1], NULL, 10);
  random_state = strtoul(argv[2], NULL, 10);
  pleth_device_start(&device, &shell);
  for (round_number = 0; round_number < rounds; round_number++) {
    void (*const moves[])(void) = {noise, nonsense, nonsense, block};
    damage_one_in = below(3) ? 0 : 1 + below(500);
    PICK(moves)();
    damage_one_in = 0;
    request(PLETH_HELLO, (const uint8_t *)"", 0);
    CHECK(answered == sequence && last_status == PLETH_OK);
  }
  /* A fuzzer that stops reaching a branch should say so. */
  for (int status = 0; status <= PLETH_BAD_SETTINGS; status++) {
    CHECK(statuses[status] > 0);
  }
  CHECK(blocks_done > 0);
  printf("%lu rounds: %lu blocks computed, %lu damaged frames refused\n", rounds, blocks_done,
         statuses[PLETH_DAMAGED]);
  return 0;
}
