using System.Text.Json;
using System.Text.Json.Serialization;

namespace Inspector.Viewer;

/// <summary>What the user has allowed the extension with one key.</summary>
/// <param name="Id">Its id then, which names its channel.</param>
/// <param name="Permissions">As a manifest writes them.</param>
/// <param name="Digest">Its files then. Null for a folder, whose files are the user's to change.</param>
internal sealed record Grant(string Id, string[] Permissions, string? Digest);

/// <summary>The folders that the user has added and the extensions that they have enabled. A file that cannot be read is never overwritten.</summary>
internal sealed record ExtensionChoices(int Version, List<string> Folders, Dictionary<string, Grant> Enabled)
{
    private const int CurrentVersion = 1;
    private const string Name = "extensions.json";

    private static readonly Lock Turn = new();
    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.Strict,
    };

    public static ExtensionChoices None => new(CurrentVersion, [], []);

    private static string Folder => Path.Combine(UserData.Folder, "viewer");

    public static Outcome<ExtensionChoices> Read() => Guarded(Load);

    /// <summary>Changes what is stored now, which another viewer may have written.</summary>
    public static Outcome<Done> Update(Action<ExtensionChoices> change) => Guarded(() =>
    {
        lock (Turn)
        {
            var choices = Load();
            change(choices);
            if (PrivateFolder.Create(Folder) is { } exposure) throw new IOException(exposure + ".");
            UserData.Replace(Path.Combine(Folder, Name), JsonSerializer.SerializeToUtf8Bytes(choices, Format));
            return Done.Value;
        }
    });

    private static ExtensionChoices Load()
    {
        var file = new FileInfo(Path.Combine(Folder, Name));
        if (!file.Exists) return None;
        if (file.Length > Limits.RequestBytes) throw new IOException($"It is longer than {Limits.RequestBytes} bytes.");
        var text = File.ReadAllText(file.FullName);
        if (JsonSerializer.Deserialize<Versioned>(text, Format)?.Version > CurrentVersion) throw new IOException("It comes from a newer Inspector.");
        return JsonSerializer.Deserialize<ExtensionChoices>(text, Format) is { Version: CurrentVersion } read && read.Folders.All(Path.IsPathFullyQualified) && read.Enabled.Values.All(grant => grant is not null)
            ? read
            : throw new JsonException();
    }

    private static Outcome<T> Guarded<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException or ArgumentException)
        {
            var cause = error is JsonException or ArgumentException ? $"It is damaged. Delete it from {Folder} to start again." : error.Message;
            return new Failure(ErrorCode.Refused, $"The viewer's {Name} cannot be used, so no extension can be enabled. {cause}");
        }
    }

    private sealed record Versioned(int Version);
}
