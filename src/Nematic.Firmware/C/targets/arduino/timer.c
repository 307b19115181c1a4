static unsigned long due;
static uint8_t running;

void lcd_refresh(void)
{
    unsigned long late = micros() - due;

    if (running && (long)late >= 0) {
        /* After a stall, start afresh instead of rushing through the phases that were missed. */
        due += late > LCD_PHASE_US / 2 ? late : 0;
        due += advance() ? LCD_DEAD_US : LCD_PHASE_US;
    }
}

#define timer_runs() running

static void start_timer(void)
{
    due = micros();
    running = 1;
}

static void stop_timer(void)
{
    running = 0;
}
