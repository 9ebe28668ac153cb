namespace Inspector.Tests.Fuzzing;

/// <summary>Damages a format's seeds. Unlike a fuzzer it also repeats a piece thousands of times, which is how deep nesting and long chains come about.</summary>
internal static class Mutations
{
    private const int StretchedBytes = 48 * 1024, OneStretchIn = 25;

    private static readonly byte[][] Edges = [[0], [1], [0x7f], [0x80], [0xff], [0xff, 0xff, 0xff, 0x7f], [0x7f, 0xff, 0xff, 0xff], [0xff, 0xff, 0xff, 0xff], [0, 0, 0, 0x10], "999999999"u8.ToArray()];

    public static IEnumerable<byte[]> Of(Format format, Random random)
    {
        byte[][] seeds = [.. format.Seeds], words = [.. format.Words];
        while (true)
        {
            var input = Any(seeds);
            for (var edits = 1 + random.Next(random.Next(5)); edits > 0; edits--) input = Edit(input);
            yield return random.Next(OneStretchIn) == 0 ? Stretch(input) : input;
        }

        byte[] Any(byte[][] choices) => choices[random.Next(choices.Length)];

        Range Within(byte[] bytes) => random.Next(bytes.Length + 1) is var start ? start..Math.Min(start + 1 + random.Next(12), bytes.Length) : default;

        byte[] Piece() => words.Length > 0 && random.Next(3) > 0 ? Any(words) : Any(seeds) is var other ? other[Within(other)] : [];

        byte[] Edit(byte[] input)
        {
            var (start, end) = Within(input) is var range ? (range.Start.Value, range.End.Value) : default;
            return random.Next(8) switch
            {
                0 => [.. input[..start], .. input[end..]],
                1 => input[..start],
                2 => [.. input[..start], (byte)random.Next(256), .. input.Skip(start + 1)],
                3 when Any(Edges) is var edge => [.. input[..start], .. edge, .. input.Skip(start + edge.Length)],
                4 => [.. input[..start], .. Piece(), .. input[end..]],
                5 => [.. input[..end], .. input[start..]],
                _ => [.. input[..start], .. Piece(), .. input[start..]],
            };
        }

        byte[] Stretch(byte[] input)
        {
            var range = Within(input);
            var piece = random.Next(2) == 0 ? input[range] : Piece();
            var times = (StretchedBytes >> random.Next(8)) / Math.Max(piece.Length, 1);
            return [.. input[..range.Start], .. Enumerable.Repeat(piece, times).SelectMany(bytes => bytes), .. input[range.Start..]];
        }
    }
}
