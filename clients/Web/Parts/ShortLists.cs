namespace Congener.Web.Parts;

/// <summary>Every page of a list that is short by nature, such as a lab's methods.</summary>
public static class ShortLists
{
    public static Task<List<T>> WholeAsync<T>(this IAsyncEnumerable<T> items) => items.ToListAsync().AsTask();

    public static Task<List<MethodSummary>> AllMethodsAsync(this CongenerClient client) =>
        Pages.AllAsync(client.Methods.ListMethodsAsync, new ListMethodsRequest(), page => page.Methods).WholeAsync();

    public static Task<List<Instrument>> AllInstrumentsAsync(this CongenerClient client) => Pages.AllAsync(
        client.Instruments.ListInstrumentsAsync, new ListInstrumentsRequest(), page => page.Instruments).WholeAsync();

    public static Task<List<Link>> AllLinksAsync(this CongenerClient client) =>
        Pages.AllAsync(client.Links.ListLinksAsync, new ListLinksRequest(), page => page.Links).WholeAsync();

    public static Task<List<DueItem>> AllDueAsync(this CongenerClient client, string instrument = "") => Pages.AllAsync(
        client.Quality.ListDueAsync, new ListDueRequest { Instrument = instrument }, page => page.Items).WholeAsync();
}
