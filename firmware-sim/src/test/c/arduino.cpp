// Just enough of an Arduino to run the example for 32 samples, while micros() wraps. It prints what is sent, in hex.
#include <stdint.h>
#include <stdio.h>

enum { A0 = 14, A1 = 15, LOW = 0, INPUT_PULLUP = 2 };

static uint32_t nowUs = UINT32_MAX - 10000;
static int strength;

static uint32_t micros() { return nowUs; }
static void pinMode(uint8_t, uint8_t) {}
static int digitalRead(uint8_t) { return LOW; }
static int analogRead(uint8_t pin) { return pin == A0 ? strength++ : 768; }

static struct {
    void begin(long) {}
    void write(uint8_t value) { printf("%02X", value); }
} Serial;

#include "arduino/RadioSensor/RadioSensor.ino"

int main() {
    setup();
    for (int us = 0; us < 65000; us += 100, nowUs += 100) {
        loop();
    }
}
