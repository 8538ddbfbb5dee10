using System.Text;
using System.Text.Json.Nodes;
using EnsembleCluster.Engine.Output;

namespace EnsembleCluster.Testing;

/// <summary>A study's outputs, computed in a plain loop with no Orleans.</summary>
internal sealed record InProcess(Study Study, string SummaryText, string Csv, Headline Headline)
{
    public JsonNode Summary => JsonNode.Parse(SummaryText)!;

    public string[] Warnings => [.. Summary["warnings"]!.AsArray().GetValues<string>()];

    /// <param name="study">A study's YAML text, or a path that ends in .yaml, relative to the checkout.</param>
    public static Study Open(string study, params string[] sets)
    {
        using var folder = new TempFolder();
        var isPath = study.EndsWith(".yaml", StringComparison.Ordinal);
        return StudyKinds.Open(isPath ? Repository.PathTo(study) : folder.Write("test.yaml", study), sets);
    }

    /// <summary>Leaves out the second solves, which would take most of a small study's time.</summary>
    public static InProcess Run(string study, params string[] sets) => Run(Open(study, sets));

    /// <summary>With the second solves, as the console runs it, and so with their accuracy and warnings.</summary>
    public static InProcess RunChecked(string study, params string[] sets) => Run(Open(study, sets), isChecked: true);

    /// <summary>Resumes from a checkpoint half way, so every test also shows that its tally survives one.</summary>
    public static InProcess Run(Study opened, bool isChecked = false)
    {
        Func<long, CancellationToken, ReplicateResult> compute = isChecked ? opened.Compute : opened.ComputeUnchecked;
        var results = new ReplicateResult[opened.ReplicateCount];
        Parallel.For(0, results.Length, replicate => results[replicate] = compute(replicate, default));
        opened.Rest();

        var aggregation = opened.StartAggregation();
        for (var replicate = 0; replicate < results.Length; replicate++)
        {
            if (replicate == results.Length / 2)
            {
                aggregation = opened.ResumeAggregation(aggregation.Checkpoint())!;
            }

            aggregation.Add(results[replicate]);
        }

        var summary = aggregation.Summarise();
        var table = opened.TableWith([.. JsonNode.Parse(summary)!["outputs"]?.AsArray().GetValues<string>() ?? []]);
        var rows = new RowBatch(table.Columns, (int)aggregation.Folded);
        foreach (var (replicate, result) in results.Index().Take((int)aggregation.Folded))
        {
            table.Add(rows, replicate, result);
        }

        using var csv = new MemoryStream();
        new CsvTable(csv, rows.Columns).Write(rows);
        return new(opened, summary, Encoding.UTF8.GetString(csv.ToArray()), aggregation.Headline());
    }
}
