using System.Xml.Linq;

namespace EnsembleCluster.Studies.Tests.Spine;

/// <summary>The project references that let the compiler keep ecology out of the engine and the grains.</summary>
public class ReferenceTests
{
    [Theory]
    [InlineData("Numerics", "")]
    [InlineData("Equations", "Numerics")]
    [InlineData("Ecology", "Equations Numerics")]
    [InlineData("Engine", "Numerics")]
    [InlineData("Contracts", "Engine Numerics")]
    [InlineData("Grains", "Contracts Engine Numerics")]
    public void A_project_reaches_only_what_lies_below_it(string project, string reached) =>
        Assert.Equal(reached, string.Join(' ', ReachedFrom(project).Distinct().Order(StringComparer.Ordinal)));

    private static IEnumerable<string> ReachedFrom(string project) =>
        XDocument.Load(Repository.PathTo($"src/EnsembleCluster.{project}/EnsembleCluster.{project}.csproj"))
            .Descendants("ProjectReference")
            .Select(reference => reference.Attribute("Include")!.Value.Split('.')[^2])
            .SelectMany(other => ReachedFrom(other).Append(other));
}
