#define LCD_FLASH
#define LCD_FLASH_POINTER
#define LCD_RAM
#define LCD_INLINE inline
#define READ_BYTE(address) (*(address))
#define READ_WORD(address) (*(address))
#define READ_NEXT(address) (*(address)++)
#define READ_PIN READ_WORD
#if WIDE_INDEX

/* On an 8-bit chip, define this to run its statement with the refresh interrupt masked. */
#ifndef LCD_ATOMIC
#define LCD_ATOMIC(statement) statement
#endif
#else
#define LCD_ATOMIC(statement) statement
#endif
#if !REGISTERS

#define DELAY_US(microseconds) lcd_hook_delay_us(microseconds)
#define pin_drive(pin, high) lcd_hook_pin(pin, (high) ? LCD_HIGH : LCD_LOW)
#define pin_write pin_drive
#define pin_float(pin) lcd_hook_pin(pin, LCD_FLOAT)

@include targets/numbered_pins.h
#endif
