using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Platform.Store;
using Congener.Sdk;

namespace Congener.Calibration.Methods;

/// <summary>Finds a lab's methods: built in, saved, or sent along as a file.</summary>
public sealed class MethodRecords(EventStore store, ReadModels readModels)
{
    public static ReadModel<MethodSummary> Saved { get; } = new("methods", stored => stored.Event is MethodSaved saved
        ? [new(Stream(saved.Method.Name), Summary(saved.Method)) { Sort = saved.Method.Name }]
        : []);

    public static string Stream(string name) => $"method/{name.ToLowerInvariant()}";

    public static MethodSummary Summary(MethodDefinition method) => new()
    {
        Name = method.Name,
        Title = method.Title,
        Revision = method.Revision,
        BuiltIn = BuiltInMethods.Names.Contains(method.Name),
    };

    /// <exception cref="RefusedException">There is no such method, or the file is faulty.</exception>
    public async Task<MethodDefinition> ChooseAsync(string lab, MethodChoice? choice, CancellationToken cancel)
    {
        if (choice?.MethodCase != MethodChoice.MethodOneofCase.Yaml)
        {
            return await NamedAsync(lab, choice is { Name.Length: > 0 } ? choice.Name : BuiltInMethods.Default, null, cancel);
        }

        // An edited copy must not pass for the method that it was copied from.
        var method = await ReadFileAsync(lab, choice.Yaml, choice.File, [], cancel);
        if (await FindAsync(lab, method.Name, cancel) is { } namesake && namesake.Revision != method.Revision)
        {
            method.Name += " (modified)";
        }

        return method;
    }

    /// <param name="preceding">Methods to take as saved.</param>
    public async Task<MethodDefinition> ReadFileAsync(
        string lab, string yaml, string file, List<MethodDefinition> preceding, CancellationToken cancel)
    {
        file = file.Length > 0 ? file : "method file";
        var written = MethodFile.Parse(yaml, file);
        var parent = written.Extends.Length > 0
            ? preceding.FindLast(method => method.Name.Equals(written.Extends, StringComparison.OrdinalIgnoreCase))
                ?? await NamedAsync(lab, written.Extends, new Source { File = file, Column = "extends" }, cancel)
            : null;
        return MethodFile.Complete(written, parent, file);
    }

    private async Task<MethodDefinition> NamedAsync(string lab, string name, Source? source, CancellationToken cancel)
    {
        if (await FindAsync(lab, name, cancel) is { } method)
        {
            return method;
        }

        var saved = await readModels.AllAsync(Saved, lab, null, cancel);
        var known = BuiltInMethods.Names.Concat(saved.Select(summary => summary.Name)).ToList();
        var cause = $"Unknown method '{name}'.{Spelling.Suggest(name, known)} Known: {string.Join(", ", known)}.";
        throw new RefusedException([Fault.At(source, "", cause)]);
    }

    private async Task<MethodDefinition?> FindAsync(string lab, string name, CancellationToken cancel) =>
        BuiltInMethods.Names.Contains(name.ToLowerInvariant()) ? BuiltInMethods.Get(name.ToLowerInvariant())
        : await store.ReadAsync(lab, Stream(name), cancel) is [.., { Event: MethodSaved saved }] ? saved.Method
        : null;
}
