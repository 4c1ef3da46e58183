using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Central;
using Congener.EndToEnd.Tests.Hardware;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Sdk;
using Google.Protobuf;
using Grpc.Core;

namespace Congener.EndToEnd.Tests.Compatibility;

/// <summary>Two labs and their centre do, once, everything that stores an event. Every figure is made up or simulated.</summary>
internal sealed class EveryEvent(string server) : IDisposable
{
    public const string Office = "hq";

    private const string Solutions = "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,100,mg/L AA\n"
        + "QC,ethanol,40,%vol\nQC,methanol,150,mg/L AA\n";

    private const string Retention = "compound,retention_min\nmethanol,4.6\nethanol,5.35\n";

    private readonly TestLab north = new(server, "north"), south = new(server, "south"), hq = new(server, Office);
    private readonly ScratchFolder disk = new();

    // Nobody acts under the name of this machine's user.
    private CongenerClient Analyst => north.As("analyst", UserRole.Analyst).Client;

    private TestLab Admin => north.As("admin", UserRole.Admin);

    private TestLab Centre => hq.As("office", UserRole.Central);

    private static CallOptions Call => new(cancellationToken: TestLab.Cancel);

    public async Task RunAsync()
    {
        await SetUpAsync();
        await ApproveAndAmendAsync();
        await RefuseAsync();
        await RunSequenceAsync();
        await HoldRoundAsync();
        await RecordProficiencyAsync();
        await ProveDetectorAsync();
    }

    public void Dispose()
    {
        north.Dispose();
        south.Dispose();
        hq.Dispose();
        disk.Dispose();
    }

    private async Task SetUpAsync()
    {
        await Centre.Client.Members.SaveMemberAsync(new() { Name = north.Name, InStore = true }, Call);
        await Centre.Client.Members.SaveMemberAsync(new() { Name = south.Name, InStore = true }, Call);
        Assert.Equal(0, (await Admin.RunAsync("apply", "-f", Repository.PathOf("examples", "lab"))).Exit);
        var entry = new LogEntry { Occurrence = Occurrence.Repair, Date = "2026-03-01", Note = "New jet" };
        await Analyst.Instruments.LogInstrumentEventAsync(new() { Name = Bench.Gc, Entry = entry }, Call);

        // The store keeps only the key's hash, and even that key is revoked.
        var users = Admin.Client.Users;
        var added = await users.AddUserAsync(
            new() { User = new() { Name = "lims", Roles = { UserRole.Viewer } }, Key = new() }, Call);
        await users.RevokeKeyAsync(new() { KeyId = added.NewKey.Key.Id, Reason = "Not needed" }, Call);
        await users.ChangeUserAsync(new() { Name = "lims", Disabled = true, Reason = "Not needed" }, Call);
    }

    private async Task ApproveAndAmendAsync()
    {
        static string Sequence(string area, string more = "") => $"""
            name,role,instrument,date,sample_id,category,abv,ethanol,methanol
            S,standard,GC-1,2026-03-02,,,,1000,1
            S,standard,GC-1,2026-03-02,,,,1000,1.01
            QC,control,GC-1,2026-03-02,,,,1000,1.5
            Водка,sample,GC-1,2026-03-02,PT-1,house vodka,40,1000,0.4
            Водка,sample,GC-1,2026-03-02,PT-1,house vodka,40,1000,{area}
            {more}
            """;

        var first = Sheets("typed", Sequence("0.41", "Gin,sample,GC-1,2026-03-02,,,,1000,3"));
        var id = (await Analyst.AnalyzeAsync(first, new() { Name = "house-spirits" }, TestLab.Cancel)).BatchId;
        await ApproveAsync(north, id);
        var revised = await BatchFolder.OpenAsync(Analyst, Sheets("typed", Sequence("0.405")), TestLab.Cancel);
        await revised.ReviseAsync(id, "An area was misread, and the gin is another batch's", cancellationToken: TestLab.Cancel);
        await ApproveAsync(north, id);

        var other = await south.As("analyst", UserRole.Analyst).Client
            .AnalyzeAsync(Sheets("other", Sequence("0.42")), cancellationToken: TestLab.Cancel);
        await ApproveAsync(south, other.BatchId);
    }

    private async Task RefuseAsync()
    {
        var folder = Sheets("refused", "name,role,date,file\nS,standard,2026-03-03,run.csv\nRum,sample,2026-03-03,run2.csv\n");
        disk.Write("refused/run.csv", "No chromatogram\n").Write("refused/run2.csv", "Nor this\n");
        await Assert.ThrowsAsync<RefusedException>(() => Analyst.AnalyzeAsync(folder, cancellationToken: TestLab.Cancel));
    }

