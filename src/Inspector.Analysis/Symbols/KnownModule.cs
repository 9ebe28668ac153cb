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

    /// <summary>Reads nothing yet. The offers may grow.</summary>
    public KnownModule(ModuleInfo reported, CodeFront? code, Dependencies dependencies, IEnumerable<SymbolOffer> offers)
    {
        (Reported, _offers) = (reported, offers);
        _info = new(() => reported with { Owner = dependencies.OwnerOf(reported) });
        _image = new(() => ModuleImage.TryRead(reported, keepBytes: Info.Owner == CodeOwner.App) is { } image ? Task.FromResult<ModuleImage?>(image) : FetchAsync(code, reported.Id));
        _beside = new(LookBeside);
    }

    public ModuleInfo Reported { get; }

    /// <summary>With the owner as the tool finds it.</summary>
    public ModuleInfo Info => _info.Value;

    /// <summary>Null where neither a file nor the target gave metadata. A frozen target is waited for once.</summary>
    public ModuleImage? Image
    {
        get
        {
            if (!_hasWaited) _hasWaited = !_image.Value.Wait(Patience);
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

    private static async Task<ModuleImage?> FetchAsync(CodeFront? code, string id)
    {
        if (code is null) return null;
        using var bytes = new MemoryStream();
        try
        {
            await code.MetadataAsync((piece, _) => bytes.Write(piece.Span), id).ConfigureAwait(false);
            return ModuleImage.OfMetadata(bytes.ToArray());
        }
        catch (Exception error) when (error is InspectorException || WholeFile.IsUnreadable(error))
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
        foreach (var path in ((string[])[Path.Combine(folder, name + ".pdb"), Path.Combine(folder, WholeFile.NameOf(wanted.Path)), wanted.Path]).Distinct().Where(WholeFile.ExistsLocally))
        {
            try
            {
                var offer = SymbolOffer.At(path);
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
