/* Opens a frame, unless one is open, and sends the lowest bit first. The chip takes DATA on the rising edge of WR. */
static void send_bits(uint8_t bits, uint8_t count)
{
    DELAY_US(1);
    PIN_LOW(CS);
    DELAY_US(1);
    do {
        PIN_LOW(WR);
        PIN_WRITE(DATA, bits & 1);
        DELAY_US(HALF_CLOCK_US);
        PIN_HIGH(WR);
        DELAY_US(HALF_CLOCK_US);
        bits >>= 1;
    } while (--count);
}

/* 100, the command, and one bit that is ignored. */
static void send_command(uint8_t command)
{
    send_bits(0x01, 3);
    send_bits(command, 9);
    PIN_HIGH(CS);
}

static void send_picture(void)
{
    index_t byte;

    /* 101, then six bits of address. */
    send_bits(0x05, 3);
    send_bits(FIRST_ADDRESS, 6);
    for (byte = 0; byte < PICTURE_BYTES; byte++) {
        send_bits(visible(byte), 8);
    }
    PIN_HIGH(CS);
}

void lcd_wake(void)
{
    send_command(SYS_EN);
    send_command(LCD_ON);
}

void lcd_sleep(void)
{
    send_command(LCD_OFF);
    send_command(SYS_DIS);
}

void lcd_refresh(void)
{
    send_command(RC_OSCILLATOR);
#if !HT1622
    send_command(BIAS_AND_COMMONS);
#endif
    send_picture();
    lcd_wake();
}

void lcd_init(void)
{
    open_pins();
    DELAY_US(1000);
    lcd_refresh();
}
