using System.Globalization;
using System.Text.RegularExpressions;

namespace EnsembleCluster.Formats.Tables;

/// <summary>The order of the day, the month and the year in a date such as 01/02/2003.</summary>
public enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>What a date's own text says, before any other cell is looked at.</summary>
/// <param name="Order">Null if the text leaves it open.</param>
internal readonly partial record struct WrittenDate(int First, int Second, int Third, DateOrder? Order)
{
    // A year of two digits is in this century below this, and in the last from it on.
    private const int CenturyTurn = 50;

    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture;

    /// <summary>Null for a date alone.</summary>
    public WrittenClock? Clock { get; init; }

    /// <summary>Null if the text has no date's form. Whether there is such a day is for <see cref="In"/>.</summary>
    public static WrittenDate? Of(string text)
    {
        var parts = Parts().Match(text);
        if (!parts.Success)
        {
            return null;
        }

        var clockText = parts.Groups["clock"].Value;
        var clock = WrittenClock.Of(clockText);
        var date = DateOf(parts.Groups["first"].Value, parts.Groups["second"].Value, parts.Groups["third"].Value);
        return date is null || (clock is null && clockText.Length > 0) ? null : date.Value with { Clock = clock };
    }

    /// <summary>A date with no marks, from the month 200101 to the second 20010131143000.</summary>
    public static WrittenDate? OfDigits(string text)
    {
        const string Layout = "yyyyMMddHHmmss";
        return text.Length is 6 or 8 or 10 or 12 or 14
            && DateTime.TryParseExact(text, Layout[..text.Length], CultureInfo.InvariantCulture, default, out var date)
            && date.Year is >= 1800 and <= 2300
                ? new(date.Year, date.Month, date.Day, DateOrder.Ymd)
                {
                    Clock = text.Length > 8 ? new(date.TimeOfDay, null) : null,
                }
                : null;
    }

    /// <summary>The moment, in UTC if a zone is given. Null if there is no such day.</summary>
    /// <param name="order">For a date that doesn't show its own.</param>
    public DateTime? In(DateOrder order)
    {
        var (year, month, day) = (Order ?? order) switch
        {
            DateOrder.Dmy => (Third, Second, First),
            DateOrder.Mdy => (Third, First, Second),
            _ => (First, Second, Third),
        };
        year += year < CenturyTurn ? 2000 : year < 100 ? 1900 : 0;
        var exists = year is >= 1000 and < 9999 && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        return exists ? new DateTime(year, month, day) + (Clock?.SinceMidnightInUtc ?? default) : null;
    }

    private static WrittenDate? DateOf(string first, string second, string third)
    {
        if (NumberOf(first) is not { } one || NumberOf(second) is not { } two)
        {
            return null;
        }

        static bool IsName(string part) => char.IsLetter(part[0]);
        static bool IsYear(string part) => part.Length == 4 && !IsName(part);
        if (third.Length == 0)
        {
            // A month stands for its first day.
            return IsYear(first) ? new(one, two, 1, DateOrder.Ymd)
                : IsYear(second) ? new(two, one, 1, DateOrder.Ymd)
                : null;
        }

        DateOrder? order = IsYear(first) ? DateOrder.Ymd
            : IsName(first) ? DateOrder.Mdy
            : IsName(second) ? DateOrder.Dmy
            : null;
        return new(one, two, int.Parse(third, CultureInfo.InvariantCulture), order);
    }

    // A month may be given by any start of its English name.
    private static int? NumberOf(string part) => char.IsAsciiDigit(part[0])
        ? int.Parse(part, CultureInfo.InvariantCulture)
        : Array.FindIndex(
            DateTimeFormatInfo.InvariantInfo.MonthNames,
            month => month.StartsWith(part, StringComparison.OrdinalIgnoreCase)) is >= 0 and var place
            ? place + 1
            : null;

    [GeneratedRegex(
        @"^((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<first>[0-9]{1,4}|[a-z]{3,9})(st|nd|rd|th)?[-/., ]{1,2}"
        + @"(?<second>[0-9]{1,4}|[a-z]{3,9})(st|nd|rd|th)?"
        + @"([-/., ]{1,2}(?<third>[0-9]{1,4})\.?((T|,? )(?<clock>[0-9]{1,2}:.*))?)?$",
        AnyCase)]
    private static partial Regex Parts();
}
