using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using EnsembleCluster.Studies.Settings;

namespace EnsembleCluster.Studies.Yaml;

/// <summary>
/// Writes settings as YAML. The text is hashed to name a run, so its layout is fixed here and not left to an emitter.
/// </summary>
/// <param name="nameData">What to write for a path, given the setting's key.</param>
internal sealed partial class YamlText(Func<DataPath, string, string> nameData)
{
    public static YamlText AsGiven { get; } = new((path, _) => path.Value);

    /// <summary>A record's keys, one to a line.</summary>
    public void WriteBlock(StringBuilder text, object settings, Func<string, bool> leaveOut, string parent = "")
    {
        var indent = new string(' ', 2 * parent.Count('.'));
        foreach (var setting in Setting.AllOf(settings.GetType()))
        {
            var (key, value) = (parent + setting.Name, setting.Get(settings));
            if (leaveOut(key))
            {
                continue;
            }

            text.Append(indent).Append(setting.Name).Append(':');
            if (value is not null && setting.Shape == Shape.Group)
            {
                WriteBlock(text.Append('\n'), value, leaveOut, key + ".");
            }
            else
            {
                text.Append(' ').Append(Inline(value, key)).Append('\n');
            }
        }
    }

    public string Inline(object? value, string key = "") => value switch
    {
        null => "null",
        bool flag => flag ? "true" : "false",
        string text => Quote(text),
        Enum choice => Choices.NameOf(choice),
        DataPath path => Quote(nameData(path, key)),
        IFormattable number => Number(number),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(item => Inline(item, key)))}]",
        _ => "{ " + string.Join(", ", Setting.AllOf(value.GetType()).Select(setting =>
            $"{setting.Name}: {Inline(setting.Get(value), $"{key}.{setting.Name}")}")) + " }",
    };

    // YAML 1.1 readers, as in R and Python, take 1e-30 for text but 1.0e-30 for a number.
    private static string Number(IFormattable number) =>
        number.ToString(null, CultureInfo.InvariantCulture).Split('E') switch
        {
            [var digits, var exponent] => $"{digits}{(digits.Contains('.') ? "" : ".0")}e{exponent}",
            var whole => whole[0],
        };

    private static string Quote(string text) => Plain().IsMatch(text)
        ? text
        : $"\"{string.Concat(text.Select(letter => letter switch
        {
            '"' or '\\' => $"\\{letter}",
            < ' ' or (>= '\x7f' and <= '\xa0') or '\u2028' or '\u2029' or '\ufeff' or >= '\ufffe' =>
                $"\\u{(int)letter:x4}",
            _ => letter.ToString(),
        }))}\"";

    [GeneratedRegex(@"\A(?!(?i:true|false|null|yes|no|on|off|y|n)\z)[A-Za-z][A-Za-z0-9_./-]*\z")]
    private static partial Regex Plain();
}
