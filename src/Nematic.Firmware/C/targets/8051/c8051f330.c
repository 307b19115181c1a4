/* What is special to the Silicon Labs C8051F330. For another part, replace this file. */
#include <C8051F330.h>

#include "lcd.h"

/* The refresh interrupt calls the hook. */
#pragma nooverlay

/*
 * With the weak pull-ups off, an open-drain pin that is written high floats.
 * The order of the two writes keeps a pin from passing through the wrong level.
 */
#define SET(port, mode)              \
    if (state == LCD_FLOAT) {        \
        mode &= (uint8_t)~mask;      \
        port |= mask;                \
    } else if (state == LCD_HIGH) {  \
        port |= mask;                \
        mode |= mask;                \
    } else {                         \
        port &= (uint8_t)~mask;      \
        mode |= mask;                \
    }

void lcd_hook_pin(uint8_t pin, uint8_t state)
{
    static const __code uint8_t masks[8] = { 1, 2, 4, 8, 16, 32, 64, 128 };
    uint8_t mask = masks[pin & 7];

    if (pin < 8) {
        SET(P0, P0MDOUT)
    } else if (pin < 16) {
        SET(P1, P1MDOUT)
    } else {
        SET(P2, P2MDOUT)
    }
}

/* SDCC calls this before it sets the variables up, which can outlast the watchdog. Version 4.3 renamed it. */
#if __SDCC_VERSION_MAJOR * 100 + __SDCC_VERSION_MINOR >= 403
unsigned char __sdcc_external_startup(void)
#else
unsigned char _sdcc_external_startup(void)
#endif
{
    PCA0MD &= (uint8_t)~0x40; /* watchdog off */
    OSCICN = 0x83;            /* the internal oscillator, undivided: 24.5 MHz */
    XBR1 = 0xC0;              /* ports on, weak pull-ups off */
    return 0;
}
