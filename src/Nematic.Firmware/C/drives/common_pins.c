/* The commons that are driven, a bit each. */
static uint8_t driven = 0xFF;

static void release_commons(void)
{
#if !STATIC
    uint8_t common;

    for (common = 0; driven && common < COMMONS; common++, driven >>= 1) {
        if (driven & 1) {
            pin_float(READ_PIN(&common_pins[common]));
        }
    }
#endif
}

static void select_common(uint8_t common, uint8_t high)
{
    release_commons();
    pin_drive(READ_PIN(&common_pins[common]), high);
    driven = (uint8_t)(1u << common);
}

static void park_commons(void)
{
    uint8_t common;

    for (common = 0; common < COMMONS; common++) {
        pin_drive(READ_PIN(&common_pins[common]), 0);
    }
    driven = 0xFF;
}
