using EnsembleCluster.Ecology.Dynamics;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Communities;

namespace EnsembleCluster.Studies.Removal;

/// <summary>
/// One removal's stored values, in the order of <see cref="Columns"/>. A species that was lost while the web settled
/// can't be removed, and has the first two only.
/// </summary>
internal readonly record struct RemovalRun(double[] Values)
{
    private const int FirstMotif = 9;

    public static IReadOnlyList<Column> Columns { get; } =
    [
        Column.Number("trophicLevel"), Column.Count("removed"), Column.Count("secondaryExtinctions"),
        Column.Count("rescued"), Column.Count("controlExtinctions"), Column.Count("settledSpecies"),
        Column.Number("biomass"), Column.Number("logMass"), Column.Count("slow"),
        .. MotifNames.All.Select(Column.Count),
    ];

    public double TrophicLevel => Values[0];

    public bool Removed => Values[1] == 1;

    public double Secondary => Removed ? Values[2] : double.NaN;

    public double Rescued => Removed ? Values[3] : double.NaN;

    public double ControlExtinctions => Values[4];

    public double Slow => Values[8];

    public Span<double> Motifs => Values.AsSpan(FirstMotif, MotifNames.All.Count);

    public static RemovalRun Absent(double level) => new([level, 0]);

    public static RemovalRun Measure(
        SettledCommunity settled, int species, double level, double duration, DynamicsOutcome outcome)
    {
        var run = new RemovalRun(
        [
            level,
            1,
            settled.Secondary(species, outcome.Survived).Count(),
            settled.Rescued(species, outcome.Survived).Count(),
            settled.Others(species).Count(other => !settled.Control.Survived(other)),
            settled.Others(species).Count() + 1,
            settled.System.InitialBiomasses.Span[species],
            settled.System.LogMasses.Span[species],
            Starvation.IsTooSlow(settled.System, species, duration) ? 1 : 0,
            .. new double[MotifNames.All.Count],
        ]);
        settled.Census.MotifsWith(species).CopyTo(run.Motifs);
        return run;
    }
}
