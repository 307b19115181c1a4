static volatile uint8_t running;

uint8_t lcd_refresh(void)
{
    return running ? advance() : 0;
}

#define timer_runs() running

static void start_timer(void)
{
    running = 1;
}

static void stop_timer(void)
{
    running = 0;
}
