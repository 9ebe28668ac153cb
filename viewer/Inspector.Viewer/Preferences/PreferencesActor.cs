namespace Inspector.Viewer;

/// <summary>A file per name. The browser's own storage will not do: it is per port, and each launch has another.</summary>
internal sealed class PreferencesActor : PreferencesSpec
{
    private static string Folder => Path.Combine(UserData.Folder, "viewer");

    public override Outcome<string> Read(ActorCall call, string name) => WithFile(name, path =>
        !File.Exists(path) ? "" : new FileInfo(path).Length <= Limits.RequestBytes ? File.ReadAllText(path) : throw new IOException($"It is longer than {Limits.RequestBytes} bytes."));

    public override Outcome<Done> Write(ActorCall call, string name, string text) => WithFile(name, path =>
    {
        if (PrivateFolder.Create(Folder) is { } exposure) throw new IOException(exposure + ".");
        UserData.Replace(path, System.Text.Encoding.UTF8.GetBytes(text));
        return Done.Value;
    });

    private static Outcome<T> WithFile<T>(string name, Func<string, T> use)
    {
        if (name.Length is 0 or > Limits.PreferenceNameChars || !name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c is '.' or '-'))
            return new Failure(ErrorCode.BadRequest, $"A name has 1 to {Limits.PreferenceNameChars} lower-case letters, digits, dots and hyphens.");
        try
        {
            return use(Path.Combine(Folder, name + ".json"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return new Failure(ErrorCode.Refused, $"The viewer's {name}.json cannot be used: {error.Message}");
        }
    }
}
