using EnsembleCluster.Ecology.Webs;
using EnsembleCluster.Formats;
using EnsembleCluster.Studies.Inputs;
using EnsembleCluster.Studies.Kinds;

namespace EnsembleCluster.Studies.Habitats;

/// <summary>Do habitats share more modules of the very same species than chance gives? After Melián et al.</summary>
internal sealed class SharedModulesKind : StudyKind<SharedModulesSettings>
{
    private const int MostHabitats = 100;

    public override string Name => "shared-modules";

    protected override Experiment Prepare(SharedModulesSettings settings, StudyContext context)
    {
        var given = settings.Habitats;
        var data = (given with { Files = [] }, string.Join('\n', given.Files));
        return new SharedModulesExperiment(settings, context.Once(data, () => Read(given, context)));
    }

    private static Region Read(HabitatFiles given, StudyContext context)
    {
        var (key, habitats) = given switch
        {
            { Files.Count: > 0, Web: null, Presence: null } => ("habitats.files", FromFiles(given, context)),
            { Files.Count: > 0 } => throw context.Refuse(
                "habitats.files",
                "give either this, or habitats.web with habitats.presence. To drop it, use --set habitats.files=null."),
            { Web: { } web, Presence: { } presence } => ("habitats.presence", PresenceTable.Habitats(
                context.File(presence, "habitats.presence"),
                context.Web(context.File(web, "habitats.web"), given.Direction, "habitats").Web,
                context)),
            _ => throw context.Refuse(
                "habitats",
                "give habitats.files, with a web for each habitat, or both habitats.web and habitats.presence."),
        };
        if (habitats.Count is < 2 or > MostHabitats)
        {
            throw context.Refuse(
                key,
                $"this gives {Wording.Count(habitats.Count, "habitat")}. Give from 2 to {MostHabitats} to compare.");
        }

        var region = new Region(habitats);
        if (region.Isolated() is [_, ..] isolated)
        {
            context.Note(
                $"Warning: no other habitat has any species of {Wording.Names(isolated)}. Species are matched by their "
                + "exact names, so check the spelling.");
        }

        return region;
    }

    private static List<(string Name, FoodWeb Web)> FromFiles(HabitatFiles given, StudyContext context)
    {
        InputFile[] files = [.. given.Files.SelectMany(context.Files)];
        context.RequireDistinct("habitats.files", [.. files.Select(file => file.Name)]);
        var stems = files.CountBy(file => Path.GetFileNameWithoutExtension(file.Name)).ToDictionary();
        return [.. files.Select(file => (
            Path.GetFileNameWithoutExtension(file.Name) is var stem && stems[stem] == 1 ? stem : file.Name,
            context.Web(file, given.Direction, "habitats").Web))];
    }
}
