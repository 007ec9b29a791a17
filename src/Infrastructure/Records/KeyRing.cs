using System.Security.Cryptography;

namespace Sparhawk.Infrastructure.Records;

/// <summary>
/// The sealing keys, as PEM files in a folder outside the database. The last by name seals, and the others stay so that
/// their seals are still known as ours. The folder is read at each use, so a rotation needs no restart.
/// </summary>
public sealed class KeyRing(string folder)
{
    public string Folder => folder;

    public IReadOnlyList<string> Files() =>
        Directory.Exists(folder) ? [.. Directory.GetFiles(folder, "*.pem").Order(StringComparer.Ordinal)] : [];

    public IReadOnlyList<string> Fingerprints() => [.. Files().Select(FingerprintOf)];

    /// <summary>The fingerprint of the key that seals, which is made if there is none.</summary>
    public string Current() => Files() is [.., var last] ? FingerprintOf(last) : Rotate();

    public string Rotate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var fingerprint = Seal.FingerprintOf(key.ExportSubjectPublicKeyInfo());
        var name = $"seal-{DateTime.UtcNow:yyyyMMdd'T'HHmmssfffffff}-{fingerprint[..8]}.pem";
        if (Files() is [.., var last] && string.CompareOrdinal(Path.GetFileName(last), name) > 0)
            name = $"{Path.GetFileNameWithoutExtension(last)}_{name}";
        PrivateFiles.Write(Path.Combine(PrivateFiles.CreateFolder(folder), name), key.ExportPkcs8PrivateKeyPem());
        return fingerprint;
    }

    public Seal Sign(byte[] message)
    {
        Current();
        using var key = Load(Files()[^1]);
        return Seal.Make(key, message);
    }

    private static string FingerprintOf(string file)
    {
        using var key = Load(file);
        return Seal.FingerprintOf(key.ExportSubjectPublicKeyInfo());
    }

    private static ECDsa Load(string file)
    {
        var key = ECDsa.Create();
        try
        {
            key.ImportFromPem(File.ReadAllText(file));
            return key;
        }
        catch (Exception e) when (e is ArgumentException or CryptographicException)
        {
            key.Dispose();
            throw new StartUpException($"{Path.GetFileName(file)} in the keys folder is not an ECDSA key in PEM form.");
        }
    }
}
