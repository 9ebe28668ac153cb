using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>A stream's output, as text or as JSON lines. Flushing throws an IOException once the reader has gone.</summary>
internal sealed class RecordPrinter : IDisposable
{
    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly Terminal _terminal;
    private readonly Utf8JsonWriter _json;
    private readonly Action<Record> _write;

    public RecordPrinter(TargetInfo target, Detail detail, Audience audience)
    {
        (_output, _terminal) = audience.OpenStream();
        _json = new Utf8JsonWriter(_buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true });
        var json = new RecordJson(_json, target, detail);
        _write = !audience.WantsJson ? new RecordText(_terminal, detail).Write : record =>
        {
            json.Write(record);
            _json.Flush();
            _json.Reset();
            _buffer.Write("\n"u8);
        };
    }

    public void Write(Record record) => _write(record);

    public void Flush()
    {
        _terminal.Flush();
        _output.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }

    /// <summary>Flush first: what is left is not written, since the reader may have gone.</summary>
    public void Dispose()
    {
        _json.Dispose();
        _output.Dispose();
    }
}
