using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace EnsembleCluster.Studies.Scripts;

/// <summary>An interpreter with a script loaded, which answers one call at a time.</summary>
internal sealed partial class Interpreter : IDisposable
{
    private static readonly TimeSpan ShortestTimeToLoad = TimeSpan.FromMinutes(10);

    private readonly Script script;
    private readonly LoadedSoftware software;
    private readonly InterpreterOutput output;
    private readonly InterpreterProcess process;
    private volatile string doing = "loading";

    public Interpreter(Script script, ScriptLog log, LoadedSoftware software)
    {
        this.script = script;
        this.software = software;
        output = new(text => log.Write(doing, text));
        process = new(script, output);
    }

    /// <summary>Whether it is waiting for a call, which it is not after a crash, a timeout or a cancellation.</summary>
    public bool IsReady { get; private set; }

    /// <summary>Whether a signal such as a scheduler sends has ended it, perhaps through no fault of its own.</summary>
    public bool WasTerminated { get; private set; }

    /// <exception cref="CannotComputeException">The script did not load, which is no replicate's result.</exception>
    public void Load(double? timeout, CancellationToken cancellation)
    {
        var limit = timeout is { } seconds
            ? TimeSpan.FromSeconds(Math.Max(seconds, ShortestTimeToLoad.TotalSeconds))
            : Timeout.InfiniteTimeSpan;
        var failure = !output.TryWait(limit, cancellation, out var code)
            ? ScriptFailureException.Fault($"It was still loading after {limit.TotalSeconds:N0} s.")
            : code != InterpreterOutput.Replied ? ScriptFailureException.Fault($"{Crash(code).Message}. {LastWords()}")
            : ScriptCall.FailureIn(ReadReply());
        if (failure is not null)
        {
            throw new CannotComputeException(
                $"{Wording.Printable(script.Name)} could not be loaded. {failure.Message}");
        }

        IsReady = true;
    }

    /// <exception cref="ScriptFailureException">The call ended in an error, a crash or a timeout.</exception>
    public ScriptOutputs Call(ScriptCall call, CancellationToken cancellation)
    {
        IsReady = false;
        doing = $"seed {call.Seed}";
        output.ForgetTail();
        var allowed = call.Timeout is { } seconds ? TimeSpan.FromSeconds(seconds) : (TimeSpan?)null;
        var start = Stopwatch.GetTimestamp();
        process.Send(call.Line);
        var limit = allowed + script.Language.TimeToStopItself ?? Timeout.InfiniteTimeSpan;
        var hasAnswered = output.TryWait(limit, cancellation, out var code);
        var isLate = !hasAnswered || Stopwatch.GetElapsedTime(start) > allowed;
        if (code != InterpreterOutput.Replied)
        {
            throw isLate ? call.TimedOut(LastPlace()) : Crash(code);
        }

        var reply = ReadReply();
        IsReady = true;
        return isLate && reply is ["ok", ..] ? throw call.TimedOut(LastPlace()) : call.Read(reply);
    }

    /// <summary>Loads those of the packages that it can, so that their versions are known.</summary>
    public void LoadPackages(IEnumerable<string> names, CancellationToken cancellation)
    {
        IsReady = false;
        process.Send(ScriptCall.RequestToLoad(names));
        if (output.TryWait(ShortestTimeToLoad, cancellation, out var code) && code == InterpreterOutput.Replied)
        {
            ReadReply();
        }
    }

    /// <summary>Keeps it from being given another call.</summary>
    public void Retire() => IsReady = false;

    public void Dispose() => process.Dispose();

    private string[] ReadReply()
    {
        if (process.ReadReply() is not [var loaded, .. var fields])
        {
            return ["fault", "The reply was lost, perhaps for want of room in the temporary folder.", ""];
        }

        software.Add(loaded);
        return fields;
    }

    private ScriptFailureException Crash(string? code)
    {
        const int Signalled = 128;
        var status = code is null ? process.ExitStatus : int.Parse(code, CultureInfo.InvariantCulture);
        WasTerminated = status - Signalled is 1 or 2 or 9 or 15 || !InterpreterProcess.IsWatched;
        var how = (status - Signalled) switch
        {
            6 => "aborted",
            9 => "was killed, perhaps for want of memory",
            11 => "crashed with a segmentation fault",
            > 0 and < 64 and var signal => $"was ended by signal {signal}",
            _ => $"exited with status {status}",
        };
        return ScriptFailureException.Fault($"{script.Language.Name} {how}", LastPlace());
    }

    private string LastWords() => string.Join(' ', process.WithoutFolder(output.Tail).Trim().Split('\n').TakeLast(3));

    /// <summary>Where a dump of the stack puts the script, innermost first. Python and Julia print one.</summary>
    private string LastPlace()
    {
        var own = StackLine().Matches(process.WithoutFolder(output.Tail)).FirstOrDefault(place =>
            script.Files.Any(file => file.Name == $"{Script.Folder}/{place.Groups["file"]}"));
        return own is null ? "" : $"{own.Groups["file"]}, line {own.Groups["line"]}";
    }

    [GeneratedRegex("""File "(?<file>[^"]+)", line (?<line>\d+) in |(?m:^\S+ at (?<file>.+):(?<line>\d+)$)""")]
    private static partial Regex StackLine();
}
