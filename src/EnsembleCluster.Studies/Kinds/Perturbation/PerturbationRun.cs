using System.Text.Json;
using EnsembleCluster.Engine.Output;

namespace EnsembleCluster.Studies.Kinds.Perturbation;

/// <summary>One disturbance's stored values. One that doesn't apply is NaN.</summary>
internal readonly record struct PerturbationRun(double[] Values)
{
    private static readonly Field[] Numbers = [.. Field.Stored(1, Enum.GetValues<Measure>()[1..^1].Select(ColumnOf))];

    public bool IsDisturbed => this[Measure.Disturbed] > 0;

    public ReadOnlySpan<double> Course => Values.AsSpan((int)Measure.Course, SampleTimes.MarkCount);

    public double this[Measure measure]
    {
        get => Values[(int)measure];
        private set => Values[(int)measure] = value;
    }

    public static string NameOf(Measure measure) => JsonNamingPolicy.CamelCase.ConvertName(measure.ToString());

    public static PerturbationRun Of(Disturbance disturbance, Recovery? recovery, CancellationToken cancellation)
    {
        var control = disturbance.Control;
        var run = new PerturbationRun([.. Enumerable.Repeat(double.NaN, (int)Measure.Course)])
        {
            [Measure.Species] = disturbance.Chosen is [var only] ? only : -1,
            [Measure.Disturbed] = disturbance.Targets.Length,
            [Measure.Resilience] = control.Rest?.Resilience ?? double.NaN,
            [Measure.Reactivity] = control.Rest?.Reactivity ?? double.NaN,
            [Measure.AtRest] = control.Rest is null ? 0 : 1,
            [Measure.SettledSpecies] = control.Settled.Living.Count(),
        };
        if (recovery is null)
        {
            return run;
        }

        run[Measure.Resistance] = recovery.Resistance();
        run[Measure.ReturnTime] = recovery.ReturnTime(cancellation);
        run[Measure.SecondaryExtinctions] = recovery.Lost.Count();
        run[Measure.TargetsLost] = recovery.Lost.Count(disturbance.Targets.Contains);
        if (disturbance.Settings.IsInvasion())
        {
            var invader = disturbance.Targets[0];
            run[Measure.Invaded] = recovery.End.Biomasses[invader] > 0 ? 1 : 0;
            var dynamics = control.Settled.Dynamics;
            run[Measure.InvaderGrowth] =
                dynamics.IsEventful ? double.NaN : dynamics.Rates(disturbance.Plan().From!)[invader];
            run[Measure.InvaderBiomass] = recovery.End.Biomasses[invader];
        }

        return new([.. run.Values, .. recovery.Course]);
    }

    public static Field[] Fields(IReadOnlyList<string> names) =>
    [
        Field.Text("species", (_, values) => values[(int)Measure.Species] is var one and >= 0 ? names[(int)one] : null),
        .. Numbers,
    ];

    private static Column ColumnOf(Measure measure) =>
        new(NameOf(measure), IsCount(measure) ? CellType.Count : CellType.Number);

    private static bool IsCount(Measure measure) => measure is Measure.Disturbed or Measure.SecondaryExtinctions
        or Measure.Invaded or Measure.AtRest or Measure.SettledSpecies or Measure.TargetsLost;
}
