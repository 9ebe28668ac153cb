namespace Inspector.Analysis.Symbols;

/// <summary>One build of a module. What has been read of it stays, whatever becomes of its files and its process.</summary>
internal sealed class KnownModule
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Lazy<ModuleInfo> _info;
    private readonly Lazy<Task<ModuleImage?>> _image;
    private readonly Lazy<(PortablePdb? Pdb, string? Problem)> _beside;
    private readonly IEnumerable<SymbolOffer> _offers;
    private volatile bool _hasWaited;
    private volatile byte[]? _fetchedPdb;
    private int _pieces;

    /// <summary>Reads nothing yet. The offers may grow.</summary>
    public KnownModule(ModuleInfo reported, CodeFront? code, Dependencies dependencies, IEnumerable<SymbolOffer> offers)
    {
        (Reported, _offers) = (reported, offers);
        _info = new(() => reported with { Owner = dependencies.OwnerOf(reported) });
        _image = new(() => ModuleImage.TryRead(reported, keepBytes: Info.Owner == CodeOwner.App) is { } image ? Task.FromResult<ModuleImage?>(image) : FetchAsync(code));
        _beside = new(LookBeside);
    }

    public ModuleInfo Reported { get; }

    /// <summary>With the owner as the tool finds it.</summary>
    public ModuleInfo Info => _info.Value;

    /// <summary>Null where neither a file nor the target gave metadata. A target is waited for while it sends, and a frozen one once.</summary>
    public ModuleImage? Image
    {
        get
        {
            for (var pieces = -1; !_hasWaited && !_image.Value.Wait(Patience);) _hasWaited = pieces == (pieces = Volatile.Read(ref _pieces)) || pieces == 0;
            return _image.Value.IsCompleted ? _image.Value.Result : null;
        }
    }

    /// <summary>Whether it was tried, and has no file to be read from.</summary>
    public bool IsLost => _image.IsValueCreated && _image.Value is not { IsCompleted: true, Result.IsFromFile: true };

    public PortablePdb? Pdb => Image?.Embedded ?? _beside.Value.Pdb ?? _offers.Select(offer => offer.For(Reported.Name, Image)).FirstOrDefault(pdb => pdb is not null);

    /// <summary>A sentence on why there are no symbols, or null.</summary>
    public string? Problem => Pdb is null ? _beside.Value.Problem : null;

    public string WhyNoFile => Reported.Path is { } path ? $"{path} has changed or gone since it was loaded." : $"{Reported.Name} was made or loaded in memory, and has no file.";

    /// <summary>Reads now what a rebuild could replace, or a crash take away.</summary>
    public void Preserve()
    {
        if (Info.Owner == CodeOwner.App || (Info.Owner == CodeOwner.Package && Reported.Path is null)) _ = Pdb;
    }

    // From a target in a container or on another machine. The framework's files are large, and have no symbols anyway.
    private async Task<ModuleImage?> FetchAsync(CodeFront? code)
    {
        if (code is null) return null;
        var file = Reported is { Path: not null, Owner: not CodeOwner.Framework } ? await TryReceiveAsync(receiver => code.ReadFileAsync(receiver, Reported.Id)).ConfigureAwait(false) : null;
        if (file is not null && ModuleImage.TryParse(Reported, file, keepBytes: true) is { } image)
        {
            if (image is { Embedded: null, Wanted.IsPortable: true }) _fetchedPdb = await TryReceiveAsync(receiver => code.ReadFileAsync(receiver, Reported.Id, symbols: true)).ConfigureAwait(false);
            return image;
        }

        try
        {
            return await TryReceiveAsync(receiver => code.MetadataAsync(receiver, Reported.Id)).ConfigureAwait(false) is { } metadata ? ModuleImage.OfMetadata(metadata) : null;
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return null;
        }
    }

    private async Task<byte[]?> TryReceiveAsync(Func<BulkReceiver, Task> request)
    {
        using var bytes = new MemoryStream();
        try
        {
            await request((piece, _) =>
            {
                Interlocked.Increment(ref _pieces);
                if (bytes.Length + piece.Length > Limits.CodeFileBytes) throw new InspectorException(ErrorCode.Limit, "The file is too long.");
                bytes.Write(piece.Span);
            }).ConfigureAwait(false);
            return bytes.ToArray();
        }
        catch (InspectorException)
        {
            return null;
        }
    }

    private (PortablePdb?, string?) LookBeside()
    {
        var name = Reported.Name;
        if (Image is not { IsFromFile: true } image) return (null, WhyNoFile);
        if (image.Wanted is not { } wanted) return (null, $"{name} was built without symbols.");
        if (!wanted.IsPortable) return (null, $"{name} was built with a Windows PDB. Only portable ones can be read.");

        string? problem = null;
        var folder = Path.GetDirectoryName(Reported.Path ?? Reported.Bundle) ?? "";
        var paths = ((string[])[Path.Combine(folder, name + ".pdb"), Path.Combine(folder, WholeFile.NameOf(wanted.Path)), wanted.Path]).Distinct().Where(WholeFile.ExistsLocally);
        foreach (var path in _fetchedPdb is null ? paths : paths.Prepend<string?>(null))
        {
            try
            {
                var offer = path is null ? SymbolOffer.Of(name + ".pdb", _fetchedPdb!) : SymbolOffer.At(path);
                if (offer.For(name, image) is { } pdb) return (pdb, null);
                problem ??= offer.Mismatch(name, image);
            }
            catch (InspectorException unreadable)
            {
                problem ??= unreadable.Message;
            }
        }

        return (null, problem ?? $"There is no {WholeFile.NameOf(wanted.Path)} beside {name}.");
    }
}
