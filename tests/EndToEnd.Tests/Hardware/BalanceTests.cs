using System.Globalization;
using Congener.Agent.Balances;
using Congener.Agent.Devices;
using Congener.Agent.Simulation;
using Congener.Calibration.V1;
using Congener.Metrology;
using static Congener.EndToEnd.Tests.Hardware.Bench;

namespace Congener.EndToEnd.Tests.Hardware;

[Trait("Category", "Hardware")]
public sealed class BalanceTests
{
    [Theory]
    [InlineData("sics", "socket", "g")]
    [InlineData("sics", "serial", "mg")]
    [InlineData("sbi", "socket", "mg")]
    [InlineData("sbi", "serial", "g")]
    public async Task Only_the_stable_net_weight_is_taken(string protocol, string link, string unit)
    {
        await using var scale = new VirtualBalance(Spoken(protocol)) { Unit = unit };
        var (port, farEnd) = link == "serial" ? PseudoTerminal.Open() : (scale.Listen(), null);
        using var balance = new Balance(DeviceAddress.Parse(port, usualFraming: Spoken(protocol).UsualFraming), Spoken(protocol));
        if (farEnd is not null)
        {
            scale.Serve(farEnd);
        }

        scale.NewVessel();
        var zero = await balance.TareAsync(Cancel);
        scale.Add(162.43);

        Assert.Equal((0, new Weight(162.4m, 0.1m)), (zero.Mg, await balance.WeighAsync(Cancel)));
        Assert.Equal(VirtualBalance.SerialNumber, balance.Serial);
    }

    [Theory]
    [InlineData("sics", "S D     1.2000 g\r\n", 50)]
    [InlineData("sics", "S I\r\n", 50)]
    [InlineData("sics", "I4 A \"0123456789\"\r\nS S    -0.0125 g\r\n", -12.5)]
    [InlineData("sics", "S S    0.00125 kg\r\n", 1250)]
    [InlineData("sbi", "N     +   1.2000    \r\n", 50)]
    [InlineData("sbi", "G     -   0.0125 g  \r\n", -12.5)]
    [InlineData("sbi", "+   1.2000 g  \r\n", 1200)]
    public async Task An_unstable_or_unasked_answer_is_passed_over_and_every_form_of_a_weight_is_read(
        string protocol, string answer, double mg)
    {
        await using var scale = new VirtualBalance(Spoken(protocol));
        using var balance = new Balance(DeviceAddress.Parse(scale.Listen()), Spoken(protocol));
        scale.Add(50);
        scale.AnswerNextWith(answer);

        Assert.Equal((decimal)mg, (await balance.WeighAsync(Cancel)).Mg);
    }

    [Theory]
    [InlineData("sics", "S +\r\n", "overloaded")]
    [InlineData("sics", "S -\r\n", "underloaded")]
    [InlineData("sics", "S L\r\n", "refuses the command S")]
    [InlineData("sics", "ES\r\n", "refuses the command S")]
    [InlineData("sics", "ET\r\n", "refuses the command S")]
    [InlineData("sics", "EL\r\n", "refuses the command S")]
    [InlineData("sics", "S S Error 10t\r\n", "no weight: 'S S Error 10t'")]
    [InlineData("sics", "S S 1,2500 g\r\n", "no weight")]
    [InlineData("sics", "S S 1.2500\r\n", "no weight")]
    [InlineData("sics", "T S 1.2500 g\r\n", "no weight")]
    [InlineData("sics", "S S 6.250 ct\r\n", "shows 'ct'. Set it to g or mg")]
    [InlineData("sbi", "Stat        High    \r\n", "overloaded")]
    [InlineData("sbi", "Stat        Low     \r\n", "underloaded")]
    [InlineData("sbi", "Stat       OFF      \r\n", "switched off")]
    [InlineData("sbi", "Stat     Err 101    \r\n", "no weight: 'Stat     Err 101'")]
    [InlineData("sbi", "N     +    6.250 ct \r\n", "shows 'ct'")]
    [InlineData("sbi", "N     +   12000 g  \r\n", "no weight")]
    [InlineData("sbi", "Qnt   +      125 pcs\r\n", "no weight")]
    public async Task Anything_else_is_a_clear_error_and_the_next_weight_is_good(string protocol, string answer, string cause)
    {
        await using var scale = new VirtualBalance(Spoken(protocol));
        using var balance = new Balance(DeviceAddress.Parse(scale.Listen()), Spoken(protocol));
        scale.Add(50);
        scale.AnswerNextWith(answer);

        await FailsAsync(balance.WeighAsync(Cancel), cause);
        Assert.Equal(50, (await balance.WeighAsync(Cancel)).Mg);
    }

    [Theory]
    [InlineData("sics")]
    [InlineData("sbi")]
    public async Task A_draught_or_a_lost_link_gives_no_weight(string protocol)
    {
        var scale = new VirtualBalance(Spoken(protocol)) { Draught = true };
        using var balance =
            new Balance(DeviceAddress.Parse(scale.Listen()), Spoken(protocol)) { Settle = TimeSpan.FromMilliseconds(200) };

        await FailsAsync(balance.WeighAsync(Cancel), "did not become stable");
        await FailsAsync(balance.TareAsync(Cancel), "did not come to a stable zero");
        await scale.DisposeAsync();
        await FailsAsync(balance.WeighAsync(Cancel), "dropped the connection");
        await FailsAsync(balance.WeighAsync(Cancel), "cannot be reached");
    }

