namespace Congener.Web.Parts;

public static class Paging
{
    /// <summary>Every page of a list that is short by nature, such as a lab's methods or users.</summary>
    public static async Task<List<TItem>> AllAsync<TPage, TItem>(
        Func<string, Grpc.Core.AsyncUnaryCall<TPage>> ask, Func<TPage, (IEnumerable<TItem> Items, string Next)> read)
    {
        var (all, token) = (new List<TItem>(), "");
        do
        {
            (var items, token) = read(await ask(token));
            all.AddRange(items);
        }
        while (token.Length > 0);
        return all;
    }

    public static Task<List<MethodSummary>> AllMethodsAsync(this CongenerClient client) => AllAsync(
        token => client.Methods.ListMethodsAsync(new() { PageToken = token }),
        page => (page.Methods.AsEnumerable(), page.NextPageToken));

    public static Task<List<Instrument>> AllInstrumentsAsync(this CongenerClient client) => AllAsync(
        token => client.Instruments.ListInstrumentsAsync(new() { PageToken = token }),
        page => (page.Instruments.AsEnumerable(), page.NextPageToken));

    public static Task<List<Link>> AllLinksAsync(this CongenerClient client) => AllAsync(
        token => client.Links.ListLinksAsync(new() { PageToken = token }),
        page => (page.Links.AsEnumerable(), page.NextPageToken));

    public static Task<List<DueItem>> AllDueAsync(this CongenerClient client, string instrument = "") => AllAsync(
        token => client.Quality.ListDueAsync(new() { Instrument = instrument, PageToken = token }),
        page => (page.Items.AsEnumerable(), page.NextPageToken));
}
