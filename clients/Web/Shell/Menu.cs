using Icon = MudBlazor.Icons.Material.Outlined;

namespace Congener.Web.Shell;

public sealed record MenuItem(string Href, string Title, string Icon, UserRole Role = UserRole.Viewer);

public static class Menu
{
    /// <summary>The sections that the person's roles open, in groups.</summary>
    public static IEnumerable<List<MenuItem>> For(Visit visit)
    {
        var words = visit.Words;
        MenuItem[][] groups =
        [
            [
                new("", words["Today"], Icon.Today),
                new("batches", words["Batches"], Icon.ListAlt),
                new("new", words["New batch"], Icon.AddCircleOutline, UserRole.Analyst),
                new("instruments", words["Instruments"], Icon.Sensors),
            ],
            [
                new("planner", words["Prepare standards"], Icon.Scale),
                new("solutions", words["Solutions"], Icon.Science),
                new("calibrations", words["Calibrations"], Icon.ShowChart),
                new("studies", words["Method studies"], Icon.CompareArrows),
            ],
            [
                new("charts", words["Control charts"], Icon.Timeline),
                new("uncertainty", words["Own uncertainty"], Icon.Straighten),
                new("audit", words["Audit trail"], Icon.History),
                new("centre", words["Central QC"], Icon.Hub, UserRole.Unspecified),
            ],
            [
                new("methods", words["Methods"], Icon.MenuBook),
                new("specifications", words["Specifications"], Icon.Rule),
                new("users", words["Users and keys"], Icon.Group, UserRole.Admin),
                new("lab", words["Laboratory"], Icon.Business, UserRole.Admin),
            ],
        ];
        return groups.Select(group => group.Where(item => visit.May(item.Role)).ToList()).Where(group => group.Count > 0);
    }

    /// <param name="path">Without its first slash.</param>
    public static bool Leads(MenuItem item, string path) => path.Split('/', '?', '#')[0] == item.Href;
}
