using System.CommandLine;
using Congener.Acquisition.Text;
using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Platform.Yaml;
using Grpc.Core;

namespace Congener.Cli.Instruments;

/// <summary>A file replaces the instrument on record. Flags change only what they name.</summary>
internal static class SaveInstrumentVerb
{
    private static readonly Argument<string> Name = new("INSTRUMENT")
    {
        Description = "As the batches name it. A file may give it instead.",
        DefaultValueFactory = _ => "",
    };

    private static readonly Option<string> Yaml =
        new("--file") { Description = "The whole instrument, as YAML.", HelpName = "FILE" };

    private static readonly Option<string[]> Retention = new("--retention")
    {
        Description = "Once for each compound. COMPOUND= removes its time.",
        HelpName = "COMPOUND=MIN",
    };

    private static readonly Option<string> Reason = new("--reason") { Description = "Why an instrument on record changes." };

    private static readonly Option<bool> DryRun = new("--dry-run") { Description = "Only look for faults, and save nothing." };

    // Each is named after its field.
    private static readonly Option<string>[] Properties =
    [
        new("--model") { Description = "Maker and model." },
        new("--serial") { Description = "Serial number." },
        new("--column") { Description = "Phase and dimensions of the column." },
        new("--detector") { Description = "Such as FID." },
        new("--conditions") { Description = "Oven programme, carrier gas, split." },
        new("--channel") { Description = "The channel to read where a batch names none.", HelpName = "NAME" },
        new("--max-noise") { Description = "The most baseline noise, in the signal's unit.", HelpName = "N" },
        new("--max-drift-per-h") { Description = "The most baseline drift, in the signal's unit per hour.", HelpName = "N" },
        new("--idle-days") { Description = "More days than this without an injection are long idleness.", HelpName = "N" },
    ];

    public static Command Define() => Verb.Define(
        "save",
        "Put an instrument on record, or change it.",
        "instrument save GC-1 --detector FID --retention methanol=4.73 --retention ethanol=5.12",
        [Name, Yaml, .. Properties, Retention, Reason, DryRun],
        RunAsync);

    private static async Task<ExitStatus> RunAsync(Call call)
    {
        var (instrument, etag) = call.Get(Yaml) is { } path ? (Read(path, call.Get(Name)), "") : await OnRecordAsync(call);
        foreach (var option in Properties)
        {
            if (call.Get(option) is { } value)
            {
                Set(instrument, option.Name, value);
            }
        }

        foreach (var pair in call.Get(Retention) ?? [])
        {
            SetRetention(instrument, pair);
        }

        var request = new SaveInstrumentRequest
        {
            Instrument = instrument,
            Etag = etag,
            Reason = call.Get(Reason) ?? "",
            ValidateOnly = call.Get(DryRun),
        };
        var saved = await (await call.ConnectAsync()).Instruments.SaveInstrumentAsync(request, cancellationToken: call.Cancel);
        foreach (var time in saved.Instrument.Retention.Where(time => CompoundCatalogue.Find(time.Compound) is null))
        {
            call.Say($"'{time.Compound}' is not a compound that Congener knows, so only a method that adds it will use its time."
                + Spelling.Suggest(time.Compound, CompoundCatalogue.All.Select(compound => compound.Name)));
        }

        call.Say(request.ValidateOnly ? "No faults. Nothing was saved." : saved.Changed ? "Saved." : "Nothing has changed.");
        return call.Print(saved, InstrumentTables.Details(saved.Instrument));
    }

    private static Instrument Read(string path, string name)
    {
        if (new FileInfo(path).Length > ProtoYaml.LongestText)
        {
            throw new BadInputException($"{path}: The file is longer than the limit of 256 KiB.");
        }

        var instrument = ProtoYaml.Parse<Instrument>(TextDecoding.Decode(File.ReadAllBytes(path)), Path.GetFileName(path));
        instrument.Name = name.Length > 0 ? name : instrument.Name;
        return instrument.Log.Count == 0
            ? instrument
            : throw new BadInputException($"{path}: A file cannot set the log. Add entries with 'congener instrument log'.");
    }

    private static async Task<(Instrument Instrument, string Etag)> OnRecordAsync(Call call)
    {
        var name = call.Get(Name);
        if (name.Length == 0 || Path.GetExtension(name).ToLowerInvariant() is ".yaml" or ".yml")
        {
            throw new BadInputException("Give the instrument's name, or a YAML file with --file.");
        }

        var client = await call.ConnectAsync();
        try
        {
            var request = new GetInstrumentRequest { Name = name };
            var found = await client.Instruments.GetInstrumentAsync(request, cancellationToken: call.Cancel);
            return (found.Instrument, found.Etag);
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
        {
            return (new Instrument { Name = name }, "");
        }
    }

    private static void Set(Instrument instrument, string flag, string value)
    {
        var field = Instrument.Descriptor.FindFieldByName(flag[2..].Replace('-', '_'));
        if (value.Length == 0)
        {
            field.Accessor.Clear(instrument);
        }
        else
        {
            var isText = field.FieldType == Google.Protobuf.Reflection.FieldType.String;
            field.Accessor.SetValue(instrument, isText ? value : Numbers.Parse(value, flag));
        }
    }

    private static void SetRetention(Instrument instrument, string pair)
    {
        if (pair.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } compound, var minutes])
        {
            throw new BadInputException($"--retention: '{pair}' is not like methanol=4.73.");
        }

        var time = instrument.Retention.FirstOrDefault(known => Key(known.Compound) == Key(compound));
        if (minutes.Length == 0)
        {
            instrument.Retention.Remove(
                time ?? throw new BadInputException($"--retention: '{compound}' has no time to remove."));
            return;
        }

        if (time is null)
        {
            instrument.Retention.Add(time = new RetentionTime { Compound = compound });
        }

        time.RetentionMin = Numbers.Parse(minutes, "--retention");

        static string Key(string name) => Spelling.Key(CompoundCatalogue.Find(name)?.Name ?? name);
    }
}
