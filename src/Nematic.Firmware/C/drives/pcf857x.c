/*
 * I2C on any two pins, at under 100 kHz. Both lines need pull-up resistors. Nothing is read: neither acknowledges
 * nor a stretched clock, which the chip needs chiefly in the power-saving mode that is not used here.
 */
static void send_bit(uint8_t high)
{
    PIN_PULL(SCL);
    DELAY_US(1);
    if (high) {
        PIN_RELEASE(SDA);
    } else {
        PIN_PULL(SDA);
    }
    DELAY_US(4);
    PIN_RELEASE(SCL);
    DELAY_US(5);
}

static void send_byte(uint8_t bits)
{
    uint8_t count;

    for (count = 8; count; count--, bits <<= 1) {
        send_bit(bits & 0x80);
    }
    send_bit(1);
}

static void begin_transfer(void)
{
    PIN_PULL(SDA);
    DELAY_US(5);
    send_byte(I2C_ADDRESS << 1);
}

static void end_transfer(void)
{
    send_bit(0);
    PIN_RELEASE(SDA);
    DELAY_US(5);
}

/* Bit 7 of a command says that another follows. */
static void begin_data(uint8_t chip, uint8_t pointer)
{
    begin_transfer();
    send_byte((uint8_t)(0xE0 | (FIRST_SUBADDRESS + chip)));
    send_byte(pointer);
}

static void send_picture(void)
{
    index_t byte = 0;
    uint8_t chip, i;

    for (chip = 0; chip < CHIPS; chip++) {
#if THIRD_DUTY
        /*
         * A byte misses BP2 of its third output, so each is aimed at two outputs, and the next overwrites its last bits.
         * The last byte of a chip runs on into the next, which is written after it.
         */
        for (i = 0; i < CHIP_BYTES; i++) {
            begin_data(chip, (uint8_t)(2 * i));
            send_byte(visible(byte++));
            end_transfer();
        }
#else
        begin_data(chip, 0);
        for (i = 0; i < CHIP_BYTES; i++) {
            send_byte(visible(byte++));
        }
        end_transfer();
#endif
    }
}

static void set_mode(uint8_t mode)
{
    begin_transfer();
    send_byte(0x80 | mode);
    send_byte(0x80 | FIRST_BANKS);
    send_byte(BLINK_OFF);
    end_transfer();
}

void lcd_wake(void)
{
    set_mode(MODE_ON);
}

void lcd_sleep(void)
{
    set_mode(MODE_OFF);
}

void lcd_refresh(void)
{
    lcd_wake();
    send_picture();
}

void lcd_init(void)
{
    open_pins();
    DELAY_US(1000);
    lcd_sleep();
    send_picture();
    lcd_wake();
}
