using EnsembleCluster.Engine.Analysis;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Summaries;
using EnsembleCluster.Engine.Sweeps;
using EnsembleCluster.Engine.Yaml;
using static EnsembleCluster.Engine.Stopping.UntilSettings;

namespace EnsembleCluster.Engine.Stopping;

/// <summary>What a study's <c>until</c> means, in whichever form it was written.</summary>
/// <param name="Contrast">Null if the target is on the groups' means.</param>
internal sealed record UntilTarget(string Response, double Within, Baseline? Contrast)
{
    private const string Example = "such as until: { response: NAME, within: 0.01 }";

    /// <param name="columns">Those of the table of replicates.</param>
    /// <exception cref="BadInputException">It is incomplete, in doubt, or names what the study lacks.</exception>
    public static UntilTarget Of(StudyDefinition study, Design design, TableColumns columns)
    {
        var until = study.Settings.Until!;
        var (response, key) = (until.Response?.Trim(), until.Contrast?.ToString()?.Trim());
        string[] responses =
        [
            .. design.Points.SelectMany(point => point.Experiment.Results.Responses).Select(one => one.Name).Distinct(),
        ];
        BadInputException Refuse(string at, string problem) => study.OriginOf(at).Refuse(at, problem);
        bool IsSwept(string? name) => design.Sweep.Axes.Any(axis => axis.Key == name);

        if (until.Contrast is bool isWanted)
        {
            key = isWanted ? OnlyKey() : null;
        }
        else if (key is not null && !IsSwept(key) && (response is null || response == key) && IsResult(key))
        {
            (response, key) = (key, OnlyKey());
        }

        var contrast = key is null ? null : BaselineOf(study, key);
        if (contrast is null && until.Baseline is not null)
        {
            throw Refuse(BaselineKey, $"this belongs to a contrast. Name its swept key in {ContrastKey}.");
        }

        if (string.IsNullOrEmpty(response))
        {
            var choices = study.Kind.RunsUsersCode
                ? "Name one of the script's outputs."
                : $"The responses are {string.Join(", ", responses)}.";
            throw Refuse(ResponseKey, Wording.Printable($"this is missing. Say what must become precise. {choices}"));
        }

        if (!IsResult(response))
        {
            throw Refuse(ResponseKey, columns.Find(response) switch
            {
                null => columns.Unknown(response, responses),
                { KnownBy: KnownBy.Point } => $"{Wording.Quote(response)} is a swept setting, and no result.",
                { Number: null } => $"{Wording.Quote(response)} is a column of text, which has no mean.",
                _ => $"{Wording.Quote(response)} follows from a replicate's place in the study, and is no result.",
            });
        }

        return new(
            response,
            until.Within ?? throw Refuse(WithinKey, $"this is missing. Give the precision that you need, {Example}."),
            contrast);

        bool IsResult(string name) => responses.Contains(name) || (study.Kind.RunsUsersCode
            ? columns.Find(name) is { KnownBy: not KnownBy.Point }
            : columns.Find(name) is { KnownBy: KnownBy.Result, Number: not null });

        string OnlyKey() => Contrastable(design.Sweep) switch
        {
            [var only] => only,
            [] => throw Refuse(ContrastKey, "a contrast needs a key to compare. Sweep one under sweep.grid."),
            var several => throw Refuse(
                ContrastKey,
                $"several keys are swept ({string.Join(", ", several)}). Name the one to compare, as in "
                + $"until: {{ contrast: {several[0]}, response: NAME, within: 0.01 }}."),
        };
    }

    /// <summary>"persistence", or "difference in persistence from feeding.hillExponent = 1.2".</summary>
    public string Subject() => Wording.Printable(Contrast is var (axis, value)
        ? $"difference in {Response} from {axis.Key} = {SweepHeadline.Brief(value)}"
        : Response);

    private static string[] Contrastable(Sweep sweep) =>
    [
        .. sweep.Axes
            .Where(axis => axis.Part != SweepPart.Sample && !sweep.Pooled.Contains(axis.Key))
            .Where(axis => axis.Values.DistinctBy(value => YamlText.AsGiven.Inline(value)).Count() > 1)
            .Select(axis => axis.Key),
    ];

    private static Baseline BaselineOf(StudyDefinition study, string key)
    {
        var origin = study.OriginOf(ContrastKey);
        var value = study.Settings.Until!.Baseline;
        if (value is not null && study.Sweep.Axes.Any(axis => axis.Key == key && axis.Path.Setting.Shape == Shape.Path))
        {
            throw origin.Refuse(BaselineKey, "a file can't be named here. Leave this out, and sweep that file first.");
        }

        var written = value is null ? null : YamlReader.Read(FreeValue.Write(value), _ => origin);
        return AnalysisReader.BaselineOf(study.Sweep, key, origin, written, (ContrastKey, ContrastKey));
    }
}
