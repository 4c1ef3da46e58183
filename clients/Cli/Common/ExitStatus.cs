namespace Congener.Cli.Common;

internal enum ExitStatus
{
    Done = 0,
    CheckFailed = 1,
    BadInput = 2,
    Unavailable = 3,

    /// <summary>What a shell reports for Ctrl+C.</summary>
    Interrupted = 130,
}
