using System.Runtime.InteropServices;

namespace Inspector.Analysis.Dumps;

/// <summary>
/// An empty file that only this user can read, in a folder of its own that goes on disposing, and at a signal that ends the tool.
/// The runtime writes a dump by its path, so without the folder a late writer could make the file again.
/// </summary>
internal sealed class Draft : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly PosixSignalRegistration[] _signals;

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
        var draft = new Draft(Path.Combine(parent, $".inspector-dump-{Guid.NewGuid():N}"));
        try
        {
            draft.Create();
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
