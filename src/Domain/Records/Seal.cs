using System.Security.Cryptography;

namespace Sparhawk.Domain.Records;

/// <summary>An ECDSA P-256 signature over SHA-256, with the public key that checks it. Both are in base64.</summary>
public sealed record Seal(string PublicKey, string Signature)
{
    public static Seal Make(ECDsa key, byte[] message)
    {
        var publicKey = key.ExportSubjectPublicKeyInfo();
        var signature = key.SignData(message, HashAlgorithmName.SHA256);
        return new Seal(PublicKey: Convert.ToBase64String(publicKey), Signature: Convert.ToBase64String(signature));
    }

    public static string FingerprintOf(byte[] publicKey) => Convert.ToHexStringLower(SHA256.HashData(publicKey));

    public string Fingerprint() => FingerprintOf(Convert.FromBase64String(PublicKey));

    public bool Covers(byte[] message)
    {
        try
        {
            using var key = ECDsa.Create();
            key.ImportSubjectPublicKeyInfo(Convert.FromBase64String(PublicKey), out _);
            return key.VerifyData(message, Convert.FromBase64String(Signature), HashAlgorithmName.SHA256);
        }
        catch (Exception error) when (error is CryptographicException or FormatException or ArgumentNullException)
        {
            return false;
        }
    }
}

/// <summary>The seal of an approval.</summary>
public static class ApprovalSeal
{
    /// <summary>
    /// What it covers: all that the event says, and its place in the chain. That place stands for every earlier event
    /// of the case, and through them for its files, lists, settings, waivers and signatures.
    /// </summary>
    public static byte[] Message(ChainedEvent approval)
    {
        var fields = approval.Data.EnumerateObject().Where(field => field.Name != "seal");
        var covered = new
        {
            approval.Stream,
            approval.Version,
            approval.Previous,
            Data = fields.ToDictionary(field => field.Name, field => field.Value),
        };
        return CanonicalJson.Bytes(covered);
    }
}

public sealed record SignOffSeal(string ContentHash, string PublicKey, string Signature)
{
    /// <summary>
    /// What the seal covers: the signer, time, statement and HEP, the content, and this very place in the chain.
    /// </summary>
    public static byte[] Message(ChainedEvent signOff, string contentHash)
    {
        var covered = new
        {
            signOff.Stream,
            signOff.Version,
            signOff.Previous,
            ContentHash = contentHash,
            By = signOff.Data.GetProperty("by"),
            At = signOff.Data.GetProperty("at"),
            Revision = signOff.Data.GetProperty("revision"),
            Statement = signOff.Data.GetProperty("statement"),
            Hep = signOff.Data.GetProperty("hep"),
        };
        return CanonicalJson.Bytes(covered);
    }

    public Seal AsSeal() => new(PublicKey, Signature);
}
