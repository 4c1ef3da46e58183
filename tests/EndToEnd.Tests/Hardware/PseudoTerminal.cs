using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Congener.EndToEnd.Tests.Hardware;

/// <summary>A serial port of the kernel's, with the test at its far end. It has no speed or parity to get wrong.</summary>
internal static class PseudoTerminal
{
    // O_RDWR, O_NOCTTY and O_CLOEXEC.
    private const int Flags = 0x2 | 0x100 | 0x80000;

    public static (string Port, Stream FarEnd) Open()
    {
        Repository.Require(OperatingSystem.IsLinux(), "pseudo-terminals are opened on Linux only");
        var (master, name) = (posix_openpt(Flags), new byte[64]);
        Assert.True(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0 && ptsname_r(master, name, 64) == 0);
        return (
            System.Text.Encoding.ASCII.GetString(name).TrimEnd('\0'),
            new FileStream(new SafeFileHandle(master, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0));
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int grantpt(int master);

    [DllImport("libc")]
    private static extern int unlockpt(int master);

    [DllImport("libc")]
    private static extern int ptsname_r(int master, byte[] name, nuint length);
}
