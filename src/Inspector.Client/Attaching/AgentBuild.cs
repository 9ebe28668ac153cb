using System.Globalization;
using System.Runtime.InteropServices;

namespace Inspector.Client;

/// <summary>The agent's files as they were shipped, under a name that their contents decide. Every first command reads them all, so they pass through two small buffers.</summary>
internal sealed class AgentBuild
{
    private const ulong HashBasis = 14695981039346656037, HashPrime = 1099511628211;
    private const int BufferBytes = 64 * 1024;

    private readonly byte[] _ours = new byte[BufferBytes], _theirs = new byte[BufferBytes];
    private readonly string _folder;

    private AgentBuild(string folder, List<string> files)
    {
        (_folder, Files) = (folder, files);
        var hash = HashBasis;
        foreach (var file in files) hash = Mix(hash, file);
        Name = hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    public string Name { get; }

    /// <summary>Relative paths. The hook comes last, so that a program that finds its copy also finds the rest.</summary>
    public IReadOnlyList<string> Files { get; }

    public static AgentBuild Read(string folder)
    {
        List<string> files = [];
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories)) files.Add(Path.GetRelativePath(folder, file));
        files.Sort(StringComparer.Ordinal);
        if (files.Remove(AgentContract.HookFile)) files.Add(AgentContract.HookFile);
        return new AgentBuild(folder, files);
    }

    /// <summary>Copies one of the files, unless the same bytes are there already.</summary>
    public void Put(string file, string copy)
    {
        var source = Path.Combine(_folder, file);
        if (!File.Exists(copy) || !AreSame(source, copy)) UserData.Replace(copy, File.ReadAllBytes(source));
    }

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);

    private static Span<byte> Next(FileStream file, byte[] buffer) => buffer.AsSpan(0, file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));

    private bool AreSame(string source, string copy)
    {
        using FileStream one = Open(source), other = Open(copy);
        while (true)
        {
            var piece = Next(one, _ours);
            if (!piece.SequenceEqual(Next(other, _theirs))) return false;
            if (piece.IsEmpty) return true;
        }
    }

    // It only tells builds apart. The folder's permissions are what keeps others out.
    private ulong Mix(ulong hash, string file)
    {
        using var stream = Open(Path.Combine(_folder, file));
        while (Next(stream, _ours) is { IsEmpty: false } piece)
        {
            foreach (var word in MemoryMarshal.Cast<byte, ulong>(piece)) hash = (((hash << 29) | (hash >> 35)) ^ word) * HashPrime;
        }

        return hash;
    }
}
