using System.Text.Json;
using System.Text.Json.Serialization;

namespace EnsembleCluster.Silo.Dashboard;

/// <summary>How the overview is written for the page: see <c>Web/types.d.ts</c>.</summary>
internal static class OverviewJson
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.CamelCase),
            new AsNumber<double>(value => value),
            new AsNumber<TimeSpan>(time => time.TotalSeconds),
        },
    };

    private sealed class AsNumber<T>(Func<T, double> number) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("The overview is only written.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            if (double.IsFinite(number(value)))
            {
                writer.WriteNumberValue(number(value));
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}
