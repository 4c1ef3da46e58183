using Congener.Web.Shell;
using Congener.Web.Wording;
using Microsoft.AspNetCore.Components;

namespace Congener.Web.Parts;

/// <summary>
/// What every page and component has at hand. Parameters called Title, Label, Columns, Empty, Done and Question are translated.
/// </summary>
public abstract class Part : ComponentBase
{
    [Inject]
    public Visit Visit { get; set; } = null!;

    [Inject]
    public NavigationManager Navigation { get; set; } = null!;

    protected Words T => Visit.Words;

    protected CongenerClient Client => Visit.Session.Client;

    /// <summary>Puts a filter into the page's address, and goes back to the first page of its list.</summary>
    protected void Filter(string name, string value) => Navigation.NavigateTo(Navigation.GetUriWithQueryParameters(
        new Dictionary<string, object?> { [name] = value.Length > 0 ? value : null, ["page"] = null }));
}
