using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Kinds;

/// <summary>A kind of study. Every concrete subclass in this assembly is found by its <see cref="Name"/>.</summary>
internal abstract class StudyKind
{
    /// <summary>The value of the study file's <c>kind</c> key.</summary>
    public abstract string Name { get; }

    public abstract Type SettingsType { get; }

    public abstract Experiment Prepare(StudySettings settings, StudyContext context);
}

internal abstract class StudyKind<TSettings> : StudyKind
    where TSettings : StudySettings, new()
{
    public sealed override Type SettingsType => typeof(TSettings);

    public sealed override Experiment Prepare(StudySettings settings, StudyContext context) =>
        Prepare((TSettings)settings, context);

    /// <summary>
    /// Checks what the settings' attributes can't, and reads the data. It runs for every design point, in the console
    /// and on each silo, so costly work goes through <see cref="StudyContext.Once"/>.
    /// </summary>
    protected abstract Experiment Prepare(TSettings settings, StudyContext context);
}
