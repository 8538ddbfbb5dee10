namespace EnsembleCluster.Studies.Settings;

/// <summary>The range of a numeric setting, or of each item of a list. Both ends are allowed unless opened.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class WithinAttribute(double min, double max) : Attribute
{
    public double Min => min;

    public double Max => max;

    public bool OpenMin { get; set; }

    public bool OpenMax { get; set; }

    public bool Contains(double value) => (OpenMin ? value > min : value >= min) && (OpenMax ? value < max : value <= max);
}
