using System.Security.Cryptography;

namespace Sparhawk.Domain.Records;

/// <summary>An ECDSA P-256 signature over SHA-256, with the public key that checks it. Both are in base64.</summary>
public sealed record Seal(string PublicKey, string Signature)
{
    public static Seal Make(ECDsa key, byte[] message) =>
        new(
            Convert.ToBase64String(key.ExportSubjectPublicKeyInfo()),
            Convert.ToBase64String(key.SignData(message, HashAlgorithmName.SHA256))
        );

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
        catch (Exception e) when (e is CryptographicException or FormatException or ArgumentNullException)
        {
            return false;
        }
    }
}

public sealed record SignOffSeal(string ContentHash, string PublicKey, string Signature)
{
    /// <summary>What the seal covers: the signer, time, statement and HEP, the content, and this very place in the chain.</summary>
    public static byte[] Message(ChainedEvent signOff, string contentHash) =>
        CanonicalJson.Bytes(
            new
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
            }
        );

    public Seal AsSeal() => new(PublicKey, Signature);
}
