/*
 * Runs AVR firmware in simavr, one instruction at a time, and prints some of its pins as a VCD.
 *     avr_probe MCU HZ SECONDS FIRMWARE.elf NAME=PD4...
 * A pin's level comes from its port and direction registers. What else was seen goes into a closing comment:
 * the longest interrupt in cycles, from its request to the end of its return; how often a watched pin had
 * its pull-up on; and whether any other pin was touched.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

enum { MOST_PINS = 64, MCUCR = 0x55, PUD = 0x10, RETI = 0x9518, RESPONSE_CYCLES = 4 };

static int direction_register(int port) { return 0x21 + 3 * port; }
static int port_register(int port) { return 0x22 + 3 * port; }

static void ignore(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr, (void)level, (void)format, (void)arguments;
}

int main(int argc, char **argv)
{
    elf_firmware_t firmware = { 0 };
    int count = argc - 5, ports[MOST_PINS], masks[MOST_PINS], others[4] = { 0xFF, 0xFF, 0xFF, 0xFF }, touched = 0;
    char levels[MOST_PINS] = { 0 };
    unsigned long long entered = 0, longest = 0, pull_ups = 0;

    avr_global_logger_set(ignore);
    avr_t *avr = avr_make_mcu_by_name(argv[1]);
    if (!avr || count > MOST_PINS || elf_read_firmware(argv[4], &firmware)) {
        return 2;
    }
    firmware.frequency = (uint32_t)atol(argv[2]);
    avr_init(avr);
    avr_load_firmware(avr, &firmware);

    puts("$timescale 1 ns $end");
    for (int i = 0; i < count; i++) {
        const char *pin = strrchr(argv[5 + i], '=') + 1;
        ports[i] = pin[1] - 'A';
        masks[i] = 1 << (pin[2] - '0');
        others[ports[i]] &= ~masks[i];
        printf("$var wire 1 p%d %.*s $end\n", i, (int)(pin - 1 - argv[5 + i]), argv[5 + i]);
    }
    puts("$enddefinitions $end");

    /* The other pins get a pattern that the firmware must leave alone. */
    for (int port = 1; port < 4; port++) {
        avr->data[direction_register(port)] = 0xCC & others[port];
        avr->data[port_register(port)] = 0xAA & others[port];
    }

    while (avr->cycle < atof(argv[3]) * avr->frequency) {
        int returns = (avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8) == RETI, was_enabled = avr->sreg[S_I];

        if (avr_run(avr) == cpu_Crashed) {
            return 1;
        }
        if (returns && avr->cycle - entered > longest) {
            longest = avr->cycle - entered;
        }
        if (was_enabled && !avr->sreg[S_I] && avr->pc < 0x80) {
            /* simavr charges nothing for the jump to the vector. */
            entered = avr->cycle - RESPONSE_CYCLES;
        }
        for (int i = 0; i < count; i++) {
            int output = avr->data[direction_register(ports[i])] & masks[i], high = avr->data[port_register(ports[i])] & masks[i];
            char level = !output ? 'z' : high ? '1' : '0';

            pull_ups += !output && high && !(avr->data[MCUCR] & PUD) && levels[i] && (levels[i] != 'z' || entered);
            if (level != levels[i]) {
                printf("#%.0f\n%cp%d\n", avr->cycle * 1e9 / avr->frequency, levels[i] = level, i);
            }
        }
        for (int port = 1; port < 4; port++) {
            touched |= ((avr->data[direction_register(port)] ^ 0xCC) | (avr->data[port_register(port)] ^ 0xAA)) & others[port];
        }
    }
    printf("#%.0f\n$comment interrupt=%llu pull-ups=%llu touched=%d $end\n", avr->cycle * 1e9 / avr->frequency, longest, pull_ups, touched);
    return 0;
}
