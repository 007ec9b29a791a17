using System.Text;
using static Sparhawk.Tests.Suite.Records.Forgery;

namespace Sparhawk.Tests.Suite.Records;

/// <summary>B was signed in the root, which is one level up from the middle case and two from the leaf.</summary>
[Collection<WithFamilyDossiers>]
public class InheritedSignatureTests(FamilyDossiers dossiers)
{
    private const string BrokenSeal = "its seal does not match it";
    private const string OtherWorksheet = "its worksheet or its review is not the one that was signed";

    private static readonly string[] Levels = ["middle", "leaf"];

    [Fact]
    public void An_untouched_dossier_proves_its_inherited_signatures_by_itself()
    {
        var outcome = Verify(dossiers["leaf"], dossiers.TrueKey);
        Assert.Null(outcome.Problem);
        Assert.Equal((0, 2), (outcome.SignOffs, outcome.InheritedSignatures));
    }

    [Fact]
    public void A_dossier_holds_of_its_bases_only_the_events_that_each_signature_covers()
    {
        var files = dossiers["leaf"];
        var claims = EventsOf(files).Select(stored => stored.ReadFact()).OfType<AnalysisInherited>();
        var signed = claims.Select(claim => claim.Signature!.Signed).ToList();

        var proofs = files.Keys.Where(path => path.StartsWith("signatures/"));
        Assert.Equal(signed.Select(PathOfProof).Order(), proofs.Order());
        foreach (var revision in signed)
            Assert.Equal(revision.Version - 1, JsonNode.Parse(files[PathOfProof(revision)])!.AsArray().Count);

        var everything = string.Concat(files.Values.Select(Encoding.UTF8.GetString));
        Assert.DoesNotContain(Family.Private, everything);
        Assert.DoesNotContain("OP-XHE-DROPPED", everything);
        Assert.DoesNotContain("OP-XHE-LATER", everything);
    }

    [Theory]
    [InlineData("signed.hep", "1e-4", BrokenSeal)]
    [InlineData("signed.revision", "2", BrokenSeal)]
    [InlineData("signed.signature.by", "\"admin\"", BrokenSeal)]
    [InlineData("signed.signature.at", "\"2020-01-01T00:00:00Z\"", BrokenSeal)]
    [InlineData("signed.signature.text", "\"Waved through\"", BrokenSeal)]
    [InlineData("signed.seal.signature", "\"AAAA\"", BrokenSeal)]
    [InlineData("case", "\"ANOTHER\"", BrokenSeal)]
    [InlineData("previous", "\"00\"", BrokenSeal)]
    [InlineData("signed.review.by", "\"admin\"", OtherWorksheet)]
    [InlineData("signed.worksheet.dependences.0.level", "\"zero\"", OtherWorksheet)]
    [InlineData("signed.worksheet.dependences.0.exemptSequences", "[\"G1\"]", OtherWorksheet)]
    [InlineData("signed.worksheet.ratings.0.level", "\"insufficient-information\"", OtherWorksheet)]
    [InlineData("signed.worksheet.ratings.0.by", "\"admin\"", OtherWorksheet)]
    [InlineData("signed.seal", "null", "lacks its seal")]
    [InlineData("signed", "null", "lacks its seal")]
    public void A_changed_signature_is_caught_though_all_else_is_resealed(string field, string json, string expected)
    {
        ChainedEvent Change(ChainedEvent stored) =>
            IsClaimOfB(stored) ? WithField(stored, $"signature.{field}", json) : stored;

        foreach (var level in Levels)
        {
            var edited = dossiers[level];
            Put(edited, EventsOf(edited).Select(Change));
            Assert.Contains("its content does not match its hash", Verify(edited).Problem);

            var forged = Resealed(dossiers[level], dossiers.ForgersKeys, Change);
            Assert.Contains(expected, Verify(forged).Problem);
            Assert.Contains("not a trusted one", Verify(forged, dossiers.TrueKey).Problem);

            var byTheKeysHolder = Resealed(dossiers[level], dossiers.TrueKeys, Change);
            Assert.Contains(expected, Verify(byTheKeysHolder, dossiers.TrueKey).Problem);
        }
    }

