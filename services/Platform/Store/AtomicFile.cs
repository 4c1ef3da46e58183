namespace Congener.Platform.Store;

/// <summary>Writes a file so that its name stands for the old content or the whole of the new, whatever happens.</summary>
public static class AtomicFile
{
    /// <param name="ownerOnly">Nobody else may read it, where the system has such modes.</param>
    public static async Task WriteAsync(string path, bool ownerOnly, Func<FileStream, Task> write)
    {
        var full = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(full);
        if (Directory.Exists(full) || !Directory.Exists(folder))
        {
            throw new IOException(
                Directory.Exists(full) ? $"'{path}' is a folder. Name a file." : $"There is no folder '{folder}'.");
        }

        var partial = Path.Join(folder, $".congener-{Guid.NewGuid():N}.partial");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 1 << 16 };
        if (ownerOnly && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            await using (var file = new FileStream(partial, options))
            {
                await write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(partial, full, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }
        }
    }
}
