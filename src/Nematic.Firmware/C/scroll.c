#ifndef LCD_NO_SCROLL
static const char *scroll_start, *scroll_rest;

static void show_rest(const char *rest)
{
    scroll_rest = rest;
    clear_line();
    draw_text(rest, FIRST_WHOLE, 0);
    update();
}

void lcd_scroll(const char *text)
{
    show_rest(scroll_start = text);
}

uint8_t lcd_scroll_step(void)
{
    const char *rest = scroll_rest;
    uint8_t marks, mark;

    if (!rest) {
        return 0;
    }
    if (*rest) {
        /* A character leaves together with its marks. */
        marks = mark_of((uint8_t)*rest);
        for (rest++; (mark = mark_of((uint8_t)*rest)) ? !(marks & mark) : IS_TRAILING(*rest); rest++) {
            marks |= mark;
        }
    } else {
        rest = scroll_start;
    }
    show_rest(rest);
    return *rest != '\0';
}
#endif
