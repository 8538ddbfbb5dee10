namespace EnsembleCluster.Formats.Webs;

/// <summary>Who comes first: in an edge list's columns, at an arrow's tail, or in a matrix's rows.</summary>
public enum Direction
{
    PredatorPrey,
    PreyPredator,
}
