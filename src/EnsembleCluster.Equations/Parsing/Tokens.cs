using System.Text.RegularExpressions;

namespace EnsembleCluster.Equations;

internal enum TokenKind
{
    Number,
    Name,

    /// <summary>The name of a member or a species in quotes, which are part of its text.</summary>
    Quoted,
    Symbol,
    End,
}

/// <param name="Text">A symbol that has several spellings is given in its plain one.</param>
internal sealed record Token(TokenKind Kind, string Text, int Start, int End)
{
    /// <summary>Its text without any quotes.</summary>
    public string Word => Kind == TokenKind.Quoted ? Text[1..^1] : Text;
}

/// <summary>Splits a key or an expression into numbers, names and symbols.</summary>
internal static partial class Tokens
{
    /// <summary>The last one is always <see cref="TokenKind.End"/>.</summary>
    public static List<Token> Of(SourceText source)
    {
        var text = source.Text;
        List<Token> tokens = [];
        for (var place = 0; place < text.Length;)
        {
            if (char.IsWhiteSpace(text[place]))
            {
                place++;
                continue;
            }

            var match = Next().Match(text, place);
            if (!match.Success)
            {
                throw source.Refuse(place, Stray(text[place]));
            }

            var kind = match.Groups["number"].Success ? TokenKind.Number
                : match.Groups["name"].Success ? TokenKind.Name
                : match.Groups["quoted"].Success ? TokenKind.Quoted
                : TokenKind.Symbol;
            var plain = kind == TokenKind.Quoted ? $"\"{match.Value[1..^1]}\"" : Plain(match.Value);
            tokens.Add(new(kind, plain, place, place + match.Length));
            place += match.Length;
        }

        var end = tokens.Count > 0 ? tokens[^1].End : 0;
        tokens.Add(new(TokenKind.End, "", end, end));
        return tokens;
    }

    // What comes with an equation that is pasted from a paper, or from Python.
    private static string Plain(string token) => token switch
    {
        "**" => "^",
        "×" or "·" or "⋅" => "*",
        "≤" => "<=",
        "≥" => ">=",
        "≠" => "!=",
        _ => token.Replace('−', '-').Replace('–', '-'),
    };

    private static string Stray(char letter) => letter switch
    {
        '=' => "= has no meaning in an expression. Write == to compare, and name: value to define.",
        '&' or '|' or '!' => $"there is no {letter}. Multiply two comparisons for 'and', and take their max for 'or'.",
        '{' or '}' => "use round brackets to group, and square ones for indices.",
        '"' or '“' => "this quote is never closed. Write a name that has a space as in B[\"water flea\"].",
        '#' => "a comment can't stand inside an expression. Put it on the line before the key.",
        > ' ' and <= '~' => $"{letter} has no meaning in an expression. Remove it.",
        _ => $"the character U+{(int)letter:X4} has no meaning in an expression. Remove it.",
    };

    [GeneratedRegex(
        @"\G(?:(?<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)|(?<name>[\p{L}_][\p{L}0-9_₀-₉]*)"
        + @"|(?<quoted>[""“][^""”\n]+[""”]|['‘][^'’\n]+['’])"
        + @"|\*\*|%%|[<>=!]=|[-+*/%^<>()\[\],−–×·⋅≤≥≠])")]
    private static partial Regex Next();
}
