namespace Inspector.Agent.Network.Bodies;

/// <summary>What the headers say of a body.</summary>
internal sealed record BodyFormat(string? Type = null, string? Encoding = null, long? Length = null);

/// <summary>The first bytes of a body, copied as they pass. The app's threads add to it until it is closed; a feed's thread reads it after that.</summary>
/// <param name="format">What it is said to be.</param>
/// <param name="ended">Called once, if the body ends before its record is made.</param>
internal sealed class BodyCopy(BodyFormat format, Action? ended = null)
{
    private readonly object _gate = new();
    private byte[] _bytes = [];
    private int _kept;
    private long _size;
    private string? _shortfall;
    private volatile bool _isClosed;

    public bool IsOpen => !_isClosed;

    /// <summary>Roughly its size in a record. What it decompresses to is not known yet, so that counts as the most.</summary>
    public int Bytes => format.Encoding is null || _kept == 0 ? _bytes.Length : Limits.BodyBytes;

    public static BodyCopy Missing(string why) => new(new BodyFormat()) { _isClosed = true, _shortfall = why };

    public void Add(ReadOnlySpan<byte> passed)
    {
        if (_isClosed) return;
        lock (_gate)
        {
            if (_isClosed) return;
            var taken = passed[..Math.Min(passed.Length, Limits.BodyBytes - _kept)];
            if (_kept + taken.Length > _bytes.Length) Array.Resize(ref _bytes, Math.Min(Math.Max(_kept + taken.Length, 2 * _bytes.Length), Limits.BodyBytes));
            taken.CopyTo(_bytes.AsSpan(_kept));
            (_kept, _size) = (_kept + taken.Length, _size + passed.Length);
        }

        // A reader that knows the length need not ask for the end.
        if (_size == format.Length) End(null);
    }

    /// <param name="shortfall">Why the body did not pass to its end, or null if it did.</param>
    public void End(string? shortfall)
    {
        if (Close(shortfall)) ended?.Invoke();
    }

    /// <summary>Ends the copying, and tells nobody. False if it had ended.</summary>
    public bool Close(string? shortfall)
    {
        lock (_gate)
        {
            if (_isClosed) return false;
            _shortfall = shortfall;
            return _isClosed = true;
        }
    }

    /// <summary>A writer does not say when it is done, so only a stated length, or a failure, tells that it was not.</summary>
    public void CloseWritten(bool hasFailed) => Close(_size < format.Length || (hasFailed && format.Length is null) ? _size == 0 ? "It was not sent." : "The request ended when this much had been sent." : null);

    public CapturedBody Describe() => BodyDecoder.Describe(_bytes.AsMemory(0, _kept), _size, format, _shortfall);
}
