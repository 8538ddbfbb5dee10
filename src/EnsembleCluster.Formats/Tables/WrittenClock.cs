using System.Globalization;
using System.Text.RegularExpressions;

namespace EnsembleCluster.Formats.Tables;

/// <summary>A time of day, such as 14:30, 2:30:00 PM or 14:30+01:00.</summary>
/// <param name="Zone">How far the clock is ahead of UTC, or null if the text doesn't say.</param>
internal readonly partial record struct WrittenClock(TimeSpan SinceMidnight, TimeSpan? Zone)
{
    public TimeSpan SinceMidnightInUtc => SinceMidnight - (Zone ?? default);

    /// <summary>Null if the text is no time of day. Loggers write the end of a day as 24:00.</summary>
    public static WrittenClock? Of(string text)
    {
        var parts = Parts().Match(text);
        if (!parts.Success)
        {
            return null;
        }

        double Number(string name) => parts.Groups[name] is { Success: true } part
            ? double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        var hour = Number("hour");
        if (parts.Groups["half"].Value is [var half])
        {
            hour = hour > 12 ? double.NaN : (hour % 12) + (half is 'p' or 'P' ? 12 : 0);
        }

        var seconds = (3600 * hour) + (60 * Number("minute")) + Number("second");
        var ahead = (parts.Groups["sign"].Value == "-" ? -1 : 1) * ((60 * Number("zoneHour")) + Number("zoneMinute"));
        var hasZone = parts.Groups["utc"].Success || parts.Groups["sign"].Success;
        return seconds <= TimeSpan.SecondsPerDay
            ? new(TimeSpan.FromSeconds(seconds), hasZone ? TimeSpan.FromMinutes(ahead) : null)
            : null;
    }

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2}):(?<minute>[0-5][0-9])(:(?<second>[0-5][0-9]([.,][0-9]+)?))? ?((?<half>[ap])\.?m\.?)? ?"
        + @"(?<utc>Z|UTC|GMT)?((?<sign>[-+])(?<zoneHour>[01][0-9])(:?(?<zoneMinute>[0-5][0-9]))?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Parts();
}
