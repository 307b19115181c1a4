# This folder is an Arduino library: copy it into your sketchbook's libraries, and open its example.
# Without the IDE, make builds that example for an Uno against the core below; for Serial and the like, add to CORE_SOURCES.
CORE = /usr/share/arduino/hardware/arduino/avr
FLAGS = -mmcu=atmega328p -DF_CPU=16000000UL -DARDUINO=10819 -DARDUINO_ARCH_AVR -Os -ffunction-sections -fdata-sections \
	-I. -I$(CORE)/cores/arduino -I$(CORE)/variants/standard
WARNINGS = -Wall -Wextra -pedantic
CORE_SOURCES = $(addprefix $(CORE)/cores/arduino/,main.cpp hooks.c wiring.c wiring_digital.c wiring_analog.c)

firmware.elf: lcd.o sketch.o
	avr-gcc $(FLAGS) -w -Wl,--gc-sections $^ $(CORE_SOURCES) -o $@
	avr-size $@

lcd.o: lcd.c lcd.h
	avr-gcc $(FLAGS) $(WARNINGS) -std=gnu99 -c $< -o $@

sketch.o: examples/Show/Show.ino lcd.h
	avr-g++ $(FLAGS) $(WARNINGS) -std=gnu++11 -include Arduino.h -x c++ -c $< -o $@

clean:
	rm -f firmware.elf lcd.o sketch.o

.PHONY: clean
