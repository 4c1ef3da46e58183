using System.Globalization;
using System.Text.RegularExpressions;
using Congener.Metrology.Uncertainty;
using Microsoft.VisualBasic.FileIO;

namespace Congener.Metrology.Tests.Uncertainty;

public partial class NordtestTests
{
    [Fact]
    public void Every_printed_answer_is_reproduced()
    {
        using var table = new TextFieldParser(Repository.Shared("reference", "nordtest_examples.csv")) { Delimiters = [","] };
        table.ReadFields();
        var answers = 0;
        while (table.ReadFields() is [var example, var inputs, var quantity, var printed, var recomputed, _])
        {
            var worked = Work(example, [.. Figure().Matches(inputs).Select(figure => Number(figure.Value))])
                .Single(answer => quantity.StartsWith(answer.Key + " ", StringComparison.Ordinal)).Value;

            Assert.Equal(Number(recomputed), worked, 0.0005);
            Assert.Equal((example, printed), (example, Rounding.ToPlaces(worked, printed.Split('.')[1].Length)));
            answers++;
        }

        Assert.Equal(20, answers);
    }

    [Fact]
    public void The_assigned_value_of_a_round_is_less_certain_if_robust_and_half_a_stated_U()
    {
        Assert.Equal(2, Nordtest.ReferenceOfRound(10, 25, robust: false), 1e-12);
        Assert.Equal(2.5, Nordtest.ReferenceOfRound(10, 25, robust: true), 1e-12);
        Assert.Equal(1.5, Nordtest.ReferenceOfStated(3), 1e-12);
    }

    [Fact]
    public void No_pairs_give_no_repeatability() => Assert.Throws<BadInputException>(() => Nordtest.Repeatability([]));

    /// <param name="given">The numbers in the example's inputs, in their order.</param>
    private static Dictionary<string, double> Work(string example, double[] given) => example switch
    {
        // The control limits are two standard deviations. A round is assigned, found, s_R and labs.
        "3.2 ammonium" => Rounds(
            given[0] / 2, [.. given[1..].Chunk(4).Select(one => new[] { 100 * ((one[1] / one[0]) - 1), one[2], one[3] })]),
        "5.3 low" => Precision(given[0], "low", (first, second) => first - second),
        "5.3 high" => Precision(given[0], "high", Nordtest.DifferencePercent),
        "6.1 one CRM" => new() { ["u(bias)"] = Nordtest.BiasOfOne(given[0], given[1], (int)given[2], given[3]) },
        "6.1 three CRMs" or "6.2 PT" => Several(given[..(given.Length / 2)], given[(given.Length / 2)..].Average()),
        "6.3 recovery" => Several([.. given[..^2].Select(recovery => recovery - 100)], double.Hypot(given[^2], given[^1])),
        "8.2 A BOD" when Nordtest.BiasOfOne(given[1], given[2], (int)given[3], given[4]) is var bias =>
            new() { ["u(bias)"] = bias, ["U"] = Nordtest.Expanded(given[0], bias) },
        "8.2 B BOD" => Rounds(given[0], [.. given[1..].Chunk(3)]),
        _ => throw new InvalidOperationException($"The example {example} is new."),
    };

    /// <param name="rounds">Each is a bias, s_R and labs.</param>
    private static Dictionary<string, double> Rounds(double reproducibility, double[][] rounds)
    {
        var reference = rounds.Average(round => Nordtest.ReferenceOfRound(round[1], (int)round[2], robust: false));
        var answers = Several([.. rounds.Select(round => round[0])], reference);
        answers["U"] = Nordtest.Expanded(reproducibility, answers["u(bias)"]);
        answers["uc"] = answers["U"] / 2;
        return answers;
    }

    private static Dictionary<string, double> Several(double[] biases, double reference) => new()
    {
        ["RMS"] = Nordtest.RootMeanSquare(biases),
        ["u(Cref)"] = reference,
        ["u(bias)"] = Nordtest.BiasOfSeveral(biases, reference),
    };

    private static Dictionary<string, double> Precision(double controlSd, string range, Func<double, double, double> difference)
    {
        var repeatability = Nordtest.Repeatability(ReferenceRow.Read("nordtest_duplicates")
            .Where(pair => pair.Text("range") == range).Select(pair => difference(pair["x1_ug_L"], pair["x2_ug_L"])));
        return new() { ["s_r"] = repeatability, ["u(Rw)"] = Nordtest.Reproducibility(controlSd, repeatability) };
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // Not the 2 of "2s".
    [GeneratedRegex(@"-?\d+(\.\d+)?\b")]
    private static partial Regex Figure();
}
