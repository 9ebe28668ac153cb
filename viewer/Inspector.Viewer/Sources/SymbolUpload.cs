namespace Inspector.Viewer;

/// <summary>Joins the pieces of one file. A first piece drops what came before it.</summary>
internal sealed class SymbolUpload
{
    private readonly Lock _lock = new();
    private (string Name, byte[] Bytes, long Filled)? _file;

    /// <summary>The whole file once its last piece has come, and else null.</summary>
    /// <exception cref="InspectorException">The file is too long, or the piece is not the next.</exception>
    public byte[]? Add(string name, long offset, long total, ReadOnlySpan<byte> piece)
    {
        if (total is < 0 or > Limits.CodeFileBytes) throw new InspectorException(ErrorCode.Limit, $"{name} is longer than {Limits.CodeFileBytes / (1024 * 1024)} MB.");
        lock (_lock)
        {
            if (offset == 0) _file = (name, new byte[total], 0);
            if (_file is not var (known, bytes, filled) || (known, bytes.LongLength, filled) != (name, total, offset) || offset + piece.Length > total)
                throw new InspectorException(ErrorCode.BadRequest, $"This piece of {name} does not follow the one before it. Send one file at a time.");

            piece.CopyTo(bytes.AsSpan((int)offset));
            _file = offset + piece.Length < total ? (name, bytes, offset + piece.Length) : null;
            return _file is null ? bytes : null;
        }
    }
}
