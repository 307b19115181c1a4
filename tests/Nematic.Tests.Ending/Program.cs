// Drives the clock on pins that print themselves, then ends as its argument says, and never disposes the display.
using System.Device.Gpio;
using System.Diagnostics;
using Nematic;
using Nematic.Tests.Ending;

var pins = new PrintingPins();
Panel.FromCatalogue("clock").Open(new Hardware { Gpio = new GpioController(pins) }).Show("88:88");
SpinWait.SpinUntil(() => pins.Changes > 200);

if (args is ["throw"])
{
    throw new InvalidOperationException("Nothing catches this.");
}

if (args is [['S', 'I', 'G', .. var signal]])
{
    Process.Start("sh", ["-c", $"kill -s {signal} {Environment.ProcessId}"]);
    Thread.Sleep(TimeSpan.FromSeconds(30));
    Console.WriteLine("survived");
}
