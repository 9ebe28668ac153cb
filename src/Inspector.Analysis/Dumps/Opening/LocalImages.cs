using System.Collections.Immutable;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Inspector.Analysis.Symbols;
using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>Finds the assemblies that a dump has left out, on this machine alone. They are only read, never run.</summary>
internal sealed class LocalImages : IFileLocator
{
    /// <summary>Where to look, after the path that the process had.</summary>
    public IReadOnlyList<string> Folders { get; set; } = [];

    /// <summary>The first file of that name which passes the test.</summary>
    public string? Find(string path, Func<PEReader, bool> fits) =>
        Folders.Select(folder => Path.Combine(folder, WholeFile.NameOf(path))).Prepend(path).Where(WholeFile.ExistsLocally).FirstOrDefault(candidate => Passes(candidate, fits));

    // Without a timestamp, the dump lacks the module's header too.
    public string? FindPEImage(string fileName, int buildTimeStamp, int imageSize, bool checkProperties) =>
        Find(fileName, image => buildTimeStamp == 0 || image.PEHeaders.CoffHeader.TimeDateStamp == buildTimeStamp);

    public string? FindPEImage(string fileName, SymbolProperties archivedUnder, ImmutableArray<byte> buildIdOrUUID, OSPlatform originalPlatform, bool checkProperties) => null;

    private static bool Passes(string path, Func<PEReader, bool> fits)
    {
        try
        {
            if (WholeFile.LengthOf(path) == 0) return false;
            using var image = new PEReader(WholeFile.Open(path));
            return image.HasMetadata && fits(image);
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return false;
        }
    }
}
