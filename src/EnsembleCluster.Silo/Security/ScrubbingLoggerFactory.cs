using Microsoft.Extensions.Logging;

namespace EnsembleCluster.Silo.Security;

/// <summary>Stands before every log provider, so that no library can write out a secret of the store.</summary>
internal sealed class ScrubbingLoggerFactory(ILoggerFactory inner, Secrets secrets) : ILoggerFactory
{
    public ILogger CreateLogger(string categoryName) => new Logger(
        inner.CreateLogger(categoryName), secrets,
        categoryName.StartsWith("EnsembleCluster", StringComparison.Ordinal));

    public void AddProvider(ILoggerProvider provider) => inner.AddProvider(provider);

    public void Dispose() => inner.Dispose();

    /// <param name="keepStacks">A library's stack at each refused connection would only bury the messages.</param>
    private sealed class Logger(ILogger inner, Secrets secrets, bool keepStacks) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (!IsEnabled(logLevel))
            {
                return;
            }

            var message = formatter(state, exception);
            var scrubbed = secrets.Scrub(message);
            var error = exception is null ? null : new ScrubbedException(secrets.Scrub(
                keepStacks ? exception.ToString() : $"{exception.GetType().Name}: {exception.Message.Split('\n')[0]}"));
            if (scrubbed == message)
            {
                inner.Log(logLevel, eventId, state, error, (_, _) => message);
            }
            else
            {
                // The structured fields hold the secret too.
                inner.Log(logLevel, eventId, scrubbed, error, (text, _) => text);
            }
        }
    }

    private sealed class ScrubbedException(string text) : Exception(text)
    {
        public override string ToString() => Message;
    }
}
