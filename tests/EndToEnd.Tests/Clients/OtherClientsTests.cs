using System.Globalization;
using System.Text.Json.Nodes;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.Sdk;

namespace Congener.EndToEnd.Tests.Clients;

/// <summary>Programs that share no code with the product submit a batch and read its results.</summary>
public sealed class OtherClientsTests
{
    // Twice the standard's ratio of areas, so twice its 100 mg/L AA.
    private const string Batch = "examples/rest/batch.json";
    private const double Methanol = 200;

    [Fact]
    public async Task Buf_curl_finds_the_contract_by_reflection()
    {
        var buf = Tool.Named("buf");
        using var lab = await TestLab.OpenAsync();
        var key = (await lab.AddUserAsync("lims", UserRole.Analyst)).Key;
        Task<string> CallAsync(string rpc, string request) => buf.OutputAsync(
            "curl", "--protocol", "grpc", "--http2-prior-knowledge", "-H", $"authorization: Bearer {key}",
            "--reflect-header", "*", "-d", request, $"{lab.Server}/congener.{rpc}");

        var submitted = await CallAsync("acquisition.v1.BatchService/SubmitBatch", $"@{Batch}");
        var request = $$"""{"batchId": "{{JsonNode.Parse(submitted)?["batchId"]}}"}""";
        await CallAsync("compliance.v1.AnalysisService/WatchAnalysis", request);
        var read = GetAnalysisResponse.Parser.ParseJson(await CallAsync("compliance.v1.AnalysisService/GetAnalysis", request));

        Assert.Equal(Methanol, read.Analysis.Methanol(), 6);
    }

    [Fact]
    public async Task Plain_curl_gets_over_http_1_1_what_grpc_gets()
    {
        var curl = Tool.Named("curl");
        using var lab = await TestLab.OpenAsync();
        var (rest, key) = (await TestLab.RestAddressAsync(), (await lab.AddUserAsync("lims", UserRole.Analyst)).Key);
        string[] flags = ["-q", "--silent", "--show-error", "--fail", "--http1.1", "-H", $"Authorization: Bearer {key}"];

        var submitted = await curl.OutputAsync(
            [.. flags, "-H", "Content-Type: application/json", "-d", $"@{Batch}", $"{rest}/acquisition/v1/batches"]);
        var id = JsonNode.Parse(submitted)!["batchId"]!.ToString();
        var lines = await curl.OutputAsync([.. flags, $"{rest}/compliance/v1/analyses/{id}/watch"]);

        var analysis = WatchAnalysisResponse.Parser.ParseJson(lines.TrimEnd().Split('\n')[^1]).Analysis;
        Assert.Equal(Methanol, analysis.Methanol(), 6);
        Assert.Equal(await lab.Client.WaitForAnalysisAsync(id, cancellationToken: TestLab.Cancel), analysis);
    }

    [Fact]
    public async Task Python_submits_raw_traces_as_the_sdk_does_and_reads_the_feed()
    {
        using var lab = await TestLab.OpenAsync();

        var lines = await PythonAsync(lab, """
            analysis = client.analyze("examples/raw-traces", "spirits")
            vodka = next(r for r in analysis.results if (r.name, r.compound) == ("Vodka", "methanol"))
            print(analysis.batch_id, repr(vodka.value), vodka.role, sep="\n")
            typed = client.submit(json.load(open("examples/rest/batch.json"))["batch"])
            client.wait(typed)
            first, second = client.feed(include_assessed=True)
            assert list(client.feed(first.cursor, include_assessed=True)) == [second] and not list(client.feed())
            assert next(client.feed(first.cursor, include_assessed=True, follow=True)).analysis.batch_id == typed
            batches = list(client.items("/acquisition/v1/batches", "batches", pageSize=1))
            print(first.kind, first.analysis == analysis, len(batches))
            """);

        var ours = await lab.AnalyzeTracesAsync();
        Assert.Equal(ours.BatchId, lines[0]);
        Assert.Equal(ours.Methanol(), double.Parse(lines[1], CultureInfo.InvariantCulture));
        Assert.Equal(["sample", "assessed True 2"], lines[2..]);
    }