    private async Task RunSequenceAsync()
    {
        var folder = Sheets("queued", "name,role,instrument,date\nS,standard,GC-1,2026-03-04\nBrandy,sample,GC-1,2026-03-04\n");
        disk.Write("queued/retention.csv", Retention);
        var queued = await BatchFolder.OpenToQueueAsync(Analyst, folder, TestLab.Cancel);
        var id = (await queued.SubmitAsync(new MethodChoice(), cancellationToken: TestLab.Cancel)).BatchId;
        await Analyst.WaitForAnalysisAsync(id, cancellationToken: TestLab.Cancel);

        await DeliverAsync("S", 100);
        var sample = await DeliverAsync("Brandy", 300);
        await Analyst.Inbox.ReturnRunAsync(new() { BatchId = id, Injection = 2, Reason = "In doubt" }, Call);
        await Analyst.Inbox.AssignRunAsync(new() { ArrivalId = sample.ArrivalId, BatchId = id, Injection = 2 }, Call);
        var stray = await Analyst.Inbox.DeliverRunAsync(
            new() { Instrument = Bench.Gc, Origin = "locked.txt", Unreadable = "The file is in use." }, Call);
        await Analyst.Inbox.DismissRunAsync(new() { ArrivalId = stray.Arrival.ArrivalId, Reason = "A rinse" }, Call);

        await Analyst.WaitForAnalysisAsync(id, cancellationToken: TestLab.Cancel);
        var table = (await Analyst.Peaks.GetInjectionPeaksAsync(new() { BatchId = id, Injection = 2 }, Call)).Peaks;
        var (index, peak) = table.Peaks.Index().Single(one => one.Item.Compound == "methanol");
        var edit = new PeakEdit { Move = new() { Peak = index + 1, EndMin = peak.RetentionMin + (peak.WidthS / 60) } };
        await Analyst.Peaks.EditPeaksAsync(
            new() { BatchId = id, Injection = 2, Revision = table.Revision, Edit = edit, Reason = "The tail" }, Call);
        await ApproveAsync(north, id);
    }

    private async Task HoldRoundAsync()
    {
        var rounds = Centre.Client.Rounds;
        await Centre.ReceivedAsync(3);
        await rounds.SaveRoundAsync(new() { Plan = new() { Name = "PT-1" } }, Call);
        await rounds.DecideExclusionAsync(new() { Round = "PT-1", Lab = south.Name, Reason = "In doubt" }, Call);
        await rounds.DecideExclusionAsync(new() { Round = "PT-1", Lab = south.Name, Readmit = true, Reason = "Cleared" }, Call);
        await rounds.CloseRoundAsync(new() { Round = "PT-1" }, Call);
    }

    private async Task RecordProficiencyAsync()
    {
        var result = new ProficiencyResult { Round = "2026-1", Date = "2026-03-02", Method = "spirits", Compound = "methanol" };
        (result.Value, result.Assigned, result.AssignedUncertainty) = (83, 81, 2);
        var entry = (await Analyst.Uncertainties.RecordProficiencyResultAsync(new() { Result = result }, Call)).Entry;
        await Admin.Client.Uncertainties.WithdrawProficiencyResultAsync(
            new() { EntryId = entry.EntryId, Reason = "Mistyped" }, Call);
    }

    private async Task ProveDetectorAsync()
    {
        var folder = Sheets("loads", """
            name,role,instrument,date,ethanol,methanol,height ethanol
            S,standard,GC-2,2026-03-05,1000,1,300
            S,standard,GC-2,2026-03-05,1010,1.012,303
            S,standard,GC-2,2026-03-05,2000,2.004,600
            S,standard,GC-2,2026-03-05,2020,2.02,606
            """);
        var id = (await Analyst.AnalyzeAsync(folder, cancellationToken: TestLab.Cancel)).BatchId;
        await Analyst.Detectors.ProveLinearRangeAsync(new() { BatchId = id }, Call);
        await Admin.Client.Detectors.WithdrawLinearRangeAsync(
            new() { Instrument = "GC-2", BatchId = id, Reason = "Another range" }, Call);
    }

    private static async Task ApproveAsync(TestLab lab, string id)
    {
        var (author, reviewer) = (lab.As("analyst", UserRole.Analyst).Client, lab.As("reviewer", UserRole.Reviewer).Client);
        var signOff = (await author.WaitForAnalysisAsync(id, cancellationToken: TestLab.Cancel)).SignOff;
        var request = ApprovalRequest.Of(id, signOff, "Known", reason: "Checked");
        await author.SignOffs.SignAsAuthorAsync(new() { BatchId = id, Sha256 = signOff.Sha256 }, Call);
        await reviewer.SignOffs.SignAsReviewerAsync(request, Call);
    }

    private async Task<Arrival> DeliverAsync(string name, double methanol)
    {
        var content = ByteString.CopyFrom(Bench.FileOf(name, methanol).ToBytes());
        return (await Analyst.Inbox.DeliverRunAsync(
            new() { Instrument = Bench.Gc, Origin = name + ".txt", Content = content }, Call)).Arrival;
    }

    private string Sheets(string batch, string sequence)
    {
        Directory.CreateDirectory(disk.PathOf(batch));
        return disk.Write($"{batch}/solutions.csv", Solutions).Write($"{batch}/sequence.csv", sequence).PathOf(batch);
    }
}
