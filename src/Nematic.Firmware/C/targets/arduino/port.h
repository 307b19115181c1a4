#include <Arduino.h>

#define LCD_FLASH PROGMEM
#define LCD_FLASH_POINTER
#define LCD_RAM
#define LCD_INLINE inline
#define LCD_ATOMIC(statement) statement
#define READ_BYTE(address) pgm_read_byte(address)
#define READ_WORD(address) pgm_read_word(address)
#define READ_NEXT(address) pgm_read_byte((address)++)
#define READ_PIN READ_BYTE

/* The first microsecond or two may pass in the call itself. */
#define DELAY_US(microseconds) delayMicroseconds((microseconds) + 1)

/* On an AVR, the way between floating and high leads through a pull-up, unless those are off for the moment. */
#ifdef PUD
#define WITHOUT_PULL_UPS(statements) do { uint8_t status = SREG; cli(); MCUCR |= _BV(PUD); statements; MCUCR &= (uint8_t)~_BV(PUD); SREG = status; } while (0)
#else
#define WITHOUT_PULL_UPS(statements) do { statements; } while (0)
#endif

#define pin_write(pin, high) digitalWrite(pin, (high) ? HIGH : LOW)

/* Some cores take the level only after the mode. */
static inline void pin_drive(uint8_t pin, uint8_t high)
{
    WITHOUT_PULL_UPS(pin_write(pin, high); pinMode(pin, OUTPUT));
    pin_write(pin, high);
}

static inline void pin_float(uint8_t pin)
{
    WITHOUT_PULL_UPS(pinMode(pin, INPUT));
}

@include targets/numbered_pins.h
