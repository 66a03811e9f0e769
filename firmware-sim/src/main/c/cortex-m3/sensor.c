/*
 * A level sensor and direction finder for the MPS2 AN385, a Cortex-M3 board. With no radio to listen to, it takes its
 * measurements from script.h, which the bench writes, and sends each at its time.
 *
 * On UART 0 it sends a line feed when it is ready, and starts its clock at the first byte that comes back.
 */
#include "whokeyed.h"

/* Each list of cues ends with one at NEVER. */
#define NEVER UINT32_MAX

typedef struct {
    uint32_t at_us;
    uint16_t count;
} frame_cue;

typedef struct {
    uint32_t at_us;
    uint16_t tenths;
    wk_north north;
} bearing_cue;

#include "script.h" /* SAMPLES, FRAMES and BEARINGS */

typedef volatile struct {
    uint32_t data, state, control, interrupts, divider;
} uart;

typedef volatile struct {
    uint32_t control, value, reload;
} timer;

typedef volatile struct {
    uint32_t control, reload, value;
} systick;

#define UART0 ((uart *)0x40004000)
#define TIMER0 ((timer *)0x40000000)
#define SYSTICK ((systick *)0xE000E010)
#define AIRCR (*(volatile uint32_t *)0xE000ED0C)

enum { CLOCK_HZ = 25000000, CYCLES_PER_US = CLOCK_HZ / 1000000, WAKE_HZ = 1000, BAUD = 115200 };
enum { UART_TX_FULL = 1, UART_RX_FULL = 2, UART_TX_AND_RX_ON = 3 };
enum { TIMER_ON = 1, SYSTICK_INTERRUPTS_ON_CORE_CLOCK = 7, AIRCR_RESET = 0x05FA0004 };

static void put_uart(void *context, uint8_t byte) {
    (void)context;
    UART0->data = byte;
    while (UART0->state & UART_TX_FULL) {
    }
}

static const wk_port PORT = {put_uart, NULL};

static void sleep_until_tick(void) {
    __asm__ volatile("wfi");
}

/* Time is read from a counter that runs free. Counting ticks would lose those that a busy emulator merges. */
typedef struct {
    uint32_t timer_value;
    uint32_t now_us;
} stopwatch;

static void sleep_until(stopwatch *watch, uint32_t at_us) {
    for (;;) {
        uint32_t passed_us = (watch->timer_value - TIMER0->value) / CYCLES_PER_US;
        watch->timer_value -= passed_us * CYCLES_PER_US;
        watch->now_us += passed_us;
        if (watch->now_us >= at_us) {
            return;
        }
        sleep_until_tick();
    }
}

/* In 16 bits if every sample fits. */
static void send_frame(uint32_t first, uint16_t count) {
    int16_t narrow[WK_MAX_SAMPLES];
    for (uint16_t i = 0; i < count; i++) {
        int32_t sample = SAMPLES[first + i];
        if (sample < INT16_MIN || sample > INT16_MAX) {
            wk_send_levels32(&PORT, 0, (uint16_t)first, &SAMPLES[first], count);
            return;
        }
        narrow[i] = (int16_t)sample;
    }
    wk_send_levels16(&PORT, 0, (uint16_t)first, narrow, count);
}

static void play(void) {
    stopwatch watch = {TIMER0->value, 0};
    const frame_cue *frame = FRAMES;
    const bearing_cue *bearing = BEARINGS;
    uint32_t samples_sent = 0;
    while (frame->at_us != NEVER || bearing->at_us != NEVER) {
        if (frame->at_us <= bearing->at_us) {
            sleep_until(&watch, frame->at_us);
            send_frame(samples_sent, frame->count);
            samples_sent += frame->count;
            frame++;
        } else {
            sleep_until(&watch, bearing->at_us);
            wk_send_bearing(&PORT, bearing->tenths, bearing->north, WK_NO_SIGMA);
            bearing++;
        }
    }
}

/* Under qemu's -no-reboot, a reset ends the emulator. */
static void halt(void) {
    AIRCR = AIRCR_RESET;
    for (;;) {
    }
}

static void on_reset(void) {
    UART0->divider = CLOCK_HZ / BAUD;
    UART0->control = UART_TX_AND_RX_ON;
    TIMER0->reload = UINT32_MAX;
    TIMER0->control = TIMER_ON;
    SYSTICK->reload = CLOCK_HZ / WAKE_HZ - 1;
    SYSTICK->control = SYSTICK_INTERRUPTS_ON_CORE_CLOCK;
    put_uart(NULL, '\n');
    while (!(UART0->state & UART_RX_FULL)) {
        sleep_until_tick();
    }
    play();
    halt();
}

/* Its only purpose is to end the sleep. */
static void on_tick(void) {}

/* Exceptions 1 to 15: reset, NMI, hard fault and, last, SysTick. The linker puts the initial stack before them. */
__attribute__((section(".vectors"), used)) static void (*const VECTORS[15])(void) = {
    on_reset, halt, halt, [14] = on_tick};
