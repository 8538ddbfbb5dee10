using System.Text;
using System.Text.Json;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Communities;
using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Persistence;

/// <summary>The columns and the responses of a persistence study.</summary>
internal sealed class PersistenceTable
{
    private static readonly (Figure Figure, string Label)[] UsualOutcomes =
    [
        (Figure.Persistence, "Persistence"),
        (Figure.TotalBiomass, "Total biomass"),
        (Figure.ProducerBiomass, "Producer biomass"),
        (Figure.ShannonDiversity, "Shannon diversity"),
        (Figure.Variability, "Temporal variability (CV)"),
        (Figure.MeanTrophicLevel, "Mean trophic level"),
        (Figure.TopTrophicLevel, "Top trophic level"),
    ];

    private static readonly (Figure Figure, string Label)[] HarvestOutcomes =
    [
        (Figure.HarvestedPersistence, "Persistence of harvested species"),
        (Figure.UnharvestedPersistence, "Persistence of other species"),
        (Figure.HarvestYield, "Yield per unit of time"),
    ];

    private readonly Figure[] figures;

    private PersistenceTable((Figure Figure, string Label)[] outcomes)
    {
        static (Figure, Column) Count(Figure figure) => (figure, Column.Count(NameOf(figure)));
        static (Figure, Column) Number(Figure figure) => (figure, Column.Number(NameOf(figure)));
        (Figure Figure, Column Column)[] cells =
        [
            Count(Figure.Species),
            Count(Figure.Links),
            Count(Figure.Producers),
            Number(Figure.InitialTrophicLevel),
            .. MotifNames.All.Concat(MotifNames.Grounded).Select((name, at) => (Figure.Motifs + at, Column.Count(name))),
            Number(Figure.LogRatioMean),
            Number(Figure.LogRatioSd),
            Count(Figure.Survivors),
            .. outcomes.Select(outcome => Number(outcome.Figure)),
        ];
        figures = [.. cells.Select(cell => cell.Figure)];
        Columns =
        [
            Column.Count("web"), Column.Text("webId"), Column.Count("run"),
            .. cells.Select(cell => cell.Column),
            Column.Text("extinct"),
        ];
        Responses =
        [
            .. outcomes.Select(one => new Response(NameOf(one.Figure), one.Label, (_, values) => values[(int)one.Figure])),
        ];
    }

    public static PersistenceTable Usual { get; } = new(UsualOutcomes);

    public static PersistenceTable WithHarvest { get; } = new([UsualOutcomes[0], .. HarvestOutcomes, .. UsualOutcomes[1..]]);

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Response> Responses { get; }

    public void WriteRow(WebSource webs, Position position, double[]? values, IRowWriter row)
    {
        row.Add(position.Round);
        row.Add(webs.IdOf(position.Round));
        row.Add(position.Index);
        if (values is null)
        {
            return;
        }

        var run = new PersistenceRun(values);
        foreach (var figure in figures)
        {
            row.Add(run[figure]);
        }

        var extinct = new StringBuilder(128);
        for (var species = 0; species < webs.Names.Count; species++)
        {
            if (run.Lost(species))
            {
                extinct.Append(extinct.Length > 0 ? "|" : "").Append(webs.Names[species]);
            }
        }

        row.Add(extinct.ToString());
    }

    private static string NameOf(Figure figure) => JsonNamingPolicy.CamelCase.ConvertName(figure.ToString());
}
