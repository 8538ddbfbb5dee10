using System.Text;
using System.Text.Json.Nodes;
using EnsembleCluster.Formats.Output;
using EnsembleCluster.Studies.Running;

namespace EnsembleCluster.Testing;

/// <summary>A study's outputs, computed in a plain loop with no Orleans.</summary>
internal sealed record InProcess(Study Study, string SummaryText, string Csv, Headline Headline)
{
    public JsonNode Summary => JsonNode.Parse(SummaryText)!;

    /// <param name="study">A study's YAML text, or a path that ends in .yaml, relative to the checkout.</param>
    public static Study Open(string study, params string[] sets)
    {
        using var folder = new TempFolder();
        var isPath = study.EndsWith(".yaml", StringComparison.Ordinal);
        return StudyFile.Open(isPath ? Repository.PathTo(study) : folder.Write("test.yaml", study), sets);
    }

    /// <summary>Resumes from a checkpoint half way, so every test also shows that its tally survives one.</summary>
    public static InProcess Run(string study, params string[] sets)
    {
        var opened = Open(study, sets);
        var results = new ReplicateResult[opened.ReplicateCount];
        Parallel.For(0, results.Length, replicate => results[replicate] = opened.Compute(replicate, default));

        var aggregation = opened.StartAggregation();
        var rows = new RowBatch(opened.Table.Columns, results.Length);
        for (var replicate = 0; replicate < results.Length; replicate++)
        {
            if (replicate == results.Length / 2)
            {
                aggregation = opened.ResumeAggregation(aggregation.Checkpoint())!;
            }

            aggregation.Add(results[replicate]);
            opened.Table.Add(rows, replicate, results[replicate]);
        }

        using var csv = new MemoryStream();
        new CsvTable(csv, rows.Columns).Write(rows);
        return new(opened, aggregation.Summarise(), Encoding.UTF8.GetString(csv.ToArray()), aggregation.Headline());
    }
}