    [Fact]
    public void The_signature_of_another_hfe_is_caught()
    {
        var files = dossiers["leaf"];
        var ofA = EventsOf(files).First(stored => stored.Type == "analysis-inherited").Data.GetProperty("signature");
        var forged = Resealed(files, dossiers.ForgersKeys, stored =>
            IsClaimOfB(stored) ? WithField(stored, "signature", ofA.GetRawText()) : stored
        );
        Assert.Contains(BrokenSeal, Verify(forged).Problem);
    }

    [Theory]
    [InlineData("middle")]
    [InlineData("leaf")]
    public void A_changed_or_dropped_proof_is_caught(string level)
    {
        var files = dossiers[level];
        var path = PathOfProof(SignatureOfB(files).Signed);

        files[path] = WithoutDependence(files[path]);
        Assert.Contains("does not match its hash in the manifest", Verify(files).Problem);
        SealManifest(files, dossiers.ForgersKeys);
        Assert.Contains($"{path} is missing, or is not what was signed", Verify(files).Problem);

        files.Remove(path);
        Assert.Contains($"{path} is missing", Verify(files).Problem);
        SealManifest(files, dossiers.ForgersKeys);
        Assert.Contains($"{path} is missing, or is not what was signed", Verify(files).Problem);
    }

    [Fact]
    public void A_proof_that_is_rewritten_together_with_its_claim_breaks_the_seal()
    {
        var files = dossiers["leaf"];
        var proof = WithoutDependence(files[PathOfProof(SignatureOfB(files).Signed)]);
        files[$"signatures/{HashOf(proof)}.json"] = proof;

        ChainedEvent Change(ChainedEvent claim)
        {
            var weakened = WithField(claim, "signature.signed.worksheet.dependences.0.level", "\"zero\"");
            return WithField(weakened, "signature.signed.seal.contentHash", $"\"{HashOf(proof)}\"");
        }

        var forged = Resealed(files, dossiers.ForgersKeys, stored => IsClaimOfB(stored) ? Change(stored) : stored);
        Assert.Contains(BrokenSeal, Verify(forged).Problem);
    }

    /// <summary>As if the database's owner had forged it, and the true server had then made the dossier.</summary>
    [Fact]
    public void A_signature_that_is_sealed_anew_shows_by_its_key()
    {
        var files = dossiers["leaf"];
        var signature = SignatureOfB(files);
        var signed = signature.Signed;
        var signOff = new SignedOff(signed.Revision, signed.Signature.Text, Probability.Of(signed.Hep))
        {
            By = "admin",
            At = signed.Signature.At,
        };
        var stream = Streams.OfCase(signature.Case, HfeName.Of("OP-XHE-B"));
        var stored = ChainedEvent.Link(chain: "", sequence: 0, signature.Previous, stream, signed.Version, signOff);
        var seal = dossiers.ForgersKeys.Sign(SignOffSeal.Message(stored, signed.Seal!.ContentHash));
        var forgedRevision = signed with
        {
            Signature = signed.Signature with { By = signOff.By },
            Seal = new SignOffSeal(signed.Seal.ContentHash, seal.PublicKey, seal.Signature),
        };

        var forged = Resealed(files, dossiers.TrueKeys, next =>
            IsClaimOfB(next) ? WithField(next, "signature.signed", Json.Write(forgedRevision)) : next
        );
        Assert.Contains("which the exporting server did not hold", Verify(forged, dossiers.TrueKey).Problem);
        Assert.Contains(dossiers.ForgersKeys.Current(), Verify(forged).Keys);
    }

    private static bool IsClaimOfB(ChainedEvent stored) =>
        stored.Type == "analysis-inherited" && stored.Stream.EndsWith("/OP-XHE-B");

    private static InheritedSignature SignatureOfB(Dictionary<string, byte[]> files) =>
        ((AnalysisInherited)EventsOf(files).Single(IsClaimOfB).ReadFact()).Signature!;

    private static string PathOfProof(SignedRevision signed) => $"signatures/{signed.Seal!.ContentHash}.json";

    private static byte[] WithoutDependence(byte[] proof)
    {
        var text = Encoding.UTF8.GetString(proof);
        Assert.Contains("\"level\":\"high\"", text);
        return Encoding.UTF8.GetBytes(text.Replace("\"level\":\"high\"", "\"level\":\"zero\""));
    }
}
