using Nematic.Simulation;

namespace Nematic.Cli;

internal static class ChannelList
{
    public static void Write(Capture capture, bool asJson, Io io)
    {
        var channels = capture.Channels.Zip(new CaptureSurvey(capture).Changes, (channel, changes) =>
            (channel.Name, channel.Kind, Changes: changes)
        );
        if (asJson)
        {
            JsonOutput.Write(io.Out, capture.Findings, json =>
            {
                json.WriteString("format", capture.Format);
                json.WriteRounded("start", capture.Start, 15);
                json.WriteRounded("end", capture.End, 15);
                json.WriteArray("channels", channels, channel =>
                {
                    json.WriteString("name", channel.Name);
                    json.WriteString("kind", channel.Kind);
                    json.WriteNumber("changes", channel.Changes);
                });
            });
            return;
        }

        io.Out.WriteLine(
            double.IsNaN(capture.End)
                ? $"{capture.Format}, with no samples"
                : Invariant($"{capture.Format}, from {capture.Start:0.############} s to {capture.End:0.############} s")
        );
        TextTable.Write(
            io.Out,
            channels
                .Select(channel => new[] { channel.Name, channel.Kind, Invariant($"{channel.Changes}") })
                .Prepend(["channel", "kind", "changes"])
        );
        FindingText.Write(io.Out, capture.Findings, io.Colour);
    }
}
