using EnsembleCluster.Equations;
using EnsembleCluster.Reports.Pages;

namespace EnsembleCluster.Reports.Models;

/// <summary>Prints a model's equations and events, each with what it holds for, and says how to read them.</summary>
internal sealed class EquationList(Page page, CheckedModel model)
{
    private const int MostTimesListed = 12;

    private readonly MathMarkup math = new(model.MemberTokens);

    /// <param name="start">The time at which every run starts, or null if that differs.</param>
    public void Write(double? start)
    {
        if (Notation() is [_, ..] notation)
        {
            page.Prose(notation);
        }

        var (define, rates, initial, outputs) = model.Written;
        Write("Rates", Lines(rates, math.OfRate));
        Write("Events", model.Events.Select(one => one.Written).SelectMany(LinesOf));
        Write("Definitions", Lines(define, math.OfDefinition));
        Write("Starting values", Lines(initial, equation => math.OfStart(equation, start)));
        Write("Outputs, each averaged over the closing window", Lines(outputs, math.OfDefinition));
    }

    private static string Line(string formula, string scope) =>
        $"<span>{formula}</span><span class=\"scope\">{Html.Escape(scope)}</span>";

    private static string Range(Token index, SetSyntax set) => $"{index.Text} in {set.Name.Text}"
        + (set.Arguments is [] ? "" : $"({string.Join(", ", set.Arguments.Select(argument => argument.Word))})");

    private static IEnumerable<Token> IndicesOf(WrittenEvent one) => one.Key.Indices.Select(index => index.Index);

    private void Write(string title, IEnumerable<string> lines)
    {
        if (lines.ToList() is [_, ..] markup)
        {
            page.Subsection(title);
            page.Equations(markup);
        }
    }

    private string Notation()
    {
        var (define, rates, initial, outputs) = model.Written;
        Equation[] equations = [.. define, .. rates, .. initial, .. outputs];
        var events = model.Events.Select(one => one.Written).ToList();
        var parts = equations.Select(equation => equation.Body)
            .Concat(events.SelectMany(one => one.Set).Select(line => line.Value))
            .Concat(events.SelectMany(one => new[] { one.Rate, one.When }).OfType<Syntax>())
            .SelectMany(body => body.Descendants())
            .ToList();
        bool Calls(string function) => parts.OfType<CallSyntax>().Any(call => call.Function == function);
        (bool Applies, string Text)[] sentences =
        [
            (model.HasWeb, "B is biomass and M is body mass. Where a symbol has two species, the first eats the "
                + "second, unless its line gives other sets."),
            (equations.Any(equation => equation.Key.Indices.Count > 0),
                "A quantity is 0 outside the sets that it is defined on."),
            (parts.OfType<NameSyntax>().Any(name => name.Indices.Any(index => index.Shift != 0)),
                "It is also 0 where an index is shifted past either end of its set."),
            (Calls("white"), "Each ξ is white noise, the derivative of a Wiener process W. The equations are read in "
                + "Itô's sense, so dX/dt = f + g ξ stands for dX = f dt + g dW."),
            (Calls("red"), "Each ζ(t; τ) is red noise: an Ornstein–Uhlenbeck process with mean 0, variance 1 and "
                + "correlation time τ, which follows dζ = −(ζ / τ) dt + √(2 / τ) dW from its stationary distribution."),
            (Calls("white") || Calls("red"), "Noises that differ in their number or their index are independent."),
            (events.Count > 0, "In an event, ← gives a state a new value, from the states just before. Events at one "
                + "moment fire in the order listed."),
        ];
        return string.Join(' ', sentences.Where(one => one.Applies).Select(one => one.Text));
    }

    private IEnumerable<string> Lines(IReadOnlyList<Equation> equations, Func<Equation, string> formula) =>
        equations.Select(equation => Line(formula(equation), Scope(equation.Key, equations)));

