using System.ComponentModel;
using EnsembleCluster.Engine.Stopping;

namespace EnsembleCluster.Studies.Communities.Choices;

internal abstract record WholeWebSettings : CommunitySettings
{
    [Description("The food webs: generated, or one of your own.")]
    public WebChoice Web { get; init; } = new();

    public override bool HasWebs() => true;

    public override SizeKey SizeKey() => Web is { File: null, Count: > 1 } ? new("web.count", "web") : base.SizeKey();
}
