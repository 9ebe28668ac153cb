namespace Inspector.Analysis.Dumps;

public sealed record DumpOptions
{
    /// <summary>The runtime's DAC, or the folder that has it. It is native code that the tool runs, so only the user may name it.</summary>
    public string? Dac { get; init; }

    /// <summary>Where to download the DAC from, if this machine lacks it. Without one, nothing is downloaded.</summary>
    public Uri? SymbolServer { get; init; }
}