    private bool IsMember(KeyIndex index) => model.MemberTokens.Contains(index.Index);

    private string Scope(KeySyntax key, IReadOnlyList<Equation> section)
    {
        var shape = model.ShapeOf(key.Name);
        var isOnLinks = key.Indices is [{ Set: null }, { Set: null }] && (shape.First ?? shape.Second) is null
            && (shape.Kind == ShapeKind.Link || !key.Indices.Any(IsMember));
        var ranges = key.Indices.Zip([shape.First, shape.Second])
            .Where(one => !IsMember(one.First))
            .Select(one => one.First.Set is { } set ? Range(one.First.Index, set)
                : one.Second is { } own ? $"{one.First.Index.Text} in {own.Name}"
                : $"each {one.First.Index.Text}")
            .ToList();
        var yields = section.Any(other =>
            other.Key.Name == key.Name && other.Key.Indices.Count(IsMember) > key.Indices.Count(IsMember));
        var scope = isOnLinks && ranges.Count > 0
            ? $"where {key.Indices[0].Index.Word} eats {key.Indices[1].Index.Word}"
            : string.Join(", ", ranges);
        return yields ? $"{scope}, unless another line names it" : scope;
    }

    private IEnumerable<string> LinesOf(WrittenEvent one)
    {
        var checkedIndices = model.Events.First(other => ReferenceEquals(other.Written, one)).Indices;
        var ranges = one.Key.Indices.Zip(checkedIndices, (index, over) => (index.Set, over.Domain) switch
        {
            ({ } set, _) => Range(index.Index, set),
            (_, PreyDomain) => $"{index.Index.Text} in prey({one.Key.Indices[0].Index.Text})",
            _ => $"{index.Index.Text} in {IndexScope.Describe(over.Domain.Axis)}",
        }).ToList();
        yield return Line(
            $"<strong>{Html.Escape(one.Key.Name)}</strong>, {TriggerOf(one)}:",
            ranges is [] ? "" : $"by itself for each {string.Join(", ", ranges)}");
        foreach (var line in one.Set)
        {
            yield return Line($"&#8195;{math.OfAssignment(line, IndicesOf(one))}", Scope(line, one));
        }
    }

    private string Scope(WrittenAssignment line, WrittenEvent of)
    {
        var shape = model.ShapeOf(line.Name);
        var ranges = line.Indices
            .Where(one => !model.MemberTokens.Contains(one.Index.Token))
            .Where(one => of.Key.Indices.All(own => own.Index.Text != one.Index.Token.Text))
            .Select(one => one.Set is { } set ? Range(one.Index.Token, set) : $"each {one.Index.Token.Text}");
        var scope = line.Indices.Count < shape.IndexCount ? "each element" : string.Join(", ", ranges);
        var yields = scope.Length > 0 && of.Set.Count(other => other.Name == line.Name) > 1;
        return yields ? $"{scope}, unless another line names it" : scope;
    }

    private string TriggerOf(WrittenEvent one)
    {
        string Inline(Syntax part) => math.Inline(part, IndicesOf(one));
        string Part(string words, Syntax? part) => part is null ? "" : $"{words} {Inline(part)}";
        var times = one.At.Count <= MostTimesListed
            ? string.Join(", ", one.At.Select(Inline))
            : $"{string.Join(", ", one.At.Take(MostTimesListed).Select(Inline))} and "
                + $"{Format.Count(one.At.Count - MostTimesListed)} more";
        return one switch
        {
            { Rate: not null } => Part("at random, at the rate", one.Rate),
            { When: not null } => Part("each time it turns true that", one.When),
            { Every: not null } => Part("at intervals of", one.Every)
                + (one.From is null ? ", first one interval after the start" : Part(", first at the time", one.From))
                + Part(", until the time", one.Until),
            _ => $"at the {(one.At.Count == 1 ? "time" : "times")} {times}",
        };
    }
}
