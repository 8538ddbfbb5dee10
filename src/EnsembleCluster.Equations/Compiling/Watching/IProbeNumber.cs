namespace EnsembleCluster.Equations.Compiling;

/// <summary>A number that carries more than its value through a model's arithmetic.</summary>
internal interface IProbeNumber<TSelf>
    where TSelf : struct, IProbeNumber<TSelf>
{
    /// <summary>The plain number that it stands for.</summary>
    double Value { get; }

    static abstract TSelf Exactly(double value);

    /// <summary>A smooth operation by element. One of one input takes the first.</summary>
    static abstract TSelf Apply(Operation operation, TSelf first, TSelf second);

    static abstract TSelf Square(TSelf value);
}
