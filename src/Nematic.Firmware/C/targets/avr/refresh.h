/*
 * The refresh is the compare interrupt of Timer1, which lcd_init starts; enable interrupts after it.
 * The driver also uses GPIOR0 to GPIOR2.
 * Keep interrupts enabled: a refresh that stands still leaves DC on the glass.
 * To use a timer of your own, define LCD_NO_TIMER and call this LCD_REFRESH_HZ times a second from its interrupt.
 * It returns 1 when it has begun the dead time, if there is one, which must last LCD_DEAD_US instead.
 */
uint8_t lcd_refresh(void);
