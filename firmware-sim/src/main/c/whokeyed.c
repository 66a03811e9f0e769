/* Shifts are of unsigned values wide enough for them, so nothing depends on the size of int or on byte order. */
#include "whokeyed.h"

enum {
    VERSION = 1,
    LEVELS_16 = 0x01,
    LEVELS_32 = 0x02,
    HEAD_BYTES = 5,
    CRC_BYTES = 2,
    LINE_FEED = 0x0A,
    LONGEST_COBS_RUN = 254,
    FULL_CIRCLE_TENTHS = 3600,
    WIDEST_SIGMA_TENTHS = 900
};

/* A level packet that is never laid out in memory: COBS must look ahead, and does so in the caller's samples. */
typedef struct {
    uint8_t head[HEAD_BYTES]; /* version, type, channel, counter */
    const void *samples;
    size_t crc_at;
    uint16_t crc;
} packet;

static uint8_t byte_at(const packet *p, size_t at) {
    if (at < HEAD_BYTES) {
        return p->head[at];
    }
    if (at >= p->crc_at) {
        return (uint8_t)(at == p->crc_at ? p->crc : p->crc >> 8);
    }
    at -= HEAD_BYTES;
    if (p->head[1] == LEVELS_16) {
        uint16_t sample = (uint16_t)((const int16_t *)p->samples)[at / 2];
        return (uint8_t)(at % 2 == 0 ? sample : sample >> 8);
    }
    return (uint8_t)((uint32_t)((const int32_t *)p->samples)[at / 4] >> at % 4 * 8);
}

/* CRC-16/CCITT-FALSE of all that comes before the CRC. */
static uint16_t crc_of(const packet *p) {
    uint16_t crc = 0xFFFFu;
    for (size_t at = 0; at < p->crc_at; at++) {
        crc = (uint16_t)(crc ^ (unsigned)byte_at(p, at) << 8);
        for (uint8_t bit = 0; bit < 8; bit++) {
            crc = (uint16_t)((unsigned)crc << 1 ^ (crc & 0x8000u ? 0x1021u : 0u));
        }
    }
    return crc;
}

static void put(const wk_port *port, uint8_t byte) {
    port->put(port->context, byte);
}

/* Each run of non-zero bytes follows its length plus one. A run shorter than the longest implies a zero. */
static void put_stuffed(const wk_port *port, const packet *p) {
    size_t length = p->crc_at + CRC_BYTES;
    size_t at = 0;
    for (;;) {
        uint8_t run = 0;
        while (run < LONGEST_COBS_RUN && at + run < length && byte_at(p, at + run) != 0) {
            run++;
        }
        put(port, (uint8_t)((run + 1) ^ LINE_FEED));
        for (size_t end = at + run; at < end; at++) {
            put(port, (uint8_t)(byte_at(p, at) ^ LINE_FEED));
        }
        if (at == length) {
            return;
        }
        if (run < LONGEST_COBS_RUN) {
            at++;
        }
    }
}

static bool send_levels(
        const wk_port *port, uint8_t type, uint8_t channel, uint16_t counter, const void *samples, size_t count) {
    if (channel >= WK_MAX_CHANNELS || count == 0 || count > WK_MAX_SAMPLES) {
        return false;
    }
    size_t crc_at = HEAD_BYTES + count * (type == LEVELS_16 ? 2u : 4u);
    packet p = {{VERSION, type, channel, (uint8_t)counter, (uint8_t)(counter >> 8)}, samples, crc_at, 0};
    p.crc = crc_of(&p);
    put(port, 0xFA);
    put(port, 0xCE);
    put_stuffed(port, &p);
    put(port, LINE_FEED);
    return true;
}

bool wk_send_levels16(const wk_port *port, uint8_t channel, uint16_t counter, const int16_t *samples, size_t count) {
    return send_levels(port, LEVELS_16, channel, counter, samples, count);
}

bool wk_send_levels32(const wk_port *port, uint8_t channel, uint16_t counter, const int32_t *samples, size_t count) {
    return send_levels(port, LEVELS_32, channel, counter, samples, count);
}

static const uint32_t LOWEST_HZ = 1000000u;
static const uint32_t HIGHEST_HZ = 4000000000u;

/* A sentence on its way out, and the XOR of its body so far. */
typedef struct {
    const wk_port *port;
    uint8_t checksum;
} sentence;

static void put_char(sentence *s, int c) {
    s->checksum = (uint8_t)(s->checksum ^ c);
    put(s->port, (uint8_t)c);
}

static void put_tenths(sentence *s, uint16_t tenths) {
    for (uint16_t place = 1000; place >= 10; place /= 10) {
        if (tenths >= place || place == 10) {
            put_char(s, '0' + (int)(tenths / place % 10));
        }
    }
    put_char(s, '.');
    put_char(s, '0' + (int)(tenths % 10));
}

static void put_hex_digit(const wk_port *port, int digit) {
    put(port, (uint8_t)(digit < 10 ? '0' + digit : 'A' + digit - 10));
}

static void put_whole(sentence *s, uint32_t value) {
    for (uint32_t place = 1000000000; place > 0; place /= 10) {
        if (value >= place) {
            put_char(s, '0' + (int)(value / place % 10));
        }
    }
}

bool wk_send_bearing(const wk_port *port, uint16_t bearing_tenths, wk_north north, uint16_t sigma_tenths) {
    return wk_send_bearing_on(port, bearing_tenths, north, sigma_tenths, WK_NO_FREQUENCY);
}

bool wk_send_bearing_on(
        const wk_port *port, uint16_t bearing_tenths, wk_north north, uint16_t sigma_tenths, uint32_t frequency_hz) {
    if (frequency_hz != WK_NO_FREQUENCY && (frequency_hz < LOWEST_HZ || frequency_hz > HIGHEST_HZ)) {
        return false;
    }
    if (bearing_tenths > FULL_CIRCLE_TENTHS || sigma_tenths > WIDEST_SIGMA_TENTHS
            || (north != WK_TRUE && north != WK_RELATIVE && north != WK_MAGNETIC)) {
        return false;
    }
    sentence s = {port, 0};
    put(port, '$');
    for (const char *c = "PWKYB,"; *c != '\0'; c++) {
        put_char(&s, *c);
    }
    put_tenths(&s, bearing_tenths);
    put_char(&s, ',');
    put_char(&s, (int)north);
    put_char(&s, ',');
    if (sigma_tenths != WK_NO_SIGMA) {
        put_tenths(&s, sigma_tenths);
    }
    if (frequency_hz != WK_NO_FREQUENCY) {
        put_char(&s, ',');
        put_whole(&s, frequency_hz);
    }
    put(port, '*');
    put_hex_digit(port, s.checksum >> 4);
    put_hex_digit(port, s.checksum & 0x0F);
    put(port, '\r');
    put(port, LINE_FEED);
    return true;
}
