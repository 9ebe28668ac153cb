using System.Runtime.InteropServices;

namespace Inspector.Analysis.Dumps;

/// <summary>
/// An empty file that only this user can read, in a folder of its own that goes on disposing, and at a signal that ends the tool.
/// The runtime writes a dump by its path, so without the folder a late writer could make the file again.
/// A tool that is killed leaves the folder, and the next draft in that place removes it.
/// </summary>
internal sealed class Draft : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private const string Prefix = ".inspector-dump-", Claim = "claim";

    private readonly PosixSignalRegistration[] _signals;
    private FileStream? _claim;

    private Draft(string folder)
    {
        Folder = folder;
        _signals = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT], signal => PosixSignalRegistration.Create(signal, _ => Delete()));
    }

    public string Folder { get; }

    public string File => Path.Combine(Folder, "dump");

    /// <exception cref="InspectorException">Nothing can be written there.</exception>
    public static Draft In(string parent)
    {
        if (!Directory.Exists(parent)) throw new InspectorException(ErrorCode.NotFound, $"There is no folder {parent} to write the dump in.");
        var draft = new Draft(Path.Combine(parent, $"{Prefix}{Guid.NewGuid():N}"));
        try
        {
            draft.Create();
            draft._claim = Lock(draft.Folder, FileMode.CreateNew);
            draft._claim.WriteByte(1);
            RemoveAbandoned(parent);
            return draft;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            draft.Dispose();
            throw new InspectorException(ErrorCode.Refused, $"The dump cannot be written in {parent}: {(error is IOException ? error.Message : "this user may not write there.")}");
        }
    }

    /// <summary>A dump that is open stays readable, without a name, until it is closed.</summary>
    public void Dispose()
    {
        Delete();
        foreach (var signal in _signals) signal.Dispose();
    }

    // The system lets go of the lock when its process ends, however that comes about.
    private static FileStream Lock(string folder, FileMode mode) => new(Path.Combine(folder, Claim), mode, FileAccess.Write, FileShare.None, bufferSize: 0);

    private static void RemoveAbandoned(string parent)
    {
        foreach (var folder in new DirectoryInfo(parent).GetDirectories(Prefix + "*", new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint }))
        {
            try
            {
                if (!OperatingSystem.IsWindows() && Posix.OwnerOf(folder.FullName)?.User != Posix.CurrentUser) continue;

                // An empty claim is not locked yet.
                if (new FileInfo(Path.Combine(folder.FullName, Claim)).Length == 0) continue;
                Lock(folder.FullName, FileMode.Open).Dispose();
                folder.Delete(recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Its tool is still running, or it has just gone.
            }
        }
    }

    private void Create()
    {
        if (OperatingSystem.IsWindows())
        {
            var access = new System.Security.AccessControl.DirectorySecurity();
            access.SetSecurityDescriptorSddlForm($"D:P(A;OICI;FA;;;{System.Security.Principal.WindowsIdentity.GetCurrent().User})");
            access.CreateDirectory(Folder);
            System.IO.File.Create(File).Dispose();
            return;
        }

        Directory.CreateDirectory(Folder, OwnerOnly | UnixFileMode.UserExecute);
        new FileStream(File, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = OwnerOnly }).Dispose();
    }

    private void Delete()
    {
        _claim?.Dispose();
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It has gone already, or Windows keeps a file that is open. That one goes when the tool ends.
            if (Directory.Exists(Folder)) AppDomain.CurrentDomain.ProcessExit += (_, _) => Delete();
        }
    }
}
