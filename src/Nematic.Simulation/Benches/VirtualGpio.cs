using System.Device.Gpio;

namespace Nematic.Simulation;

/// <summary>The pins of the bench. It refuses what real pins would take badly, and any pin that nothing is wired to.</summary>
internal sealed class VirtualGpio : GpioDriver
{
    private sealed class Pin
    {
        public int? Input { get; init; }

        public bool IsOpen { get; set; }

        public PinMode Mode { get; set; }

        public bool IsHigh { get; set; }

        public List<(PinEventTypes Events, PinChangeEventHandler Handler)> Listeners { get; } = [];
    }

    private readonly Board _board;
    private readonly Pin?[] _pins = new Pin?[4096];
    private readonly List<VirtualSwitch> _switches = [];

    public VirtualGpio(Board board)
    {
        _board = board;
        foreach (var (index, input) in board.Circuit.Inputs.Index().Where(input => input.Item.Host is not null))
        {
            _pins[input.Host!.Number] = new Pin { Input = index };
        }
    }

    protected override int PinCount => _pins.Length;

    public VirtualSwitch AddSwitch(int pin, int? other)
    {
        foreach (var number in other is null ? [pin] : new[] { pin, other.Value })
        {
            if (number < 0 || number >= _pins.Length || (_pins[number] ??= new Pin()).Input is not null)
            {
                throw Misuse(number, "belongs to the panel or does not exist. Put the switch on a free pin.");
            }
        }

        _switches.Add(new VirtualSwitch(this, pin, other));
        return _switches[^1];
    }

    /// <summary>Makes a change, and tells those who listen to a pin that it moved.</summary>
    public void Announce(Action change)
    {
        var before = Enumerable
            .Range(0, _pins.Length)
            .Where(number => _pins[number] is { Listeners.Count: > 0 })
            .Select(number => (number, Read(number)))
            .ToList();
        change();
        foreach (var (number, level) in before.Where(pin => Read(pin.number) != pin.Item2))
        {
            var edge = level == PinValue.High ? PinEventTypes.Falling : PinEventTypes.Rising;
            _pins[number]!
                .Listeners.FindAll(listener => listener.Events.HasFlag(edge))
                .ForEach(listener => listener.Handler(this, new(edge, number)));
        }
    }

    protected override void OpenPin(int pinNumber)
    {
        var pin = _pins.ElementAtOrDefault(pinNumber)
            ?? throw Misuse(pinNumber, "is not wired to anything. Name it in the panel, or add a switch to the bench.");
        pin.IsOpen = pin.IsOpen ? throw Misuse(pinNumber, "is open already.") : true;
    }

    /// <summary>As on a Raspberry Pi, a closed pin keeps its mode and level.</summary>
    protected override void ClosePin(int pinNumber) => Opened(pinNumber).IsOpen = false;

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinMode GetPinMode(int pinNumber) => Opened(pinNumber).Mode;

    protected override void SetPinMode(int pinNumber, PinMode mode) => SetPinMode(pinNumber, mode, Opened(pinNumber).IsHigh);

    protected override void SetPinMode(int pinNumber, PinMode mode, PinValue initialValue)
    {
        var pin = Opened(pinNumber);
        if (
            pin.Input is { } input
            && mode is PinMode.InputPullUp or PinMode.InputPullDown
            && _board.Circuit.Inputs[input].Terminal is not null
        )
        {
            throw Misuse(pinNumber, "is on the glass, where a pull resistor leaves DC. Use PinMode.Input.");
        }

        Set(pin, mode, mode == PinMode.Output ? initialValue == PinValue.High : pin.IsHigh);
    }

    protected override void Write(int pinNumber, PinValue value)
    {
        var pin = Opened(pinNumber);
        Set(
            pin,
            pin.Mode == PinMode.Output
                ? pin.Mode
                : throw Misuse(pinNumber, "is written while it is an input. Make it an output first."),
            value == PinValue.High
        );
    }

    protected override PinValue Read(int pinNumber)
    {
        var pin = Opened(pinNumber);
        if (pin.Mode == PinMode.Output || pin.Input is not null)
        {
            return pin.Mode == PinMode.Output ? pin.IsHigh : _board.ReadsHigh(pin.Input!.Value);
        }

        foreach (var closed in _switches)
        {
            var far = closed.Other is { } other ? _pins[other == pinNumber ? closed.Pin : other] : null;
            if (
                closed.IsPressed
                && (closed.Pin == pinNumber || closed.Other == pinNumber)
                && far is null or { Mode: PinMode.Output }
            )
            {
                return far?.IsHigh ?? false;
            }
        }

        return pin.Mode == PinMode.Input
            ? throw Misuse(pinNumber, "is read while it floats. Open it with a pull-up.")
            : pin.Mode == PinMode.InputPullUp;
    }

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        PinChangeEventHandler callback
    ) => Opened(pinNumber).Listeners.Add((eventTypes, callback));

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        Opened(pinNumber).Listeners.RemoveAll(listener => listener.Handler == callback);

    protected override WaitForEventResult WaitForEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        CancellationToken cancellationToken
    ) => throw Misuse(pinNumber, "is waited for, which would block virtual time. Poll it, or register a callback.");

    private static NematicException Misuse(int pin, string what) => new("pin-misuse", Invariant($"Pin {pin} {what}"));

    private Pin Opened(int number) =>
        number >= 0 && number < _pins.Length && _pins[number] is { IsOpen: true } pin
            ? pin
            : throw Misuse(number, "is used while it is not open.");

    private void Set(Pin pin, PinMode mode, bool high)
    {
        if (pin.Input is { } input)
        {
            _board.CountWrite();
            _board.Set(input, mode == PinMode.Output ? Level.Of(high) : Level.Floating);
        }

        (pin.Mode, pin.IsHigh) = (mode, high);
    }
}
