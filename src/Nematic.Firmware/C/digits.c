/* Lights a segment of a position for each bit, from a slot of its row on. Returns 0 if one does not exist. */
static uint8_t light(uint8_t at, uint8_t slot, glyph_t bits)
{
    const LCD_FLASH_POINTER address_t *address = &segments[(row_t)((FIRST_POSITION + at) * SLOTS + slot)];

    for (; bits; bits >>= 1) {
        address_t segment = NEXT_ADDRESS(address);

        if ((bits & 1) && !set_bit(picture, segment, 1)) {
            return 0;
        }
    }
    return 1;
}

/* Draws a mark, or else a character, at a position of the line. Returns 0 if the position lacks it. */
static uint8_t draw(uint8_t at, uint8_t character, uint8_t mark)
{
    uint8_t slot = 0;
    glyph_t bits = 0;

    if (mark) {
        slot = (uint8_t)(STROKE_SLOTS + (mark >> 1) * MARK_PIECES);
        bits = 1;
        if (mark > LAST_MARK) {
            return 0;
        }
#if SPLIT_MARKS
        light(at, slot, (1u << MARK_PIECES) - 1);
#endif
    } else if ((character -= ' ') < GLYPHS) {
        bits = READ_GLYPH(&font[SHAPE_OF(at)][character]);
    }
#if PARTIAL_DIGITS
    /* Tied or missing strokes may leave only part of a glyph, which will not do for a number. */
    character -= '-' - ' ';
    return light(at, slot, bits) && bits && (mark || character > '9' - '-' || (READ_WORD(&whole_figures[SHAPE_OF(at)]) >> character & 1));
#else
    return light(at, slot, bits);
#endif
}

static uint8_t mark_of(uint8_t character)
{
#if APOSTROPHES
    if (character == '\'' && FOLDS_APOSTROPHES) {
        return APOSTROPHE;
    }
#endif
    /* A comma differs from a point in one bit. */
    return (character | 2) == '.' ? POINT : character == ':' ? COLON : 0;
}

static void clear_line(void)
{
    const LCD_FLASH_POINTER uint8_t *others = others_bits[LINE];
    LCD_RAM uint8_t *byte;

    for (byte = picture; byte != picture + PICTURE_BYTES; byte++) {
        *byte &= READ_NEXT(others);
    }
}

#ifndef LCD_NO_BLINK
/* Sets every segment of a position, marks too, in a map like the picture. */
static void fill_position(LCD_RAM uint8_t *bits, uint8_t at, uint8_t value)
{
    uint8_t slot;

    for (slot = 0; slot < SLOTS; slot++) {
        set_bit(bits, READ_ADDRESS(&segments[(FIRST_POSITION + at) * SLOTS + slot]), value);
    }
}
#endif
