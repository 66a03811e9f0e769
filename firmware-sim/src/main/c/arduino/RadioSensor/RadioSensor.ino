// Sends a receiver's signal strength 500 times a second, and a direction finder's bearing while its squelch is open.
// Copy whokeyed.h and whokeyed.c into this folder, upload, and then:
//
//     whokeyed run --port /dev/ttyACM0@115200 --level-rate 500 --heading 0
//
// The heading is the true direction in which the antenna points. On a boat, give the compass's port in its place.

#include "whokeyed.h"

const uint8_t STRENGTH_PIN = A0;
const uint8_t BEARING_PIN = A1;  // the ADC's range is one turn, clockwise from the bow
const uint8_t SQUELCH_PIN = 2;   // pulled low while a carrier is heard

const uint32_t ADC_STEPS = 1024;
const uint32_t SAMPLE_PERIOD_US = 2000;

// A frame of 43 bytes fits an Uno's transmit buffer, so sending never waits for the wire.
const uint8_t SAMPLES_PER_FRAME = 16;

// About four bearings a second, each midway between two frames.
const uint16_t SAMPLES_PER_BEARING = 8 * SAMPLES_PER_FRAME;

static void putSerial(void *, uint8_t value) {
  Serial.write(value);
}

static const wk_port port = {putSerial, NULL};
static int16_t samples[SAMPLES_PER_FRAME];
static uint16_t counter;
static uint32_t sampledUs;

void setup() {
  pinMode(SQUELCH_PIN, INPUT_PULLUP);
  Serial.begin(115200);
  sampledUs = micros();
}

void loop() {
  if ((uint32_t)(micros() - sampledUs) < SAMPLE_PERIOD_US) {
    return;
  }
  sampledUs += SAMPLE_PERIOD_US;  // From the last deadline and not from now, so that the rate is the crystal's.

  samples[counter % SAMPLES_PER_FRAME] = (int16_t)analogRead(STRENGTH_PIN);
  counter++;
  if (counter % SAMPLES_PER_FRAME == 0) {
    wk_send_levels16(&port, 0, (uint16_t)(counter - SAMPLES_PER_FRAME), samples, SAMPLES_PER_FRAME);
  }
  if (counter % SAMPLES_PER_BEARING == SAMPLES_PER_FRAME / 2 && digitalRead(SQUELCH_PIN) == LOW) {
    uint16_t tenths = (uint16_t)((uint32_t)analogRead(BEARING_PIN) * 3600 / ADC_STEPS);
    wk_send_bearing(&port, tenths, WK_RELATIVE, WK_NO_SIGMA);
  }
}