    [Fact]
    public async Task Python_raises_every_fault_and_gives_a_blocked_result_no_number()
    {
        using var lab = await TestLab.OpenAsync();
        using var faulty =
            Lots.Typed().Write("sequence.csv", "name,role,abv,file\nS,standard,,lost.csv\nVodka,sample,140,lost.csv\n");
        using var blocked = Lots.Typed().Replace("sequence.csv", "Gin,sample,GC-1,1000", "Gin,sample,GC-1,0");

        var lines = await PythonAsync(lab, $$"""
            def failure(call):
                try:
                    call()
                except congener.CongenerError as error:
                    return error
            print(sorted((f.row, f.column) for f in failure(lambda: client.analyze("{{(string)faulty}}")).faults))
            print(failure(lambda: client.submit({"injections": [{"dilutoin": 2}]})).faults[0])
            print(failure(lambda: client.analysis("none")).code, len(client.get("/acquisition/v1/batches")["batches"]))
            gin = next(r for r in client.analyze("{{(string)blocked}}").results if r.name == "Gin")
            print(gin.value, gin.standing)
            """);

        Assert.Equal("[(2, 'file'), (3, 'abv'), (3, 'file')]", lines[0]);
        Assert.StartsWith("batch.injections[0].dilutoin: Unknown field.", lines[1], StringComparison.Ordinal);
        Assert.Equal(["5 0", "None blocked"], lines[2..]);
    }

    [Fact]
    public async Task Python_sends_the_method_file_that_the_sheets_or_the_caller_name()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Lots.Typed().Write("batch.csv", "method,ours.yaml\n")
            .Write("ours.yaml", "name: ours\nextends: spirits\n").Write("other.yml", "name: other\nextends: spirits\n");

        var lines = await PythonAsync(lab, $"""
            for method in ("", "{folder.PathOf("other.yml")}"):
                print(client.analyze("{(string)folder}", method).json["method"])
            """);

        Assert.Equal(["ours", "other"], lines);
    }

    [Fact]
    public async Task Python_repeats_only_what_is_safe()
    {
        using var lab = await TestLab.OpenAsync();

        var lines = await PythonAsync(lab, """
            import contextlib, http.server, threading
            heard = []
            class Down(http.server.BaseHTTPRequestHandler):
                def do_GET(self):
                    heard.append(self.command)
                    self.rfile.read(int(self.headers.get("Content-Length", 0)))
                    self.send_error(503)
                do_POST = do_GET
            server = http.server.HTTPServer(("127.0.0.1", 0), Down)
            threading.Thread(target=server.serve_forever, daemon=True).start()
            down = congener.Client(f"http://127.0.0.1:{server.server_port}", "key", attempts=2)
            for call in (lambda: down.analysis("1"), lambda: down.post("/acquisition/v1/batches/1/revisions", {})):
                with contextlib.suppress(congener.CongenerError):
                    call()
            print(*heard)
            """);

        Assert.Equal(["GET GET POST"], lines);
    }

    [Fact]
    public async Task Python_is_typed_throughout()
    {
        using var cache = new ScratchFolder();

        var said = await Tool.Named("mypy").OutputAsync("--strict", "--cache-dir", cache, "clients/python/src/congener");

        Assert.StartsWith("Success", said, StringComparison.Ordinal);
    }

    private static async Task<string[]> PythonAsync(TestLab lab, string script)
    {
        var python = Tool.Named("python3");
        python.Variables["PYTHONPATH"] = Repository.PathOf("clients", "python", "src");
        const string Start = "import congener, json, sys\nclient = congener.Client(*sys.argv[1:])\n";
        return (await python.OutputAsync("-B", "-c", Start + script, await TestLab.RestAddressAsync(), lab.Key)).TrimEnd()
            .Split('\n');
    }
}
