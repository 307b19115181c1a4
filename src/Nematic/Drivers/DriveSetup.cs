namespace Nematic.Drivers;

/// <summary>
/// The sections of a panel file from which a drive builds itself: it says what outputs it has, and gets its wiring.
/// </summary>
internal sealed class DriveSetup(string kind, Glass glass, Section keys, Section wiring, Section bus)
{
    // On a Raspberry Pi, GPIO0 to GPIO3 have fixed pull-ups, which would spoil a floating common.
    private const int FirstDefaultPin = 4;

    private readonly Dictionary<int, string> _hostPins = [];

    public string Kind { get; } = kind;

    public Glass Glass { get; } = glass;

    public Section Keys { get; } = keys;

    public Section WiringKeys { get; } = wiring;

    public Section BusKeys { get; } = bus;

    public List<Finding> Findings { get; } = [];

    /// <summary>Call this before <see cref="WireBus"/>.</summary>
    public Wiring Wire(OutputBank commons, OutputBank pins)
    {
        RefuseTooMany(Glass.Commons.Count, commons, "commons");
        RefuseTooMany(Glass.Pins.Count, pins, "segment pins");
        if (WiringKeys.Keys.Count > 0)
        {
            var outputs = new StatedWiring(Glass, WiringKeys, Kind).Read(commons, pins);
            foreach (var (terminal, output) in Glass.Terminals.Zip(outputs).Where(pair => pair.Second.Host is not null))
            {
                _hostPins[output.Host!.Number] = terminal.Name;
            }

            outputs =
            [
                .. outputs.Zip(Glass.Terminals, (output, terminal) =>
                    output == StatedWiring.AnyPin ? FreeOutput(terminal) : output
                ),
            ];
            return new Wiring(outputs[..Glass.Commons.Count], outputs[Glass.Commons.Count..]);
        }

        var wiredCommons = ByDefault(Glass.Commons, commons, []);
        return new Wiring(wiredCommons, ByDefault(Glass.Pins, pins, pins.Stem == commons.Stem ? wiredCommons : []));
    }

    /// <summary>Bus pins on GPIO: all as stated in <c>[bus]</c>, or all on free pins.</summary>
    public IReadOnlyList<BusPin> WireBus(IReadOnlyList<string> needed, params string[] optional)
    {
        List<BusPin> pins = [];
        foreach (var key in BusKeys.Keys.Where(key => !needed.Concat(optional).Any(name => Names.Same(name, key))))
        {
            throw new NematicException(
                "unknown-key",
                needed.Count == 0
                    ? $"This {Kind} drive has no bus pins on GPIO. Remove [bus]."
                    : $"The {Kind} has no pin {key}. Did you mean {Names.Nearest(key, needed.Concat(optional))}? Its pins "
                        + $"are {string.Join(", ", needed.Concat(optional))}.",
                BusKeys.PlaceOf(key)
            );
        }

        foreach (var name in needed.Concat(optional))
        {
            if (BusKeys.Keys.Count == 0)
            {
                pins.Add(new BusPin(name, FreePin(name)));
            }
            else if (BusKeys.Keys.FirstOrDefault(key => Names.Same(key, name)) is { } key)
            {
                pins.Add(new BusPin(name, Claim(BusKeys.Text(key)!, name)));
            }
            else if (needed.Contains(name))
            {
                throw new NematicException(
                    "not-wired",
                    $"The pin {name} of the {Kind} is not wired. Give it a host pin under [bus], "
                        + $"or write {name} = \"any\" there to have one chosen.",
                    BusKeys.Place
                );
            }
        }

        return pins;
    }

    /// <summary>Bus pins that the host's own SPI or I2C port serves.</summary>
    public IReadOnlyList<BusPin> WirePort(params string[] names)
    {
        WireBus([]);
        return [.. names.Select(name => new BusPin(name, null))];
    }

    private HostPin Claim(Placed<string> stated, string user)
    {
        var (text, place) = stated;
        var host = HostPin.Parse(text, place)
            ?? throw new NematicException("unknown-output", $"{text} is none of the {OutputBank.Host(0).Range}.", place);
        return _hostPins.TryAdd(host.Number, user)
            ? host
            : throw new NematicException(
                "output-used-twice",
                $"{host.Name} serves both {_hostPins[host.Number]} and {user}. Give each its own pin.",
                place
            );
    }

    private void RefuseTooMany(int count, OutputBank bank, string what)
    {
        if (count > bank.Count)
        {
            var (code, others) =
                what == "commons"
                    ? ("too-many-commons", "gpio, 74hc595, ht1622 and mm58201 have 8 commons, and registers up to 16")
                    : ("too-many-pins", "74hc595, pcf8576 and mm58201 can be chained");
            var facts = Invariant($"The glass has {count} {what}, but the {Kind} drive has at most {bank.Count}.");
            throw new NematicException(code, $"{facts} Choose a drive with more: {others}.", Keys.PlaceOf("kind"));
        }
    }

    /// <summary>A terminal that names an output gets it, and the others take the free ones in ascending order.</summary>
    private Output[] ByDefault(IReadOnlyList<Terminal> terminals, OutputBank bank, Output[] taken)
    {
        if (bank.Stem is null)
        {
            return [.. terminals.Select(FreeOutput)];
        }

        var own = bank with { Alternative = null };
        var names = terminals
            .Select(terminal => terminal.Output ?? (Names.Split(terminal.Name).Stem.Length > 0 ? terminal.Name : null))
            .ToList();
        var named = names.Select(name => name is null ? null : own.Parse(name, null)).ToArray();

        // COM1 to COM4 on a chip that counts from 0 name no outputs: they only give the order.
        var partly =
            named.Any(output => output is not null) && names.Zip(named).Any(pair => pair is { First: not null, Second: null });
        var skipsFirst =
            ReferenceEquals(terminals, Glass.Commons)
            && terminals.All(terminal => terminal.Output is null)
            && !named.Any(output => output?.Index == 0);
        if (partly || skipsFirst || named.OfType<Output>().CountBy(output => output).Any(count => count.Value > 1))
        {
            Array.Clear(named);
            if (!ReferenceEquals(terminals, Glass.Commons))
            {
                Findings.Add(
                    Finding.Note(
                        "assumed-wiring",
                        $"The table names outputs that the {Kind} lacks, "
                            + $"so the pins are wired in ascending order from {bank.At(0).Name}. State it under [wiring]."
                    )
                );
            }
        }

        var free = new Queue<Output>(
            Enumerable.Range(0, bank.Count).Select(bank.At).Except(named.OfType<Output>()).Except(taken)
        );
        return Array.ConvertAll(named, output => output ?? free.Dequeue());
    }

    private Output FreeOutput(Terminal terminal) => Output.Of(FreePin(terminal.Name));

    private HostPin FreePin(string user)
    {
        var number = FirstDefaultPin;
        while (
            BusKeys.Keys.Any(key => HostPin.Parse(BusKeys.Text(key)!.Value, null)?.Number == number)
            || !_hostPins.TryAdd(number, user)
        )
        {
            number++;
        }

        return HostPin.Default(number);
    }
}
