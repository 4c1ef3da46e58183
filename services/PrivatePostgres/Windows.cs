using System.Runtime.InteropServices;
using System.Text;

namespace Congener.PrivatePostgres;

/// <summary>What PostgreSQL needs on Windows. Elsewhere these change nothing.</summary>
internal static class Windows
{
    /// <summary>The 8.3 name of a folder that is not ASCII, such as a Russian user's, where the disk keeps one.</summary>
    /// <remarks>PostgreSQL takes paths in the legacy code page, and initdb then fails on them as bad UTF-8.</remarks>
    public static string AsciiName(string folder)
    {
        if (!OperatingSystem.IsWindows() || Ascii.IsValid(folder))
        {
            return folder;
        }

        var name = new char[short.MaxValue];
        var length = GetShortPathName(folder, name, name.Length);
        return length > 0 && length < name.Length ? new string(name, 0, length) : folder;
    }

    /// <summary>Tries a rename for half a minute, since a virus scanner or an ending process may hold the files.</summary>
    public static async Task PatientlyAsync(Action rename, CancellationToken cancellation)
    {
        const int AccessDenied = unchecked((int)0x80070005), SharingViolation = unchecked((int)0x80070020), Attempts = 300;
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                rename();
                return;
            }
            catch (Exception error)
                when (OperatingSystem.IsWindows() && error.HResult is AccessDenied or SharingViolation && attempt < Attempts)
            {
                await Task.Delay(100, cancellation);
            }
        }
    }

    /// <summary>The cause of an exit status with which a program dies before it can say anything; else null.</summary>
    public static string? Explain(int exitStatus) => exitStatus == unchecked((int)0xC0000135)
        ? "A library is missing. PostgreSQL needs the Microsoft Visual C++ Redistributable for x64: "
            + "`winget install Microsoft.VCRedist.2015+.x64`."
        : null;

    [DllImport("kernel32", EntryPoint = "GetShortPathNameW", CharSet = CharSet.Unicode)]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetShortPathName(string path, [Out] char[] name, int capacity);
}
