using System.ComponentModel;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Equations;
using EnsembleCluster.Formats.Tables;
using EnsembleCluster.Studies.Inputs;

namespace EnsembleCluster.Studies.Models;

/// <summary>What a study says of one of its model's forcings, in place of what the model file says.</summary>
internal sealed record ForcingSettings : TableSettings
{
    [Description("A table in place of the model's own.")]
    public DataPath? File { get; init; }

    [Description("The heading over the times.")]
    [Added]
    public string? Time { get; init; }

    [Description("The heading over the values.")]
    [Added]
    public string? Column { get; init; }

    [Description("The order of day, month and year, where dates such as 01/02/2003 leave it in doubt.")]
    [Added]
    public DateOrder? Dates { get; init; }

    public static string KeyOf(ModelForcing forcing) => $"model.forcing.{forcing.Name}";

    /// <summary>The model's headings hold for any table, but its sheet and order of dates only for its own.</summary>
    public TimeSeriesOptions OptionsFor(ModelForcing forcing, StudyContext context)
    {
        var source = forcing.Source;
        string? OfOwnTable(string key) => File is null ? source[key]?.Text : null;
        var options = Fill(new TimeSeriesOptions(Column ?? forcing.Column), KeyOf(forcing), context);
        return options with
        {
            Time = Time ?? source["time"]?.Text,
            Sheet = Sheet ?? OfOwnTable("sheet"),
            Dates = Dates ?? (OfOwnTable("dates") is { } order ? Enum.Parse<DateOrder>(order, ignoreCase: true) : null),
            NameOf = key => key is "time" or "column" or "dates" or "sheet" && this == new ForcingSettings()
                ? $"the key {key} of {forcing.Name} ({(source[key] ?? source.Name).PlaceOf(0)})"
                : options.NameOf(key),
        };
    }
}
