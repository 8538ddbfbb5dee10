using EnsembleCluster.Engine.Settings;
using EnsembleCluster.Equations;
using EnsembleCluster.Numerics.Solving.Noise;
using EnsembleCluster.Reports.Pages;
using EnsembleCluster.Studies.Models;

namespace EnsembleCluster.Reports.Methods;

/// <summary>How equations were run, for every kind that runs any. Each sentence says only what applies.</summary>
internal static class ModelMethods
{
    private const string OrdinaryScheme =
        "with adaptive steps, by an explicit Runge-Kutta method or, where they were stiff, a Rosenbrock method";

    /// <param name="lost">Such as "A species was extinct".</param>
    /// <param name="amount">What falls to the threshold, such as "its biomass".</param>
    public static string Losses<T>(Account<T> study, string lost, string amount)
        where T : StudySettings, IRunsModel
    {
        bool HasPopulations(T point) => study.ModelOf(point)?.Checked.States.Any(state => state.IsPopulation) != false;
        var mayReturn = Where(
            study,
            model => model.States.Any(state => state.IsPopulation && model.IsSetByEvent(state)),
            _ => ", unless an event raised it again");
        return study.Where(HasPopulations, some =>
            $"{lost}{(mayReturn.Length == 0 ? " for good" : "")} once {amount} fell to "
            + $"{some.Of(s => s.ExtinctionThreshold)}{mayReturn}. ");
    }

    public static string Scheme<T>(Account<T> study, Func<T, object> precision)
        where T : StudySettings, IRunsModel
    {
        string At(Account<T> some) => $"at the {some.Either(s => Design.TextOf(precision(s)))} precision";
        Flow FlowAt(T point) => FlowOf(study.ModelOf(point)?.Checked);

        // Where a sweep runs models of several sorts, each sentence says which it is about.
        var isMixed = study.Varies(point => $"{FlowAt(point)}");
        string Sentence(Flow flow, Func<Account<T>, string> text) => study.Where(point => FlowAt(point) == flow, some =>
        {
            var sentence = text(some);
            return isMixed
                ? $"Under {some.Either(s => study.ModelOf(s)?.Name ?? "the built-in equation")}, "
                    + $"{char.ToLowerInvariant(sentence[0])}{sentence[1..]}"
                : sentence;
        });
        return Sentence(Flow.Smooth, some => $"The equations were solved {OrdinaryScheme}, {At(some)}. ")
            + Sentence(Flow.Noisy, some => $"The equations were solved by {NoiseScheme.InWords}, {At(some)}. ")
            + Where(study, model => model.HasNoise, Noise)
            + Sentence(Flow.Still, _ => "The state changed only at events, so no differential equation was solved. ")
            + Where(study, model => model.UsedForcings().Count > 0, Forcing)
            + Events(study);
    }

    private static Flow FlowOf(CheckedModel? model) =>
        model is { HasNoise: true } ? Flow.Noisy : model is { HasRates: false } ? Flow.Still : Flow.Smooth;

    private static string Where<T>(Account<T> study, Func<CheckedModel, bool> test, Func<Account<T>, string> text)
        where T : StudySettings =>
        study.Where(point => study.ModelOf(point) is { } model && test(model.Checked), text);

    private static string Noise<T>(Account<T> study)
        where T : StudySettings
    {
        static bool Has(CheckedModel model, bool white) => model.States.Any(state => state.Noise?.IsWhite == white);
        bool MayBeSilent(T point) => study.ModelOf(point) is { } model
            && !Has(model.Checked, white: false)
            && StudyModel.ParametersOf(model.Checked, (IRunsModel)point).Contains(0);
        return Where(study, model => Has(model, white: true), _ => "White noise was read in Itô's sense. ")
            + Where(study, model => Has(model, white: false), _ =>
                "Red noise was an Ornstein–Uhlenbeck process, sampled exactly. ")
            + Where(study, model => model.States.Any(state => state.IsLogarithm), _ =>
                "Populations were followed as logarithms, in finer steps near the extinction threshold. ")
            + study.Where(MayBeSilent, _ =>
                $"Wherever the noise had a strength of 0, the equations were solved {OrdinaryScheme}. ");
    }

    private static string Forcing<T>(Account<T> study)
        where T : StudySettings
    {
        static string Reading(ForcingFile file) =>
            $"{file.Forcing.Name} from {file.Name}, "
            + (file.Forcing.IsStepped ? "held constant between its times" : "interpolated linearly")
            + (file.Forcing.Period is { } period ? $" and repeated with a period of {Format.Short(period, 10)}" : "");
        var readings = study.ByChoice(
            point => string.Join("; and ", study.ModelOf(point)!.Forcing.Files.Select(Reading)), (text, _) => text);
        return $"The model was forced by {readings}. ";
    }

    private static string Events<T>(Account<T> study)
        where T : StudySettings
    {
        string With<TTrigger>(string sentence) =>
            Where(study, model => model.Events.Any(one => one.Trigger is TTrigger), _ => sentence);
        var timed = Where(
            study,
            model => model.Events.Any(one => one.Trigger is not SoughtTrigger),
            _ => "Scheduled events were applied at their exact times. ");
        return timed
            + With<OnCondition>("An event on a condition was applied at the moment when that turned true. ")
            + With<AtRandom>(
                "Random events were simulated one by one, with no leaping: each fired when the integral of its rate "
                + "reached an exponential random number. ");
    }

    private enum Flow
    {
        Smooth,
        Noisy,
        Still,
    }
}
