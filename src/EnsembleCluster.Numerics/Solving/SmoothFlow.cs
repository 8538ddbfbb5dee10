using System.Runtime.Intrinsics;
using EnsembleCluster.Numerics.Solving.Lanes;

namespace EnsembleCluster.Numerics.Solving;

/// <summary>Follows ordinary differential equations.</summary>
internal sealed class SmoothFlow : IFlow
{
    public static SmoothFlow Instance { get; } = new();

    public bool Advance(Journey journey, double end, CancellationToken cancellation) => journey.Course.SinglePrecision
        ? Advance<float>(journey, end, cancellation)
        : Advance<double>(journey, end, cancellation);

    private static bool Advance<TReal>(Journey journey, double end, CancellationToken cancellation)
        where TReal : unmanaged => Vector512.IsHardwareAccelerated
        ? Stretch<WideLanes<TReal>>(journey, end, cancellation)
        : Stretch<PortableLanes<TReal>>(journey, end, cancellation);

    private static bool Stretch<T>(Journey journey, double end, CancellationToken cancellation)
        where T : unmanaged, ILanes<T>
    {
        var (course, start) = (journey.Course, journey.Time);
        using var arena = new Arena();
        var model = course.Problem.Lay<T>(journey.Moment, course.Tolerance, arena);
        var stepping = new Stepping<T>(course, model, start, journey.LossTimes, arena, journey.NextStep)
        {
            Steps = journey.Steps,
            Events = journey.Sought,
        };
        double[] stops = course.Stops.Count == 0 ? [] : [.. course.Stops.Where(time => time > start && time < end)];
        var isFinished = Array.TrueForAll(stops, stop => stepping.Advance(stop, cancellation))
            && stepping.Advance(end, cancellation);
        journey.IsDoubtful |= isFinished && course.IsHasty && stepping.MayHideOscillation();
        stepping.Read(journey.Values);
        journey.Steps = stepping.Steps;
        journey.Time = stepping.IsEventDue ? stepping.Time : end;
        if (journey.Events is not null)
        {
            journey.NextStep = stepping.NextStep;
            model.ReadRanges(journey.Ranges ??= new (double, double)[journey.Values.Length]);
        }

        return isFinished;
    }
}
