using System.Globalization;

namespace Congener.Metrology.Tests;

public class LabDateTests
{
    // At 10:00 UTC the next day begins in the Line Islands.
    [Theory]
    [InlineData("2026-03-02", "", "2026-03-02T00:00Z", false)]
    [InlineData("2026-03-03", "", "2026-03-02T09:59Z", true)]
    [InlineData("2026-03-03", "", "2026-03-02T10:00Z", false)]
    [InlineData("2026-03-03", "08:00", "2026-03-02T10:00Z", true)]
    [InlineData("2026-03-04", "", "2026-03-02T23:59Z", true)]
    [InlineData("", "", "2026-03-02T10:00Z", false)]
    public void A_date_is_in_the_future_only_where_it_is_so_in_every_time_zone(string day, string time, string at, bool future) =>
        Assert.Equal(future, LabDate.IsFuture(day, DateTimeOffset.Parse(at, CultureInfo.InvariantCulture), time));
}
