using EnsembleCluster.Engine.Kinds;
using EnsembleCluster.Studies.Webs;

namespace EnsembleCluster.Studies.Settling;

/// <param name="Part">Which of the things done to that run, such as the species removed.</param>
internal readonly record struct RunPlace(int Web, long Run, int Part);

/// <summary>Numbers the runs on a design point's webs. A round is a web, or a run if there is one web only.</summary>
/// <param name="Parts">The replicates that each run gives.</param>
internal sealed record RunNumbering(WebSource Webs, int RunsPerWeb, int Parts)
{
    public bool OneWeb => Webs.Count == 1;

    public int Rounds => OneWeb ? RunsPerWeb : Webs.Count;

    public long ReplicatesPerRound => (OneWeb ? 1L : RunsPerWeb) * Parts;

    public RunPlace At(Position position) => new(
        OneWeb ? 0 : position.Round, OneWeb ? position.Round : position.Index / Parts, (int)(position.Index % Parts));

    /// <summary>The inverse of <see cref="At"/>. Null for a web or a run that this point doesn't have.</summary>
    public Position? PositionOf(RunPlace place) => place.Web >= Webs.Count || place.Run >= RunsPerWeb ? null
        : OneWeb ? new((int)place.Run, place.Part)
        : new(place.Web, (place.Run * Parts) + place.Part);

    public SurveyedWeb WebAt(Position position) => Webs.InRound(At(position).Web);

    public Field[] Fields() =>
    [
        Field.Count("web", at => At(at).Web),
        Field.Text("webId", at => Webs.IdOf(At(at).Web)),
        Field.Count("run", at => At(at).Run),
    ];

    public string? WhyNotPooledWith(RunNumbering other) =>
        OneWeb == other.OneWeb ? null : "one web is clustered by run, and many are by web";
}
