#include <8052.h>

#define LCD_FLASH __code
#define LCD_FLASH_POINTER __code
#if LARGE_PICTURE
#define LCD_RAM __xdata
#else
#define LCD_RAM __idata
#endif
#define LCD_INLINE
#define LCD_ATOMIC(statement) __critical { statement; }
#define READ_BYTE(address) (*(address))
#define READ_WORD(address) (*(address))
#define READ_NEXT(address) (*(address)++)
#define READ_PIN READ_BYTE

/* Reading a port gives its pins, not its latch, so the other bits are kept by ANL and ORL alone. */
#define PORT_WRITE(port, mask, bits) do { uint8_t wanted = (bits); P##port &= wanted | (uint8_t)~(mask); P##port |= wanted & (mask); } while (0)
#if BUS
#define PIN_HIGH(pin) (pin##_BIT = 1)
#define PIN_LOW(pin) (pin##_BIT = 0)
#define PIN_WRITE(pin, high) (pin##_BIT = (high) != 0)
#define PIN_PULL PIN_LOW
#define PIN_RELEASE PIN_HIGH
#endif

#define pin_drive(pin, high) lcd_hook_pin(pin, (high) ? LCD_HIGH : LCD_LOW)
#define pin_float(pin) lcd_hook_pin(pin, LCD_FLOAT)
#define OPEN_PIN(pin, level) lcd_hook_pin(pin, (level) < 0 ? LCD_FLOAT : (level) > 0 ? LCD_HIGH : LCD_LOW);
#define open_pins() do { PINS(OPEN_PIN) } while (0)
#if !MULTIPLEXED

/* Each turn of the loop takes at least four clocks, on the fastest cores; slower ones only wait longer. */
static void wait_turns(uint16_t turns)
{
    while (turns--) {
        __asm__("nop");
    }
}
#define DELAY_US(microseconds) wait_turns((uint16_t)((microseconds) * (LCD_CPU_HZ / 4000000UL + 1)))
#else

/* SDCC overlays the locals of leaf functions, which an interrupt would then overwrite. */
#pragma nooverlay
#endif
