namespace Congener.EndToEnd.Tests.Harness;

/// <summary>A folder for one test's files. It stands for its path.</summary>
public sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("congener-test-");

    public static implicit operator string(ScratchFolder scratch) => scratch.folder.FullName;

    public static ScratchFolder CopyOfExample(string name) => CopyOf(Repository.PathOf($"examples/{name}"));

    public static ScratchFolder CopyOf(string folder)
    {
        var copy = new ScratchFolder();
        foreach (var file in Directory.EnumerateFiles(folder))
        {
            File.Copy(file, copy.PathOf(Path.GetFileName(file)));
        }

        return copy;
    }

    public string PathOf(string name) => Path.Join(folder.FullName, name);

    public ScratchFolder Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return this;
    }

    /// <summary>Replaces a text that must be there, wherever it stands in the file.</summary>
    public ScratchFolder Replace(string name, string old, string with)
    {
        var text = File.ReadAllText(PathOf(name));
        Assert.Contains(old, text, StringComparison.Ordinal);
        return Write(name, text.Replace(old, with, StringComparison.Ordinal));
    }

    public void Dispose() => folder.Delete(recursive: true);
}
