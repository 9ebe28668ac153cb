namespace Inspector.Client;

/// <summary>Where Inspector keeps a user's files.</summary>
internal static class UserData
{
    /// <exception cref="IOException">The user has no home.</exception>
    public static string Folder => Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } data
        ? Path.Combine(data, "inspector")
        : throw new IOException("this user has no data folder");

    /// <summary>Writes beside the file and renames, so that a reader, or a process that has it mapped, never sees half of it.</summary>
    public static void Replace(string path, byte[] bytes)
    {
        var draft = $"{path}.{Guid.NewGuid():N}";
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew))
            {
                file.Write(bytes);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
