using EnsembleCluster.Ecology.Numerics;
using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Engine.Output;
using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Studies.Tests.Analysis;

internal sealed record MeadowSettings : StudySettings
{
    public int Sites { get; init; } = 30;

    public int Plots { get; init; } = 3;

    /// <summary>Each region has sites of its own.</summary>
    public int Region { get; init; }

    public double Dose { get; init; }

    public double Rain { get; init; }

    public bool Fenced { get; init; }

    public string Soil { get; init; } = "clay";

    /// <summary>The share of the plots that fail, and of those that have no yield.</summary>
    public double Loss { get; init; }

    public override SizeKey SizeKey() => Sites > 1 ? new("sites", "site") : new("plots");
}

/// <summary>A quick kind of study whose sites differ far more than its treatments do.</summary>
internal sealed class MeadowKind : StudyKind<MeadowSettings>
{
    private static readonly string[] Herbs = ["vetch", "Clover", "yarrow", "daisy"];

    private static readonly KindCatalog Catalog =
        new([typeof(MeadowKind).Assembly, typeof(StudyKinds).Assembly], error => error is NumericalFailureException);

    public override string Name => "meadow";

    public static Study Open(string keys, params string[] sets) =>
        StudyFile.Parse(Catalog, $"{{ kind: meadow, {keys} }}", "test", ".", sets);

    public static InProcess Run(string keys, params string[] sets) => InProcess.Run(Open(keys, sets));

    protected override Experiment Prepare(MeadowSettings settings, StudyContext context) => new Meadow(settings);

    private sealed class Meadow(MeadowSettings settings) : Experiment
    {
        public override int Rounds => settings.Sites;

        public override long ReplicatesPerRound => settings.Plots;

        public override long UnitKey => settings.Region;

        public override string? WhyNotPooledWith(Experiment other) => null;

        public override double[] Compute(Position position, CancellationToken cancellation)
        {
            var site = RandomSource.For(settings.Seed, "site", settings.Region, position.Round);
            var plot = RandomSource.For(settings.Seed, "plot", settings.Region, position.Round, position.Index);
            var treatment = $"{settings.Dose} {settings.Rain} {settings.Fenced} {settings.Soil}";
            var own = RandomSource.For(settings.Seed, treatment, settings.Region, position.Round, position.Index);
            var slope = 100 + site.NextUniform(0, 20);
            var light = plot.NextUniform(0.1, 3);
            var herb = plot.NextIndex(Herbs.Length);
            var yield = 20 + site.NextNormal() + plot.NextNormal() + (0.05 * slope) + (0.3 * herb * light)
                + (settings.Dose * (0.2 + (0.1 * site.NextNormal()))) + settings.Rain + (0.1 * own.NextNormal());
            return own.NextUniform() < settings.Loss
                ? throw new NumericalFailureException("It flooded.")
                : [own.NextUniform() < settings.Loss ? double.NaN : yield, slope, light, own.NextIndex(4), herb];
        }

        protected override DeclaredResults Declare() => new(
            [
                Field.Count("site", at => at.Round),
                Field.Count("plot", at => at.Index),
                Field.Text("siteId", at => $"s{settings.Region}-{at.Round}"),
                .. Field.Stored(
                    0, Column.Number("yield"), Column.Number("slope"), Column.Number("light %"), Column.Count("moles")),
                Field.Text("herb", (_, values) => Herbs[(int)values[4]]),
            ],
            [new("yield", "Yield", (_, values) => values[0])]);
    }
}
