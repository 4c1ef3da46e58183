using static Congener.Integration.Tests.Identifications.Sequence;

namespace Congener.Integration.Tests.Identifications;

public class StrayNoteTests
{
    private static readonly V1.Peak[] WithStrays = Vodka(PeakAt(7.9, 0.5), PeakAt(10.5, 0.5));

    [Fact]
    public void Late_compounds_that_may_have_moved_get_one_note_for_the_whole_batch()
    {
        var notes = new Sequence().AddStandard().Add(WithStrays).Add(WithStrays).Add(WithStrays).Identify().Notes;

        Assert.Equal(
            "From injection 2 on no late peak confirms the times, so these may have moved, and count as not detected: "
            + "isobutanol, isoamyl alcohol. If an unknown peak, such as that at 7.900 min, is one of them, rename it.",
            Assert.Single(notes));
    }

    [Fact]
    public void A_later_run_with_the_late_compounds_in_their_places_clears_the_runs_before_it() =>
        Assert.Empty(new Sequence().AddStandard().Add(WithStrays).Add(WithStrays).AddStandard().Identify().Notes);
}
