using Deque.AxeCore.Commons;

namespace Congener.Web.Tests.Harness;

internal static class Accessibility
{
    // A rule's impact is fixed, so the milder rules need not run. The menu is the same on every page, and is checked once.
    private const string Run = """
        async () => {
          const grave = axe._audit.rules.filter(rule => rule.enabled && !["minor", "moderate"].includes(rule.impact)
            && !rule.tags.some(tag => axe._audit.tagExclude.includes(tag)));
          const { violations } = await axe.run(
            { exclude: window.menuChecked ? [".side"] : [] },
            { runOnly: grave.map(rule => rule.id), resultTypes: ["violations"], selectors: false });
          window.menuChecked = true;
          return violations.map(found => `${found.id} at ${found.nodes[0].html}`);
        }
        """;

    /// <summary>What axe-core finds serious or critical on the page.</summary>
    public static async Task<string[]> ViolationsAsync(this Tab tab)
    {
        if (await tab.Page.EvaluateAsync<bool>("!window.axe"))
        {
            await tab.Page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        }

        return await tab.Page.EvaluateAsync<string[]>(Run);
    }
}
