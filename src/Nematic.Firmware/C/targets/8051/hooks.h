/* Floating a pin differs from part to part, so you supply this; c8051f330.c is one. A pin is 8 times its port plus its bit. */
enum { LCD_LOW, LCD_HIGH, LCD_FLOAT };
void lcd_hook_pin(uint8_t pin, uint8_t state);
