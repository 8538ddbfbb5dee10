namespace EnsembleCluster.Equations.Compiling;

/// <summary>
/// The last resort for switches that no blend describes, as when a predator takes only the commonest of three prey that
/// are level. For a while the rule is applied as a thermostat would: it is read before each of many short steps, and
/// held through it. That is slow, but true to within the little that one step moves the state.
/// </summary>
/// <param name="duration">Of the run.</param>
internal sealed class Relay(double duration)
{
    // How far a step may move a variable, as a share of its scale.
    private const double Wobble = 1e-3;
    private const int FewestStepsInRun = 10_000;
    private const int EventsToJudge = 200;

    private double speed, firstEvent;
    private int stepsLeft, events;

    // Each turn is longer than the last, since the exact treatment has then failed again.
    private int turn = 1_000;

    public bool IsOn => stepsLeft > 0;

    public double Step => Math.Min(Wobble / speed, duration / FewestStepsInRun);

    /// <param name="fastest">The largest rate under the present levels, over its variable's scale.</param>
    public void NoteSpeed(double fastest) => speed = double.MaxNumber(0.99 * speed, fastest);

    /// <summary>Counts an event. Returns whether the last ones have come faster than this would step.</summary>
    public bool IsOvertaken(double clock)
    {
        if (events++ % EventsToJudge != 0)
        {
            return false;
        }

        var isOvertaken = events > 1 && clock - firstEvent < EventsToJudge * Step;
        firstEvent = clock;
        return isOvertaken;
    }

    public void Start() => stepsLeft = turn = Math.Min(2 * turn, 64_000);

    public void Stop() => stepsLeft = 0;

    public void CountStep() => stepsLeft--;
}
