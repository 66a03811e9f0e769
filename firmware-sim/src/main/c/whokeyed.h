/*
 * Sends level frames and bearings to a whokeyed processor, in version 1 of its wire format.
 *
 * C99, integers only, no heap, no buffer and no state. Bytes go one by one to a function of yours, so two messages must
 * not be sent to one port at once, as from a loop and an interrupt.
 */
#ifndef WHOKEYED_H
#define WHOKEYED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define WK_MAX_CHANNELS 64
#define WK_MAX_SAMPLES 512

/* In place of a sigma: the processor uses its own --df-sigma. */
#define WK_NO_SIGMA 0

/* In place of a frequency: the sentence has none. */
#define WK_NO_FREQUENCY 0

/* Where bytes go. put must take every byte, waiting if need be. It gets context back untouched. */
typedef struct {
    void (*put)(void *context, uint8_t byte);
    void *context;
} wk_port;

/* What a bearing is measured from. */
typedef enum { WK_TRUE = 'T', WK_RELATIVE = 'R', WK_MAGNETIC = 'M' } wk_north;

/*
 * Sends 1 to WK_MAX_SAMPLES consecutive samples, which must not change during the call. counter numbers the first of
 * them: add count to it after each frame, even one that you had to drop, and let it wrap.
 *
 * Returns false, and sends nothing, if channel or count is out of range.
 */
bool wk_send_levels16(const wk_port *port, uint8_t channel, uint16_t counter, const int16_t *samples, size_t count);
bool wk_send_levels32(const wk_port *port, uint8_t channel, uint16_t counter, const int32_t *samples, size_t count);

/*
 * Sends a bearing of 0 to 3600 tenths of a degree, with its standard deviation of up to 900 tenths, or WK_NO_SIGMA.
 *
 * Returns false, and sends nothing, if an argument is out of range.
 */
bool wk_send_bearing(const wk_port *port, uint16_t bearing_tenths, wk_north north, uint16_t sigma_tenths);

/* The same, with the frequency on which the bearing was taken: 1 MHz to 4 GHz in hertz, or WK_NO_FREQUENCY. */
bool wk_send_bearing_on(
        const wk_port *port, uint16_t bearing_tenths, wk_north north, uint16_t sigma_tenths, uint32_t frequency_hz);

#ifdef __cplusplus
}
#endif

#endif
