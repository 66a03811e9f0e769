/* Makes the call that each line of standard input describes, as in vectors.txt, and prints its bytes in hex. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "whokeyed.h"

static void put_hex(void *file, uint8_t byte) {
    fprintf(file, "%02X", byte);
}

static bool send_levels(const wk_port *port, bool wide) {
    int32_t samples32[WK_MAX_SAMPLES + 1];
    int16_t samples16[WK_MAX_SAMPLES + 1];
    uint8_t channel;
    uint16_t counter;
    size_t count = 0;
    if (scanf("%" SCNu8 " %" SCNu16, &channel, &counter) != 2) {
        return false;
    }
    for (; count <= WK_MAX_SAMPLES && scanf("%" SCNd32, &samples32[count]) == 1; count++) {
        samples16[count] = (int16_t)samples32[count];
    }
    return wide ? wk_send_levels32(port, channel, counter, samples32, count)
                : wk_send_levels16(port, channel, counter, samples16, count);
}

static bool send_bearing(const wk_port *port) {
    uint16_t bearing, sigma;
    char north;
    return scanf("%" SCNu16 " %c %" SCNu16, &bearing, &north, &sigma) == 3
            && wk_send_bearing(port, bearing, (wk_north)north, sigma);
}

static bool send_bearing_on(const wk_port *port) {
    uint16_t bearing;
    uint32_t hertz;
    return scanf("%" SCNu16 " %" SCNu32, &bearing, &hertz) == 2 && wk_send_bearing_on(port, bearing, WK_TRUE, 900, hertz);
}

int main(void) {
    const wk_port port = {put_hex, stdout};
    char kind[16];
    while (scanf("%15s", kind) == 1) {
        bool sent = strcmp(kind, "bearing") == 0 ? send_bearing(&port)
                : strcmp(kind, "on") == 0        ? send_bearing_on(&port)
                                                 : send_levels(&port, strcmp(kind, "levels32") == 0);
        puts(sent ? "" : "refused");
    }
    return 0;
}
