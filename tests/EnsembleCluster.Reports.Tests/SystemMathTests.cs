using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace EnsembleCluster.Reports.Tests;

/// <summary>Keeps functions whose last bit depends on the machine out of everything that makes a result.</summary>
public partial class SystemMathTests
{
    [Theory]
    [InlineData("Numerics")]
    [InlineData("Equations")]
    [InlineData("Ecology")]
    [InlineData("Engine")]
    [InlineData("Formats")]
    [InlineData("Studies")]
    [InlineData("Reports")]
    public void No_result_passes_through_the_systems_functions(string project)
    {
        var calls = MachineDependentCalls(Path.Join(AppContext.BaseDirectory, $"EnsembleCluster.{project}.dll"));

        Assert.True(calls.Count == 0, $"Use Portable or Tails in place of {string.Join(", ", calls)}.");
    }

    [Fact]
    public void Such_calls_are_found_where_there_are_some() => Assert.Superset(
        new HashSet<string> { "System.Math.Exp", "System.Math.Pow", "System.Numerics.Complex.Log" },
        MachineDependentCalls(typeof(MathNet.Numerics.SpecialFunctions).Assembly.Location));

    private static HashSet<string> MachineDependentCalls(string assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata.MemberReferences.Select(metadata.GetMemberReference)
                .Select(member => $"{NameOf(member.Parent)}.{metadata.GetString(member.Name)}")
                .Where(name => OfTheFramework().IsMatch(name) || OfMathNet().IsMatch(name)),
        ];

        string NameOf(EntityHandle handle)
        {
            if (handle.Kind == HandleKind.TypeReference)
            {
                var type = metadata.GetTypeReference((TypeReferenceHandle)handle);
                return $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}";
            }

            if (handle.Kind != HandleKind.TypeSpecification)
            {
                return "";
            }

            var signature = metadata.GetBlobReader(
                metadata.GetTypeSpecification((TypeSpecificationHandle)handle).Signature);
            return signature.ReadSignatureTypeCode() == SignatureTypeCode.GenericTypeInstance
                && signature.ReadSignatureTypeCode() == SignatureTypeCode.TypeHandle
                    ? NameOf(signature.ReadTypeHandle())
                    : "";
        }
    }

    // BitOperations works on whole numbers, and so is exact.
    [GeneratedRegex("""
        ^System\.(MathF?|Double|Single|Half|Numerics\.(?!BitOperations).+|Runtime\.Intrinsics\..+)\.
        ( (Exp|Log)(2|10)?(M1|P1)? | Pow | Cbrt | RootN | Hypot | Lerp | A?(?i:sin|cos|tan|sincos)(h|2)?(Pi)?
        | get_Phase | FromPolarCoordinates | \w+Estimate | Reciprocal\w*
        )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OfTheFramework();

    // Only its linear algebra, descriptive statistics and polynomials do without exp, log and pow.
    [GeneratedRegex(@"^MathNet\.Numerics\.(?!LinearAlgebra\.|Statistics\.|Polynomial\.)|^MathNet.+(Norm|Geometric)")]
    private static partial Regex OfMathNet();
}
