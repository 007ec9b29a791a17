using static Sparhawk.Tests.Suite.Records.Forgery;

namespace Sparhawk.Tests.Suite.Records.Independent;

/// <summary>The recipe in docs/records.md is enough to accept a true dossier and to refuse a forged one.</summary>
[Collection<WithFamilyDossiers>]
public class VerifierTests(FamilyDossiers dossiers)
{
    [Theory]
    [InlineData("middle")]
    [InlineData("leaf")]
    [InlineData("approved")]
    [InlineData("worked on")]
    public void It_accepts_an_untouched_dossier(string name)
    {
        Assert.Null(Verifier.FindProblem(dossiers[name], dossiers.TrueKey));
        Assert.Equal("the key", Verifier.FindProblem(dossiers[name], dossiers.ForgersKeys.Current()));
    }

    [Theory]
    [InlineData("analysis-inherited", "signature.signed.hep", "1e-4", "the sign-off's seal")]
    [InlineData("analysis-inherited", "signature.signed.signature.by", "\"admin\"", "the sign-off's seal")]
    [InlineData("analysis-inherited", "signature.signed.review.by", "\"admin\"", "the reviewer")]
    [InlineData("analysis-inherited", "signature.signed.worksheet.ratings.0.level", "\"extra\"", "the worksheet")]
    [InlineData("result-approved", "result.total", "1e-6", "the approval's seal")]
    [InlineData("result-submitted", "conclusion", "\"There is no risk\"", "the approval's seal")]
    public void It_refuses_a_change_under_a_seal(string type, string field, string json, string expected)
    {
        var forged = Rechained(dossiers["approved"], dossiers.TrueKeys, Setting(type, field, json));
        Assert.Equal(expected, Verifier.FindProblem(forged, dossiers.TrueKey));
    }

    [Theory]
    [InlineData("result-approved", "result.total", "1e-6", "the submitted result")]
    [InlineData("result-approved", "by", "\"analyst\"", "the independence")]
    [InlineData("base-copied", "choices.waivers", "[]", "the total")]
    [InlineData("case-opened", "settings.jointFloor", "0", "the total")]
    [InlineData("analysis-inherited", "signature", "null", "the total")]
    public void It_refuses_a_wrong_approval_under_the_true_key(string type, string field, string json, string expected)
    {
        var forged = Resealed(dossiers["approved"], dossiers.TrueKeys, Setting(type, field, json));
        Assert.Equal(expected, Verifier.FindProblem(forged, dossiers.TrueKey));
    }

    [Theory]
    [InlineData("signatures/")]
    [InlineData("lists/")]
    public void It_refuses_a_dossier_that_lacks_a_proof(string folder)
    {
        var files = dossiers["approved"];
        var dropped = files.Keys.First(path => path.StartsWith(folder));
        files.Remove(dropped);
        SealManifest(files, dossiers.TrueKeys);
        Assert.Equal(dropped, Verifier.FindProblem(files, dossiers.TrueKey));
    }
}
