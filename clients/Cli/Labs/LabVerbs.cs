using System.CommandLine;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Rendering;
using Congener.Metrology;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Congener.Cli.Labs;

internal static class LabVerbs
{
    private static readonly (int Field, string Help)[] Texts =
    [
        (LabSettings.NameFieldNumber, "The lab's name."),
        (LabSettings.NameRuFieldNumber, "The same for Russian reports."),
        (LabSettings.AddressFieldNumber, "Where the tests are done."),
        (LabSettings.AddressRuFieldNumber, "The same for Russian reports."),
        (LabSettings.ContactsFieldNumber, "Telephone, e-mail and so on."),
        (LabSettings.AccreditationFieldNumber, "The lab's statement of its accreditation."),
        (LabSettings.AccreditationRuFieldNumber, "The same for Russian reports."),
    ];

    public static Command Define() => new("lab", "The lab's heading on reports, and its rule for sign-off.") { Show(), Set() };

    private static Command Show() => Verb.Define("show", "Show the lab's settings.", "lab show", [], async call =>
    {
        var current = await (await call.ConnectAsync()).Lab.GetLabSettingsAsync(new(), cancellationToken: call.Cancel);
        return call.Print(current, Table(current.Settings));
    });

    private static Command Set()
    {
        var texts = Texts.ToDictionary(
            text => LabSettings.Descriptor.Fields[text.Field],
            text => new Option<string>("--" + NameOf(LabSettings.Descriptor.Fields[text.Field])) { Description = text.Help });
        var logo = new Option<string>("--logo") { Description = "A PNG or JPEG picture.", HelpName = "FILE" };
        var second = new Option<string>("--second-person") { Description = "Bar a batch's own people from approving it." }
            .OneOf("yes", "no");
        var reason = new Option<string>("--reason") { Description = "Why they change. Needed to drop the second person." };
        const string Summary = "Change the settings that are named; an empty value clears one.";
        const string Example = "lab set --name \"Spirits Laboratory\" --second-person yes";
        return Verb.Define("set", Summary, Example, [.. texts.Values, logo, second, reason], async call =>
        {
            var settings = new LabSettings();
            foreach (var (field, option) in texts.Where(text => call.Get(text.Value) is not null))
            {
                field.Accessor.SetValue(settings, call.Get(option)!.Trim());
            }

            if (call.Get(logo) is { } path)
            {
                settings.Logo = path.Length == 0 ? ByteString.Empty : await ReadLogoAsync(path, call.Cancel);
            }

            if (call.Get(second) is { } answer)
            {
                settings.SecondPerson = answer == "yes";
            }

            var request = settings.CalculateSize() > 0
                ? new ChangeLabSettingsRequest { Settings = settings, Reason = call.Get(reason) ?? "" }
                : throw new BadInputException("Name a setting to change. See 'congener lab set --help'.");
            var updated = await (await call.ConnectAsync()).Lab.ChangeLabSettingsAsync(request, cancellationToken: call.Cancel);
            return call.Print(updated, Table(updated.Settings));
        });
    }

    private static async Task<ByteString> ReadLogoAsync(string path, CancellationToken cancel)
    {
        await using var file = File.OpenRead(path);

        // One byte too many is enough for the service to refuse it.
        var start = new byte[Logo.LargestBytes + 1];
        var length = await file.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, cancel);
        return length > 0
            ? ByteString.CopyFrom(start, 0, length)
            : throw new BadInputException($"The logo '{path}' is an empty file.");
    }

    private static TextTable Table(LabSettings settings) => new TextTable("", "setting", "value").Add(
        LabSettings.Descriptor.Fields.InDeclarationOrder(),
        field =>
        [
            NameOf(field),
            field.Accessor.GetValue(settings) switch
            {
                bool on => on ? "yes" : "no",
                ByteString picture => picture.IsEmpty ? "" : Words.Count(picture.Length, "byte"),
                var text => (string)text,
            },
        ]);

    private static string NameOf(FieldDescriptor field) => field.Name.Replace('_', '-');
}
