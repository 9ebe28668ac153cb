using System.Globalization;

namespace Inspector.Analysis.Dumps;

public enum DumpKind
{
    /// <summary>All objects and stacks, without the libraries' code.</summary>
    Heap,
    /// <summary>All of the process's memory.</summary>
    Full,
    /// <summary>Stacks alone.</summary>
    Mini,
}

/// <summary>A guess at what a dump will take, made without touching the process.</summary>
/// <param name="Process">Its name and pid.</param>
/// <param name="Bytes">The size of the file, rather too much than too little.</param>
/// <param name="Kind">What will be written: for a single-file app, always a full dump.</param>
public sealed record DumpCost(string Process, long Bytes, DumpKind Kind = DumpKind.Heap)
{
    private const double StartSeconds = 0.2, BytesPerSecond = 350 << 20;
    private const long MiniBytes = 16 << 20;

    public TimeSpan Pause => TimeSpan.FromSeconds(StartSeconds + (Bytes / BytesPerSecond));

    /// <summary>The rest of a sentence that starts with "A dump".</summary>
    public string Text => $"pauses {Process} for about {Pause.TotalSeconds.ToString(Pause.TotalSeconds < 1 ? "0.#" : "0", CultureInfo.InvariantCulture)} s and writes about {ByteCount.Text(Bytes)}";

    /// <exception cref="InspectorException">The process cannot be dumped.</exception>
    public static DumpCost Of(int pid, DumpKind kind = DumpKind.Heap) => Of(DumpWriter.Approach(pid), kind);

    internal void CheckRoom(string folder)
    {
        if (new DriveInfo(folder).AvailableFreeSpace is var free && free < Bytes)
            throw new InspectorException(ErrorCode.Limit, $"A dump of {Process} needs about {ByteCount.Text(Bytes)}, and {folder} has {ByteCount.Text(free)} free. Make room, or choose another folder with --output or TMPDIR.");
    }

    internal static DumpCost Of(LocalProcess process, DumpKind kind)
    {
        if (process.IsSingleFile) kind = kind != DumpKind.Mini ? DumpKind.Full : throw new InspectorException(ErrorCode.Unsupported, $"{process} is a single-file app, whose runtime writes only full dumps.");
        return new(process.ToString(), MiniBytes + (kind == DumpKind.Mini ? 0 : process.MappedBytes(writableOnly: kind == DumpKind.Heap)), kind);
    }
}
