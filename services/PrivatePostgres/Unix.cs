using System.Runtime.InteropServices;
using System.Text;

namespace Congener.PrivatePostgres;

/// <summary>The few system calls that .NET does not offer, and file modes that are ignored on Windows.</summary>
internal static class Unix
{
    public const int Interrupt = 2;

    public const UnixFileMode PrivateFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    public const UnixFileMode PrivateFolder = PrivateFile | UnixFileMode.UserExecute;
    public const UnixFileMode PassableFolder = PrivateFolder | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
    public const UnixFileMode Public = PassableFolder | UnixFileMode.GroupRead | UnixFileMode.OtherRead;

    public static bool IsRoot => !OperatingSystem.IsWindows() && Environment.IsPrivilegedProcess;

    public static void SetMode(string path, UnixFileMode mode)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, mode);
        }
    }

    /// <summary>A read-only descriptor that child processes inherit.</summary>
    public static int OpenInheritable(string path) => Open(Encoding.UTF8.GetBytes(path + '\0'), 0) is >= 0 and var descriptor
        ? descriptor
        : throw new IOException($"Cannot open {path}: {Marshal.GetLastPInvokeErrorMessage()}");

    [DllImport("libc", EntryPoint = "close")]
    public static extern int Close(int descriptor);

    [DllImport("libc", EntryPoint = "kill")]
    public static extern int Signal(int processId, int signal);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
