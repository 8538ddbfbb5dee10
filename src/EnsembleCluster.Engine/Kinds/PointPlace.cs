namespace EnsembleCluster.Engine.Kinds;

/// <summary>Where a design point stands in its study. All count from 0.</summary>
/// <param name="Rank">Its place among the points of its group, which has <paramref name="GroupSize"/> of them.</param>
internal readonly record struct PointPlace(int Number, int Group, int Rank, int GroupSize);
