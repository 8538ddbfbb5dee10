using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Formats;
using EnsembleCluster.Formats.Webs;
using EnsembleCluster.Studies.Kinds;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Inputs;

/// <summary>Reads a user's web once for a whole study, and passes on how it was read.</summary>
internal static class WebInputs
{
    /// <summary>The web that <c>web.file</c> names.</summary>
    public static WebData Web(
        this StudyContext context, DataPath path, Direction? direction, IReadOnlyList<string>? exclude = null) =>
        context.Web(context.File(path, "web.file"), direction, "web", exclude);

    /// <param name="key">The section of the study that has the key <c>direction</c>.</param>
    public static WebData Web(
        this StudyContext context,
        InputFile file,
        Direction? direction,
        string key,
        IReadOnlyList<string>? exclude = null) =>
        context.Once((file.Name, direction, string.Join('\n', exclude ?? [])), () =>
        {
            var data = WebReader.Read(file, direction, $"{key}.direction", exclude);
            context.NoteOn(file, [.. data.Notes, .. WebDiagnosis.Of(data.Web).Problems(data.Web)]);
            return data;
        });

    /// <summary>A web in which every consumer has a path to a producer, as dynamics need.</summary>
    public static WebData SoundWeb(
        this StudyContext context, DataPath path, Direction? direction, IReadOnlyList<string>? exclude = null)
    {
        var data = context.Web(path, direction, exclude);
        return WebDiagnosis.Of(data.Web).Problems(data.Web) is [_, ..] problems
            ? throw context.Refuse(
                "web.file",
                $"{data.Name}: {Wording.Printable(string.Join(' ', problems))} Add the missing food or remove those "
                + "species, and check web.direction.")
            : data;
    }

    /// <summary>A value for each of a web's links, in order, from a second file of links with weights.</summary>
    public static double[] LinkValues(
        this StudyContext context, DataPath path, string key, FoodWeb web, Direction? direction) =>
        context.Once((path, web, direction), () =>
        {
            var file = context.File(path, key);
            var data = WebReader.Read(file, direction, "web.direction");
            var (weights, matcher) = (data.Weights(), new NameMatcher(data.Web.Names));
            var species = web.Names.Select(matcher.Find).ToArray();
            double[] values = [.. web.Links.Select(link =>
                (species[link.Predator], species[link.Prey]) is ({ } predator, { } prey)
                    && data.Web.Eats(predator, prey)
                    ? weights[data.Web.IndexOfLink(predator, prey)]
                    : throw context.Refuse(
                        key,
                        $"{file.Name} has no value for {Wording.Quote(web.Names[link.Predator])} eating "
                        + $"{Wording.Quote(web.Names[link.Prey])}. Give every link of the web one."))];
            var extra = data.Web.LinkCount - web.LinkCount;
            string[] leftOut = extra > 0 ? [$"{Wording.Count(extra, "link")} not in the web, left out."] : [];
            context.NoteOn(file, [.. data.Notes, .. leftOut]);
            return values;
        });

    public static void NoteOn(this StudyContext context, InputFile file, IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            context.Note(Wording.Printable($"{Path.GetFileName(file.Name)}: {note}"));
        }
    }
}
