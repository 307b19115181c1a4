using System.Text;
using Nematic.Simulation;
using Nematic.Tables;

namespace Nematic.Tests;

/// <summary>However a table or panel file is mangled, the result is a usable panel or an error: never a crash.</summary>
public class MutationTests
{
    public static TheoryData<string> Catalogued { get; } = [.. Catalogue.Names];

    [Theory, MemberData(nameof(Catalogued))]
    public void Tables_and_panel_files(string name)
    {
        var report = Catalogue.Read(name, DriveOverrides.None);
        var table = report.TableText?.Text ?? "";
        (string File, string Text)[] originals =
        [
            ("panel.toml", PanelWriter.Write(report)),
            ("table", table),
            ("table", table.Replace(",", "   ")),
        ];
        for (var seed = 0; seed < 240; seed++)
        {
            var (file, text) = originals[seed % originals.Length];
            var bytes = Mutations.Of(Encoding.UTF8.GetBytes(text), new Random(seed));
            var failure = Record.Exception(() =>
                Use(
                    PanelReader.Read(
                        () => SourceText.Decode(file, bytes),
                        (_, _) => new SourceText("table", table),
                        DriveOverrides.None
                    )
                )
            );
            Assert.True(failure is null, $"Seed {seed}: {failure}\n{Encoding.UTF8.GetString(bytes)}");
        }
    }

    private static void Use(PanelReport report)
    {
        Assert.Equal(report.Panel is null, report.Findings.Any(finding => finding.Severity == Severity.Error));
        if (report.Glass is { } glass)
        {
            LabelPicture.Draw(glass);
        }

        if (report.Panel is { } panel)
        {
            var reading = Showing(panel, display => display.Show("-1.2:3"));
            Assert.NotEmpty(reading.ToSvg() + reading);
        }
    }
}
