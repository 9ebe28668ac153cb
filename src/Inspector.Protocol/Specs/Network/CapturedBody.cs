namespace Inspector.Protocol;

/// <summary>The start of a body, as it passed. It has "text" or "base64", unless nothing of it was seen.</summary>
[Wire]
public sealed record CapturedBody
{
    /// <summary>The bytes that had passed when the record was made, before any decompression.</summary>
    public required long Size { get; init; }

    /// <summary>With credentials masked, in JSON and in forms.</summary>
    public string? Text { get; init; }

    /// <summary>The real text, where something in it was masked. Never to be exported.</summary>
    public string? Secret { get; init; }

    /// <summary>For a body that is no text.</summary>
    public string? Base64 { get; init; }

    /// <summary>The compression that has been undone, such as "gzip".</summary>
    public string? Decoded { get; init; }

    /// <summary>A sentence on why this is not the whole body as the app meant or read it. Absent if it is.</summary>
    public string? Note { get; init; }
}
