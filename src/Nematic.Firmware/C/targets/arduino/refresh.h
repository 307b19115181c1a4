/*
 * Call this from loop() as often as you can: it starts the next phase when that is due.
 * While it is not called, the glass has DC on it; call lcd_sleep before anything that blocks.
 */
void lcd_refresh(void);