    [Fact]
    public async Task The_wrong_protocol_is_named()
    {
        await using var scale = new VirtualBalance(BalanceProtocol.MtSics);
        using var balance = new Balance(DeviceAddress.Parse(scale.Listen()), BalanceProtocol.Sbi);

        await FailsAsync(balance.ConnectAsync(Cancel), "Does it speak SBI?");
    }

    [Fact]
    public async Task A_guided_weighing_takes_no_untared_or_outlying_portion_and_allows_for_a_coarse_balance()
    {
        using var lab = await TestLab.OpenAsync();
        await using var scale = new VirtualBalance(BalanceProtocol.MtSics);
        using var balance = new Balance(DeviceAddress.Parse(scale.Listen()), BalanceProtocol.MtSics);
        var plan = new PlanStandardsRequest
        {
            Method = new() { Name = "mi-001-2023" },
            Spirit = new() { Abv = 40 },
            Targets = { new Target { Name = "A" } },
        };
        var weighing = new GuidedWeighing(lab.Client, plan, balance);

        await weighing.NextAsync(Cancel);
        await Assert.ThrowsAsync<BadInputException>(() => weighing.WeighAsync(Cancel));
        await weighing.TareAsync(Cancel);
        await FailsAsync(weighing.WeighAsync(Cancel), "Nothing has been added");
        Assert.Throws<BadInputException>(() => weighing.Accept());
        scale.AnswerNextWith("S S 95.12 g\r\n");
        await weighing.WeighAsync(Cancel);
        Assert.Throws<BadInputException>(() => weighing.Accept());
        weighing.Accept(anyway: true);
        await weighing.NextAsync(Cancel);
        await weighing.TareAsync(Cancel);
        scale.Add(weighing.Step!.Portion.Amount);
        await weighing.WeighAsync(Cancel);
        weighing.Accept();

        Assert.Null(await weighing.NextAsync(Cancel));
        Assert.Equal((95_120, 4.08), (weighing.Made[1].Amount, Math.Round(weighing.Made[1].Uncertainty, 2)));
        Assert.False(weighing.Made[2].HasUncertainty);
    }

    [Fact]
    public async Task The_verb_guides_an_analyst_at_a_serial_balance_and_goes_on_where_it_stopped()
    {
        await using var bench = await OpenAsync();
        await using var scale = new VirtualBalance(BalanceProtocol.Sbi);
        var (port, farEnd) = PseudoTerminal.Open();
        scale.Serve(farEnd);
        var sheet = bench.Folder.PathOf("solutions.csv");
        string[] weigh =
        [
            "standard", "weigh", "A", "D", "--method", "mi-001-2023", "--protocol", "sbi", "--sheet", sheet,
            "--server", bench.Lab.Server, "--key", bench.Lab.Key,
        ];

        await using (var first = new ToolProcess([.. weigh, "--abv", "40", "--balance", port]))
        {
            await NewVesselAsync(first, scale, "A");
            await PourAsync(first, scale, share: 1.1);
            await first.PrintsAsync("too much");
            await first.TypeAsync("r");
            await NewVesselAsync(first, scale, "A");
            await PourAsync(first, scale);
            var methanol = await PourAsync(first, scale, share: 0.5);
            await first.PrintsAsync("too little");
            scale.Add(methanol);
            await first.TypeAsync();
            await first.PrintsAsync("A is made");
            await first.TypeAsync("q");
            Assert.Equal(2, await first.ExitAsync());
        }

        await using var second = new ToolProcess([.. weigh, "--made", sheet, "--balance", scale.Listen()]);
        await NewVesselAsync(second, scale, "D");
        await PourAsync(second, scale);
        await PourAsync(second, scale);

        await second.PrintsAsync("from SIMULATED data");
        Assert.Equal(0, await second.ExitAsync());
        Assert.Equal(
            ["WES,", "A,SIMULATED-1", "A,SIMULATED-1", "D,SIMULATED-1", "D,SIMULATED-1"],
            File.ReadLines(sheet).Skip(1).Select(line => line.Split(',')).Select(cells => $"{cells[0]},{cells[^1]}"));
    }

    private static async Task NewVesselAsync(ToolProcess tool, VirtualBalance scale, string solution)
    {
        await tool.PrintsAsync($"{solution}: put an empty vessel");
        scale.NewVessel();
        await tool.TypeAsync();
    }

    private static async Task<double> PourAsync(ToolProcess tool, VirtualBalance scale, double share = 1)
    {
        var mg =
            share * double.Parse((await tool.PrintsAsync(": add ([0-9.]+) mg")).Groups[1].Value, CultureInfo.InvariantCulture);
        scale.Add(mg);
        await tool.TypeAsync();
        return mg;
    }

    private static BalanceProtocol Spoken(string name) => name == "sbi" ? BalanceProtocol.Sbi : BalanceProtocol.MtSics;

    private static async Task FailsAsync(Task call, string cause) =>
        Assert.Contains(cause, (await Assert.ThrowsAsync<DeviceException>(() => call)).Message, StringComparison.Ordinal);
}
