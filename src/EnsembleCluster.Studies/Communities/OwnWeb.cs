using EnsembleCluster.Studies.Communities.Choices;
using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Communities;

/// <summary>A user's web, with the strengths that its file gives, if any.</summary>
internal sealed record OwnWeb(SurveyedWeb Surveyed, IReadOnlyList<double>? Strengths)
{
    public Measurements Measured(CommunitySettings settings, StudyContext context) => new(Strengths: Strengths?.ToArray());

    public static WebSource Source(WebChoice web, StudyContext context) =>
        throw context.Refuse("web.file", $"'{web.File?.Value}' can't be used: this study takes generated webs only.");
}
