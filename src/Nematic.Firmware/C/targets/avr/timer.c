uint8_t lcd_refresh(void)
{
    return advance();
}

#ifdef LCD_NO_TIMER
#define timer_runs() 0
#define start_timer()
#define stop_timer()
#else
ISR(TIMER1_COMPA_vect)
{
#if DEAD_TIME
    OCR1A = advance() ? DEAD_COUNTS - 1 : PHASE_COUNTS - 1;
#else
    advance();
#endif
}

#define timer_runs() TIMSK1

static void start_timer(void)
{
    TCCR1A = 0;
    OCR1A = PHASE_COUNTS - 1;
    TCCR1B = _BV(WGM12) | TIMER_PRESCALER;
    TIMSK1 = _BV(OCIE1A);
}

static void stop_timer(void)
{
    TIMSK1 = 0;
    TCCR1B = 0;
    TCNT1 = 0;
    TIFR1 = _BV(OCF1A);
}
#endif
