using Congener.Compliance.V1;
using Congener.Documents.Rendering;
using Congener.Metrology;
using Congener.Platform.Identity;
using Congener.Platform.Store;

namespace Congener.Compliance.Labs;

/// <summary>The lab's settings, with every revision of them.</summary>
public sealed class LabRecords(EventStore store)
{
    public const string Stream = "lab-settings";

    private const int LongestText = 300;

    /// <summary>As they now stand; revision 0 where there are none.</summary>
    public Task<LabSettingsChanged> ReadAsync(string lab, CancellationToken cancel) => ReadAsync(lab, 0, cancel);

    /// <param name="revision">0 is the latest.</param>
    public async Task<LabSettingsChanged> ReadAsync(string lab, int revision, CancellationToken cancel) =>
        (await store.ReadAsync(lab, Stream, cancel)).Select(stored => (LabSettingsChanged)stored.Event)
        .LastOrDefault(changed => revision == 0 || changed.Revision == revision) ?? new LabSettingsChanged { Settings = new() };

    public async Task<ChangeLabSettingsResponse> UpdateAsync(
        Caller caller, ChangeLabSettingsRequest request, CancellationToken cancel)
    {
        var (update, reason) = (request.Settings ?? new LabSettings(), request.Reason.Trim());
        Validate(update, reason);
        var before = await ReadAsync(caller.Lab, cancel);
        var settings = before.Settings.Clone();
        settings.MergeFrom(update);
        foreach (var field in LabSettings.Descriptor.Fields.InDeclarationOrder())
        {
            if (field.Accessor.GetValue(settings).Equals(field.Accessor.GetValue(new LabSettings())))
            {
                field.Accessor.Clear(settings);
            }
        }

        var differs = !settings.Equals(before.Settings);
        if (!differs || request.ValidateOnly)
        {
            return new ChangeLabSettingsResponse { Settings = settings, Revision = before.Revision, Changed = differs };
        }

        if (before.Settings.SecondPerson && !settings.SecondPerson && reason.Length == 0)
        {
            throw new BadInputException("Dropping the second person needs a reason.");
        }

        var changed = new LabSettingsChanged { Revision = before.Revision + 1, Settings = settings, Reason = reason };
        await store.AppendAsync(caller, new Changes().Expect(Stream, before.Revision).Add(Stream, changed), cancel);
        return new ChangeLabSettingsResponse { Settings = settings, Revision = changed.Revision, Changed = true };
    }

    private static void Validate(LabSettings update, string reason)
    {
        var texts = LabSettings.Descriptor.Fields.InDeclarationOrder()
            .Select(field => (field.Name, field.Accessor.GetValue(update) as string));
        foreach (var (name, text) in texts.Append(("reason", reason)))
        {
            if (text?.Length > LongestText)
            {
                throw new BadInputException($"The {name} is longer than {LongestText} characters.");
            }
        }

        if (!update.Logo.IsEmpty)
        {
            Logo.Read(update.Logo.ToByteArray());
        }
    }
}
