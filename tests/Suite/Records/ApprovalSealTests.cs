using System.Text;
using static Sparhawk.Tests.Suite.Records.Forgery;

namespace Sparhawk.Tests.Suite.Records;

/// <summary>The approval of a case that has every signature from one or two levels up.</summary>
[Collection<WithFamilyDossiers>]
public class ApprovalSealTests(FamilyDossiers dossiers)
{
    private const string BrokenSeal = "its seal does not match it";

    [Theory]
    [InlineData("approved", 1)]
    [InlineData("worked on", 2)]
    public void An_untouched_dossier_verifies(string name, int approvals)
    {
        var outcome = Verify(dossiers[name], dossiers.TrueKey);
        Assert.Null(outcome.Problem);
        Assert.Equal(approvals, outcome.Approvals);

        var first = EventsOf(dossiers[name]).Select(stored => stored.ReadFact()).OfType<ResultApproved>().First();
        Close(Family.Total, first.Result.Total);
    }

    [Theory]
    [InlineData("result-approved", "result.total", "1e-6", BrokenSeal)]
    [InlineData("result-approved", "by", "\"admin\"", BrokenSeal)]
    [InlineData("result-approved", "at", "\"2999-01-01T00:00:00Z\"", BrokenSeal)]
    [InlineData("result-approved", "statement", "\"Waved through\"", BrokenSeal)]
    [InlineData("result-approved", "seal.signature", "\"AAAA\"", BrokenSeal)]
    [InlineData("result-approved", "seal", "null", "it has no seal")]
    [InlineData("result-reviewed", "by", "\"admin\"", BrokenSeal)]
    [InlineData("result-submitted", "conclusion", "\"There is no risk\"", BrokenSeal)]
    [InlineData("base-copied", "choices.waivers.0.acceptedBy", "\"admin\"", BrokenSeal)]
    [InlineData("analysis-inherited", "signature.signed.hep", "1e-4", BrokenSeal)]
    [InlineData("case-opened", "settings.jointFloor", "0", "it breaks the rule result-changed")]
    public void A_change_to_it_or_before_it_is_caught(string type, string field, string json, string expected)
    {
        var change = Setting(type, field, json);
        var edited = dossiers["approved"];
        Put(edited, EventsOf(edited).Select(change));
        Assert.Contains("its content does not match its hash", Verify(edited).Problem);

        var forged = Rechained(dossiers["approved"], dossiers.ForgersKeys, change);
        Assert.Contains(expected, Verify(forged).Problem);
        Assert.Contains("not a trusted one", Verify(forged, dossiers.TrueKey).Problem);
    }

    [Theory]
    [InlineData("result-approved", "result.total", "1e-6", "another result than the one that was reviewed")]
    [InlineData("result-approved", "by", "\"analyst\"", "it breaks the rule not-independent")]
    [InlineData("result-approved", "by", "\"reviewer\"", "it breaks the rule reviewer-cannot-sign")]
    [InlineData("result-reviewed", "by", "\"analyst\"", "it breaks the rule not-independent")]
    [InlineData("base-copied", "choices.waivers", "[]", "it breaks the rule result-changed")]
    [InlineData("analysis-inherited", "signature", "null", "it breaks the rule result-changed")]
    public void Even_the_true_key_cannot_seal_what_breaks_a_rule(
        string type,
        string field,
        string json,
        string expected
    )
    {
        var forged = Resealed(dossiers["approved"], dossiers.TrueKeys, Setting(type, field, json));
        Assert.Contains(expected, Verify(forged, dossiers.TrueKey).Problem);
    }

    [Fact]
    public void Even_the_true_key_cannot_seal_a_wrong_total()
    {
        var forged = Resealed(dossiers["approved"], dossiers.TrueKeys, LowerTheTotal);
        Assert.Contains(
            "it approves a total of 1.000E-6, but the case's cut sets and signed analyses give 5.010E-5",
            Verify(forged, dossiers.TrueKey).Problem
        );
    }

    [Fact]
    public void An_approval_that_is_sealed_anew_shows_by_its_key()
    {
        var change = Setting("result-approved", "by", "\"admin\"");
        var forged = Resealed(dossiers["approved"], dossiers.ForgersKeys, change);
        Assert.Contains("not a trusted one", Verify(forged, dossiers.TrueKey).Problem);

        // As if the database's owner had forged it, and the true server had then made the dossier.
        SealManifest(forged, dossiers.TrueKeys);
        Assert.Contains("which the exporting server did not hold", Verify(forged, dossiers.TrueKey).Problem);
    }

    [Fact]
    public void A_changed_or_dropped_list_is_caught()
    {
        var paths = dossiers["approved"].Keys.Where(path => path.StartsWith("lists/")).ToList();
        Assert.Equal(2, paths.Count);

        foreach (var path in paths)
        {
            var files = dossiers["approved"];
            files[path][^4] ^= 1;
            Assert.Contains("does not match its hash in the manifest", Verify(files).Problem);
            SealManifest(files, dossiers.ForgersKeys);
            Assert.Contains($"{path} is missing, or is not what was signed", Verify(files).Problem);

            files.Remove(path);
            SealManifest(files, dossiers.ForgersKeys);
            Assert.Contains($"{path} is missing, or is not what was signed", Verify(files).Problem);
        }
    }

    [Fact]
    public void Other_values_under_their_own_hash_are_caught()
    {
        var files = dossiers["approved"];
        var copied = (BaseCopied)EventsOf(files).Single(stored => stored.Type == "base-copied").ReadFact();
        var values = Encoding.UTF8.GetString(files[$"lists/{copied.Lists[0].ValuesHash}"]);
        var lowered = Encoding.UTF8.GetBytes(values.Replace("0.02", "0.002"));
        files[$"lists/{HashOf(lowered)}"] = lowered;

        var change = Setting("base-copied", "lists.0.valuesHash", $"\"{HashOf(lowered)}\"");
        var forged = Resealed(files, dossiers.TrueKeys, change);
        Assert.Contains("it breaks the rule result-changed", Verify(forged).Problem);
    }

    [Fact]
    public void No_missing_field_of_a_resealed_event_crashes_the_check()
    {
        var files = dossiers["worked on"];
        var examples = EventsOf(files).DistinctBy(stored => stored.Type);
        foreach (var example in examples.Where(stored => !stored.Type.StartsWith("psf-")))
        {
            foreach (var field in example.Data.EnumerateObject().Where(field => field.Name is not ("at" or "seal")))
            {
                var emptied = WithField(example, field.Name, "null");
                var forged = Rechained(files, dossiers.ForgersKeys, next => next.Hash == example.Hash ? emptied : next);
                var crash = Record.Exception(() => Verify(forged));
                Assert.True(crash is null, $"Without {field.Name} in {example.Type}: {crash}");
            }
        }
    }

    private static ChainedEvent LowerTheTotal(ChainedEvent stored) =>
        stored.Type is "result-submitted" or "result-approved" ? WithField(stored, "result.total", "1e-6") : stored;
}
