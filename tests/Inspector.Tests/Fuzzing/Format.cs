using System.Text;

namespace Inspector.Tests.Fuzzing;

/// <summary>A kind of input that we parse. The seeded tests and scripts/fuzz run the same checks on it.</summary>
internal abstract class Format
{
    private const long FixedBytes = 16 << 20;

    public static Format[] All { get; } =
    [
        new FrameFormat(), new RecordFormat(), new PathFormat(), new NameFormat(), new TemplateFormat(), new ConditionFormat(), new MarkupFormat(), new LogTemplateFormat(),
        new RuleWordsFormat(), new RuleFileFormat(), new UrlPatternFormat(), new BodyFormat(), new ManifestFormat(), new IgnoreListFormat(), new ILFormat(), new GraphFormat(), new ScriptFormat(),
        new SymbolsFormat(),
    ];

    public static string Findings => Path.Combine(Checkout.Root, "tests", "findings");

    public string Name => GetType().Name[..^nameof(Format).Length].ToLowerInvariant();

    /// <summary>Sound inputs, each of which must be accepted.</summary>
    public abstract IEnumerable<byte[]> Seeds { get; }

    /// <summary>Pieces that mean something in it.</summary>
    public virtual IEnumerable<byte[]> Words => [];

    /// <summary>Allocation stands in for time, which a test cannot judge: quadratic work and a believed length both show in it.</summary>
    protected virtual long BytesPerByte => 2_000;

    public static Format Named(string name) => Array.Find(All, format => format.Name == name) ?? throw new ArgumentException($"There is no format '{name}'. There are {string.Join(", ", All.Select(format => format.Name))}.");

    /// <summary>Whether the input was accepted. Throws for anything but a right reading or a clean refusal.</summary>
    public virtual bool Check(byte[] input)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var isAccepted = Read(input);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.True(allocated <= FixedBytes + (BytesPerByte * input.Length), $"{input.Length} bytes of input took {allocated} bytes of memory.");
        return isAccepted;
    }

    protected static string Text(ReadOnlySpan<byte> input) => Encoding.UTF8.GetString(input);

    protected static IEnumerable<byte[]> Utf8(params IEnumerable<string> texts) => texts.Select(Encoding.UTF8.GetBytes);

    protected static bool Refused(Failure failure)
    {
        Assert.True(failure.Code is ErrorCode.BadRequest or ErrorCode.BadPacket or ErrorCode.Limit or ErrorCode.Refused && failure.Message.Length > 10, $"{failure}");
        return false;
    }

    protected abstract bool Read(byte[] input);
}
