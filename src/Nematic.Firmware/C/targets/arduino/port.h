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

#define pin_write(pin, high) digitalWrite(pin, (high) ? HIGH : LOW)

#ifdef PUD
/* On an AVR, the way between floating and high leads through a pull-up, unless those are off for the moment. */
static inline void set_pin(uint8_t pin, uint8_t mode, uint8_t high)
{
    uint8_t status = SREG;

    cli();
    MCUCR |= _BV(PUD);
    if (mode == OUTPUT) {
        pin_write(pin, high);
    }
    pinMode(pin, mode);
    if (mode != OUTPUT) {
        /* Needless, but so floating takes as long as driving, which keeps the phases equal. */
        pin_write(pin, 0);
    }
    MCUCR &= (uint8_t)~_BV(PUD);
    SREG = status;
}
#else
/* Some cores take the level only before the mode, and some only after. */
static inline void set_pin(uint8_t pin, uint8_t mode, uint8_t high)
{
    if (mode == OUTPUT) {
        pin_write(pin, high);
    }
    pinMode(pin, mode);
    if (mode == OUTPUT) {
        pin_write(pin, high);
    }
}
#endif

#define pin_drive(pin, high) set_pin(pin, OUTPUT, high)
#define pin_float(pin) set_pin(pin, INPUT, 0)

@include targets/numbered_pins.h
