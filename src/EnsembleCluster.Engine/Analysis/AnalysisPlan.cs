using EnsembleCluster.Engine.Analysis.Contrasts;
using EnsembleCluster.Engine.Analysis.Formulas;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Engine.Stopping;
using static EnsembleCluster.Engine.Analysis.AnalysisSettings;

namespace EnsembleCluster.Engine.Analysis;

/// <summary>A study's analysis, checked against its design and the columns of its table.</summary>
internal sealed class AnalysisPlan
{
    private readonly StudyDefinition study;
    private readonly Design design;
    private readonly TableColumns columns;
    private readonly UntilPlan? until;
    private readonly List<string> warnings = [];

    /// <exception cref="BadInputException">It names what the study lacks, or asks for what can't be had.</exception>
    public AnalysisPlan(
        StudyDefinition study, Design design, Numbering numbering, IReadOnlyList<Column> table, UntilPlan? until)
    {
        this.until = until;
        this.study = study;
        this.design = design;
        columns = new(study, design, table);
        Leading.ToList().ForEach(CheckResponse);
        Contrasts = PlanContrasts(numbering.IsCut);
        Formulas = [.. study.Analysis.Formulas.Select(text => Bind(text, numbering))];
    }

    /// <inheritdoc cref="AnalysisSettings.Responses"/>
    public IReadOnlyList<string> Leading => study.Analysis.Responses;

    /// <summary>Null if there are none.</summary>
    public ContrastPlan? Contrasts { get; }

    /// <summary>Unasked contrasts add no warning to that of the means, which leave out the same replicates.</summary>
    public bool AsksForContrasts => study.Analysis.Contrasts is [_, ..];

    public IReadOnlyList<BoundFormula> Formulas { get; }

    public Clustering Clustering => field ??= new(design);

    /// <summary>What is known before the run.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The names that only the results of the user's code can show to be right, each with its key.</summary>
    public IEnumerable<(string Key, string Name)> Outputs =>
    [
        .. study.Kind.RunsUsersCode && until is not null
            ? [(UntilSettings.ResponseKey, until.Target.Response)]
            : Array.Empty<(string, string)>(),
        .. Leading.Where(_ => study.Kind.RunsUsersCode).Select(name => (ResponsesKey, name)),
        .. Formulas.SelectMany(one => one.Formula.Columns()).Select(columns.OutputCalled).OfType<string>()
            .Select(name => (RegressKey, name)),
    ];

    private IEnumerable<string> ResponseNames => design.Responses.Select(one => one.Name);

    /// <summary>What is wrong with each name that is not among these, which the user's code has given.</summary>
    public IEnumerable<(string Key, string Problem)> Strays(IReadOnlyCollection<string> given) =>
        Outputs.Where(one => !given.Contains(one.Name)).Distinct()
            .Select(one => (one.Key, columns.Unknown(one.Name, given)));

    public BadInputException Refuse(string key, string problem) => study.OriginOf(key).Refuse(key, problem);

    private void CheckResponse(string name)
    {
        var problem = columns.Find(name) switch
        {
            { KnownBy: KnownBy.Point } => $"{Wording.Quote(name)} is a swept setting, and no result.",
            _ when study.Kind.RunsUsersCode || ResponseNames.Contains(name) => null,
            null => columns.Unknown(name, ResponseNames),
            { Number: null } => $"{Wording.Quote(name)} is a column of text, which has no mean.",
            _ => $"{Wording.Quote(name)} is no result.",
        };
        if (problem is not null)
        {
            throw Refuse(ResponsesKey, problem);
        }
    }

    private ContrastPlan? PlanContrasts(bool awaitsLooks)
    {
        List<Comparison> Asked(Baseline baseline) =>
            Comparisons.Of(design, baseline) ?? throw Refuse(ContrastsKey, Comparisons.Lacking(baseline));
        List<Comparison> all = [.. study.Analysis.Contrasts?.SelectMany(Asked) ?? Comparisons.Unasked(design)];
        if (all.Count == 0)
        {
            return null;
        }

        var responses = Leading.Count > 0 ? Leading : [.. ResponseNames.Take(ContrastPlan.MostResponses)];
        var plan = new ContrastPlan(all, responses, awaitsLooks);
        return !plan.IsTooLarge ? plan : throw Refuse(
            ContrastsKey, $"these would take too much memory. Name fewer {ResponsesKey}, or sweep less.");
    }

    private BoundFormula Bind(string text, Numbering numbering)
    {
        Dictionary<string, ColumnReader> found = [];
        ColumnReader Find(string name) => found.TryGetValue(name, out var known)
            ? known
            : found[name] = columns.Find(name) ?? throw new BadInputException(columns.Unknown(name));
        try
        {
            var bound = BoundFormula.Of(new(text), Find);
            if (new FormulaRehearsal(design, numbering, Clustering, Find).Check(bound.Formula) is { } fault)
            {
                warnings.Add(FormulaFaults.Warning(text, fault));
            }

            return bound;
        }
        catch (BadInputException fault)
        {
            throw Refuse(RegressKey, $"in {Wording.Quote(text)}, {fault.Message}");
        }
    }
}
