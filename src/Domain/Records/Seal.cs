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
