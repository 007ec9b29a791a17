namespace Sparhawk.Tests.Suite.CutSets;

/// <summary>
/// A real SAPHIRE export, against SAPHIRE's own stored results and an independent calculation's figures.
/// </summary>
public class GenericPwrTests
{
    // The second column is what SAPHIRE stores. The third is worked by hand from the same ratings, adjusting at three
    // negative PSFs.
    [Theory]
    [InlineData("AFW-XHE-XM-CST", 1e-4, 1e-4)]
    [InlineData("CCW-XHE-XM-TRNC", 1e-3, 1e-3)]
    [InlineData("CVC-XHE-XM-BORATION", 2e-2, 2e-2)]
    [InlineData("EPS-XHE-XM-SBODG", 4e-2, 0.04 / 1.039)]
    [InlineData("HPI-XHE-XM-FAB", 2e-2, 2e-2)]
    [InlineData("HPI-XHE-XM-FAB-H-HD", 0.511, 0.511)]
    [InlineData("HPR-XHE-XM-RC", 1e-3, 1e-3)]
    [InlineData("ISL-XHE-XD-DIAG", 4e-2, 4e-2)]
    [InlineData("ISL-XHE-XE-REC", 4e-3, 4e-3)]
    [InlineData("ISL-XHE-XE-RECRHR", 0.1, 0.1 / 1.099)]
    [InlineData("LPR-XHE-XM-RC", 2e-2, 2e-2)]
    [InlineData("MFW-XHE-XM-ERROR", 4e-2, 4e-2)]
    [InlineData("MSS-XHE-XM-MSISOL", 1e-3, 1e-3)]
    [InlineData("PWR-XHE-XM-DEPRCS", 4e-3, 4e-3)]
    [InlineData("RPS-XHE-XM-NSGNL", 0.12, 0.12 / 1.119)]
    [InlineData("SWS-XHE-XM-TRNC", 1e-3, 1e-3)]
    public void Each_worksheet_under_both_adjustments(string hfe, double stored, double threeNegative)
    {
        var sheet = Samples.ReadPwr().Catalog.Worksheets.Single(w => w.Hfe.Value == hfe);
        Assert.Equal(stored, sheet.StoredHep!.Value.Value);
        Close(stored, sheet.Recompute(new(Adjustment.AboveOne)));
        Close(threeNegative, sheet.Recompute(new(Adjustment.ThreeNegative)));
    }

    [Fact]
    public void The_counts()
    {
        var model = Samples.ReadPwr();
        Assert.Equal(
            (1312, 67, 16),
            (
                model.Catalog.Events.Length,
                model.Catalog.Events.Count(e => model.View.HfeOf(e) is not null),
                model.View.Analyses.Count
            )
        );
        Assert.Equal(
            (823, 97_556),
            (model.Lists[Samples.PwrList].List.Groups.Length, model.Lists[Samples.PwrList].List.Count)
        );
        Assert.Empty(model.Notes);
        Assert.Null(model.Quantify("G-PWR.FTC", Basis.Imported).Total);
    }

    [Fact]
    public void All_823_sequence_frequencies_agree_with_saphire()
    {
        var model = Samples.ReadPwr();
        var results = Samples.ReadPwr().Quantify(Samples.PwrList, Basis.Imported);
        var stored = model.Catalog.Sequences.ToDictionary(sequence => sequence.Name, sequence => sequence.StoredValue);
        Assert.Equal(823, results.GroupValues.Length);
        foreach (var (group, value) in results.List.Groups.Zip(results.GroupValues))
            Close(stored[group.Name]!.Value, value, 6e-4);
        Close(2.692144e-5, stored.Values.Sum(), 2e-7);
    }

    [Fact]
    public void The_totals_and_combinations()
    {
        var model = Samples.ReadPwr();
        var working = model.Quantify(Samples.PwrList, Basis.Working);
        Close(2.692119e-5, model.Quantify(Samples.PwrList, Basis.Imported).Total, 2e-7);
        Close(2.692747e-5, working.Total, 2e-7);
        Close(2.681358e-5, new Quantification(working.Reduced, working.Valuation with { Floor = 0 }).Total, 2e-7);
        var combinations = Combination.All(working, working.Valuation);
        Assert.Equal(
            (53, 8593, 15),
            (combinations.Length, combinations.Sum(c => c.CutSets), combinations.Count(c => c.Floored))
        );
    }

    [Fact]
    public void The_audit_finds_the_stale_values_and_is_ordered_by_effect()
    {
        var audit = Samples.ReadPwr().Audit().Items;
        IEnumerable<string> Of(string code) =>
            audit.Where(finding => finding.Code == code).Select(finding => finding.Hfe!.Value).Order();
        Assert.Equal(["EPS-XHE-XM-SBODG", "ISL-XHE-XE-RECRHR", "RPS-XHE-XM-NSGNL"], Of("stored-hep-differs"));
        Assert.Equal(
            ["CVC-XHE-XM-BORATION-H-LD", "HPI-XHE-XM-FAB-H-HD", "OPR-XHE-XM-RSSDEP-H-LD"],
            Of("dependent-value-differs")
        );
        foreach (
            var (hfe, due) in new[]
            {
                ("CVC-XHE-XM-BORATION-H-LD", "6.900E-2"),
                ("OPR-XHE-XM-RSSDEP-H-LD", "5.095E-2"),
                ("HPI-XHE-XM-FAB-H-HD", "5.100E-1"),
            }
        )
            Assert.EndsWith(
                $"gives {due}.",
                audit.Single(finding => finding.Code == "dependent-value-differs" && finding.Hfe!.Value == hfe).Message
            );
        Assert.Equal(
            audit.Select(finding => finding.Effect).OrderDescending(),
            audit.Select(finding => finding.Effect)
        );
    }

    [Fact]
    public void Notes_come_in_as_plain_text()
    {
        var notes = Samples
            .ReadPwr()
            .Catalog.Events.Where(e => e.Notes is not null)
            .ToDictionary(e => e.Name, e => e.Notes!);
        Assert.Equal("0.1 placeholder", notes["ISL-XHE-XE-NONREC"]);
        Assert.DoesNotContain(notes.Values, note =>
            note.Contains(@"\par") || note.Contains('ÿ') || note.Contains("Arial")
        );
    }
}
