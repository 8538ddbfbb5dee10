using System.Runtime.CompilerServices;

namespace EnsembleCluster.Contracts.Storage;

internal sealed partial record StoredBlock
{
    /// <summary>
    /// A block that has been checked in full, and makes each result only when it is reached. A result that is dropped
    /// at once costs the collector nothing, where thousands that are held together must all be moved.
    /// </summary>
    public sealed class Unpacked
    {
        private readonly ReadOnlyMemory<byte> encoded;

        // For each result, all but its values and failure. Empty if none has more.
        private readonly ReplicateResult[] extras = [];

        public Unpacked(BinaryReader reader)
        {
            EngineVersion = reader.Read7BitEncodedInt();
            First = reader.Read7BitEncodedInt64();
            Count = reader.ReadCount();

            // A reader's call for each byte would take longer than all the rest.
            encoded = reader.RestAsMemory();
            var bytes = AfterResults(encoded.Span, Count);
            extras = bytes.IsEmpty ? [] : new ReplicateResult[Count];
            for (var checks = bytes.IsEmpty ? 0 : ReadCount(ref bytes); checks > 0; checks--)
            {
                ReadCheck(ref bytes, extras);
            }

            if (!bytes.IsEmpty && Count > 0 && ReadSoftware(ref bytes) is [_, ..] software)
            {
                extras[0] = extras[0] with { Software = software };
            }

            if (!bytes.IsEmpty)
            {
                ReadSheets(ref bytes, extras);
            }

            Origins = bytes.IsEmpty ? [] : Array.ConvertAll(ReadResult(ref bytes).Values, origin => (int)origin);
            if (Array.Exists(extras, extra => extra.Sheets is not null))
            {
                // The sheets are most of the bytes, which need not be kept beside them.
                encoded = encoded[..^AfterResults(encoded.Span, Count).Length].ToArray();
            }
        }

        public int EngineVersion { get; }

        public long First { get; }

        public int Count { get; }

        public long End => First + Count;

        /// <inheritdoc cref="StoredBlock.Origins"/>
        public int[] Origins { get; }

        public IEnumerable<ReplicateResult> Results()
        {
            for (int place = 0, at = 0; place < Count; place++)
            {
                var rest = encoded.Span[at..];
                var result = ReadResult(ref rest);
                at = encoded.Length - rest.Length;
                yield return extras.Length == 0
                    ? result
                    : extras[place] with { Values = result.Values, Failure = result.Failure };
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static ReadOnlySpan<byte> AfterResults(ReadOnlySpan<byte> bytes, int results)
        {
            var at = 0;
            for (; results > 0; results--)
            {
                var head = Varint(bytes, ref at);
                for (var values = CountOf(head >> 1, bytes, at); values > 0; values--)
                {
                    if (Varint(bytes, ref at) == FullDouble)
                    {
                        at += CountOf(sizeof(double), bytes, at);
                    }
                }

                var failureLength = (head & 1) == 0 ? 0 : CountOf(Varint(bytes, ref at), bytes, at);
                at += failureLength;
            }

            return bytes[at..];
        }
    }
}
