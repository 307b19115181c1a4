#ifndef LCD_NO_NUMBERS
/* Ten digits, or as many decimals as could be shown, and a sign, a zero and a point. */
#define MOST_DECIMALS 12
#define NUMBER_BYTES (MOST_DECIMALS + 4)

/* Draws a text as far right as it fits. */
static uint8_t draw_right(const char *text)
{
    uint8_t at = POSITIONS, found;

    do {
        found = draw_line(text, --at, 0);
    } while ((found & LOST) && at);
    return found & (LOST | UNFORMED);
}

static uint8_t draw_number(uint32_t magnitude, uint8_t negative, uint8_t decimals)
{
    char text[NUMBER_BYTES];
    uint8_t first = NUMBER_BYTES - 1, digits = 0;

    negative = negative && magnitude;
    text[first] = '\0';
    do {
        text[--first] = (char)('0' + magnitude % 10);
        magnitude /= 10;
        if (++digits == decimals) {
            text[--first] = '.';
        }
    } while (magnitude || digits <= decimals);
    if (negative) {
        text[--first] = '-';
    }
    return draw_right(text + first);
}

void lcd_print_fixed(int32_t value, uint8_t decimals)
{
    uint32_t magnitude = value < 0 ? 0u - (uint32_t)value : (uint32_t)value;
    uint8_t rounding = 0, found, at;

    while ((found = decimals > MOST_DECIMALS ? LOST : draw_number(magnitude + rounding, value < 0, decimals)) && decimals) {
        rounding = magnitude % 10 >= 5;
        magnitude /= 10;
        decimals--;
    }
    if (found == UNFORMED) {
        clear_line();
        for (at = FIRST_WHOLE; at < POSITIONS; at++) {
            draw(at, '-', 0);
        }
    } else if (found) {
        draw_line(value < 0 ? "Lo" : "Hi", WHOLE_POSITIONS > 1 ? (uint8_t)(POSITIONS - 2) : FIRST_WHOLE, 0);
    }
    update();
}

void lcd_print_int(int32_t value)
{
    lcd_print_fixed(value, 0);
}
#endif
