CFLAGS = -std=c99 -Os -Wall -Wextra -pedantic -ffunction-sections -fdata-sections
LDFLAGS = -Wl,--gc-sections

firmware: main.c lcd.c lcd.h
	$(CC) $(CFLAGS) $(LDFLAGS) main.c lcd.c -o $@

clean:
	rm -f firmware

.PHONY: clean
