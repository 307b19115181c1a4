using System.Text.Json;

namespace Nematic.Simulation;

/// <summary>The pieces of JSON that the commands and the studio share. Their names are a contract.</summary>
internal static class JsonParts
{
    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    /// <summary>Null for a number that is unknown or infinite.</summary>
    public static void WriteRounded(this Utf8JsonWriter json, string name, double? value, int decimals)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, Math.Round(number, decimals));
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteFindings(this Utf8JsonWriter json, IEnumerable<Finding> findings) =>
        json.WriteArray("findings", findings.OrderByDescending(finding => finding.Severity), finding =>
        {
            json.WriteString("severity", finding.Severity.ToString().ToLowerInvariant());
            json.WriteString("code", finding.Code);
            json.WriteString("message", finding.Message);
            json.WriteString("file", finding.Place?.File);
            json.WriteRounded("line", finding.Place is { Line: > 0 } place ? place.Line : null, 0);
        });

    public static void WritePicture(this Utf8JsonWriter json, Picture? picture)
    {
        var fields = picture?.Fields.ToList() ?? [];
        json.WriteString("text", picture is null ? null : Picture.Join(fields));
        json.WriteStrings("lit", picture?.Lit ?? []);
        json.WriteStartObject("fields");
        fields.ForEach(field => json.WriteString(field.Name, field.Text));
        json.WriteEndObject();
    }

    public static void WriteElectrical(this Utf8JsonWriter json, Electrical? electrical)
    {
        if (electrical is null)
        {
            json.WriteNull("electrical");
            return;
        }

        json.WriteStartObject("electrical");
        json.WriteRounded("on_rms_volts", electrical.OnRmsVolts, 3);
        json.WriteRounded("off_rms_volts", electrical.OffRmsVolts, 3);
        json.WriteRounded("dc_millivolts", electrical.DcMillivolts, 2);
        json.WriteRounded("frame_hz", electrical.FrameHz, 1);
        json.WriteEndObject();
    }
}
