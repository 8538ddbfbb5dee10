using System.Collections.Concurrent;

namespace EnsembleCluster.Studies.Scripts;

/// <summary>A study's interpreters: one for each thread that is computing, kept from one call to the next.</summary>
internal sealed class InterpreterPool(Script script)
{
    private const int MostTries = 3;

    private static readonly TimeSpan LongestIdle = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan TimeToBeStopped = TimeSpan.FromSeconds(2);

    private readonly ScriptLog log = new(script.Name);
    private readonly LoadedSoftware software = new();

    // The sorts of error that a fresh interpreter has raised too. Starting one for each would slow many a study.
    private readonly ConcurrentDictionary<string, bool> ownErrors = new();

    // The one that was used last is at the end.
    private readonly List<(Interpreter Interpreter, long Since)> idle = [];
    private bool isSweeping;

    public Script Script => script;

    /// <summary>All that its interpreters have loaded so far.</summary>
    public IReadOnlyList<SoftwareVersion> Software => software.All;

    public InstalledSoftware Installed => LazyInitializer.EnsureInitialized(ref field, () => new(script, log));

    /// <summary>A call that fails is made again in a fresh interpreter, until it fails twice in the same way.</summary>
    /// <param name="isFresh">Whether the first try, too, must have an interpreter that has made no call.</param>
    /// <exception cref="ScriptFailureException">The call ended in an error, a crash or a timeout.</exception>
    /// <exception cref="CannotComputeException">The script can't be loaded here.</exception>
    public ScriptOutputs Call(ScriptCall call, bool isFresh, CancellationToken cancellation)
    {
        if (isFresh)
        {
            // There may be no memory for one more.
            TakeIdle()?.Dispose();
        }

        FailureSort? earlier = null;
        for (var tries = 1; ; tries++)
        {
            cancellation.ThrowIfCancellationRequested();
            var interpreter = Take(isFresh || tries > 1);
            try
            {
                if (!interpreter.IsReady)
                {
                    interpreter.Load(call.Timeout, cancellation);
                }

                return interpreter.Call(call, cancellation);
            }
            catch (ScriptFailureException failure)
            {
                if (Stands(failure.Sort, earlier) || tries == MostTries)
                {
                    throw;
                }

                earlier = failure.Sort;
                interpreter.Retire();
                log.Write($"seed {call.Seed}", $"This call is made again, in a fresh interpreter: {failure.Message}");
            }
            catch (CannotComputeException) when (interpreter.WasTerminated && tries < MostTries)
            {
                // It was ended from outside as it loaded the script.
            }
            finally
            {
                PutBack(interpreter, cancellation);
            }

            if (interpreter.WasTerminated)
            {
                // Ctrl-C and a scheduler's time limit signal every process of a job, so this one may be stopping too.
                cancellation.WaitHandle.WaitOne(TimeToBeStopped);
                Rest();
            }
        }
    }

    public void Rest() => EndIdleSince(long.MaxValue);

    private bool Stands(FailureSort sort, FailureSort? earlier)
    {
        if (sort.MayBeTheMachine)
        {
            return sort == earlier;
        }

        if (sort == earlier)
        {
            ownErrors[sort.Name] = true;
        }

        return ownErrors.ContainsKey(sort.Name) || ownErrors.Count >= FailureSort.MostToConfirm;
    }

    private Interpreter Take(bool isFresh) => (isFresh ? null : TakeIdle()) ?? new(script, log, software);

    private Interpreter? TakeIdle()
    {
        lock (idle)
        {
            if (idle is not [.., var last])
            {
                return null;
            }

            idle.RemoveAt(idle.Count - 1);
            return last.Interpreter;
        }
    }

    private void PutBack(Interpreter interpreter, CancellationToken cancellation)
    {
        if (!interpreter.IsReady || cancellation.IsCancellationRequested)
        {
            interpreter.Dispose();
            return;
        }

        lock (idle)
        {
            idle.Add((interpreter, Environment.TickCount64));
            if (!isSweeping)
            {
                isSweeping = true;
                _ = Task.Run(SweepAsync, CancellationToken.None);
            }
        }
    }

    /// <summary>Ends the interpreters that nobody uses, as when fewer workers are left on the run.</summary>
    private async Task SweepAsync()
    {
        while (true)
        {
            var start = Environment.TickCount64;
            await Task.Delay(LongestIdle);
            EndIdleSince(start);
            lock (idle)
            {
                isSweeping = idle.Count > 0;
                if (!isSweeping)
                {
                    return;
                }
            }
        }
    }

    private void EndIdleSince(long time)
    {
        List<Interpreter> unused;
        lock (idle)
        {
            unused = [.. idle.TakeWhile(one => one.Since <= time).Select(one => one.Interpreter)];
            idle.RemoveRange(0, unused.Count);
        }

        unused.ForEach(interpreter => interpreter.Dispose());
    }
}
