#if FIELDS
void lcd_select(uint8_t chosen)
{
    if (chosen < FIELD_COUNT) {
        field = chosen;
    }
}

#endif
/* The bytes of UTF-8 after the first take no position. */
#define IS_TRAILING(byte) ((int8_t)(byte) < -64)

/* The font has the degree sign, C2 B0, at 0x80. Any other character beyond ASCII gives more than that. */
static uint8_t character_at(const char *text)
{
    return (uint8_t)text[0] == 0xC2 ? (uint8_t)((text[1] ^ 0x30) | 0x80) : (uint8_t)text[0];
}

/* What drawing a text found: flags, and above them a count of its points. */
#define LOST 1
#define UNFORMED 2
#define ONE_POINT 4

/*
 * Draws a text from a position on; 255 is the one before the first.
 * `before` is what an earlier try found, if this is the last, and else 0.
 */
static uint8_t draw_text(const char *text, uint8_t at, uint8_t before)
{
    uint8_t found = 0, marks = 0xFF;

    for (at--; *text; text++) {
        uint8_t character, mark;

        if (IS_TRAILING(*text)) {
            continue;
        }
        character = character_at(text);
        mark = mark_of(character);
        if (!mark || (marks & mark)) {
            marks = 0;
            if (at != POSITIONS) {
                at++;
            }
        }
        marks |= mark;
        found += (uint8_t)((mark & POINT) * ONE_POINT);
        if (character == ' ' || (at < POSITIONS && draw(at, character, mark))) {
            continue;
        }
#if PARTIAL_DIGITS
        found |= !mark && (uint8_t)(at - FIRST_WHOLE) < WHOLE_POSITIONS ? UNFORMED : LOST;
        before &= (uint8_t)~UNFORMED;
#else
        found |= LOST;
#endif

        /* 125 for 12.5 would be a wrong number, so a text ends at its only point if that has no place. */
        if (mark == POINT && before == (ONE_POINT | LOST)) {
            break;
        }
    }
    return found;
}

/* Clears the line and draws a text, with any lone minus and any mark that leads it. */
static uint8_t draw_line(const char *text, uint8_t at, uint8_t before)
{
    clear_line();
#if MINUS
    if (text[0] == '-' && (text[1] == '.' || (uint8_t)(text[1] - '0') < 10) && set_bit(picture, MINUS_ADDRESS, 1)) {
        text++;
    }
#endif
#if LEADING_MARKS
    if (mark_of((uint8_t)*text) && set_bit(picture, LEADING_ADDRESS(mark_of((uint8_t)*text)), 1)) {
        text++;
        at = 0;
    }
#endif
    return draw_text(text, at, before);
}

void lcd_print(const char *text)
{
    uint8_t at = FIRST_WHOLE, found, before = 0;

    /* Try each place in turn until all of the text and its marks fit, and else the first again. */
    while (((found = draw_line(text, at, before)) & LOST) && !before) {
        if (++at == POSITIONS) {
            at = 255;
        }
        if (at == FIRST_WHOLE) {
            before = found;
        }
    }
    update();
}
#if MATRIX

#ifndef LCD_NO_COLUMNS
uint8_t lcd_write_text(uint8_t cell, const char *text)
{
    for (cell %= POSITIONS; *text; text++) {
        if (!IS_TRAILING(*text)) {
            draw(cell, character_at(text), 0);
            cell = (uint8_t)((cell + 1) % POSITIONS);
        }
    }
    update();
    return cell;
}
#endif
#endif
