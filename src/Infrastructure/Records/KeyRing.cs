using System.Security.Cryptography;

namespace Sparhawk.Infrastructure.Records;

/// <summary>
/// The sealing keys, as PEM files in a folder outside the database. The last by name seals, and the others stay so that
/// their seals are still known as ours. The folder is read at each use, so a rotation needs no restart.
/// </summary>
public sealed class KeyRing(string folder)
{
    private const int FingerprintDigitsInName = 8;

    public string Folder => folder;

    public IReadOnlyList<string> Files()
    {
        if (!Directory.Exists(folder))
            return [];

        return [.. Directory.GetFiles(folder, "*.pem").Order(StringComparer.Ordinal)];
    }

    public IReadOnlyList<string> Fingerprints() => [.. Files().Select(FingerprintOf)];

    /// <summary>The fingerprint of the key that seals, which is made if there is none.</summary>
    public string Current()
    {
        var files = Files();
        return files.Count > 0 ? FingerprintOf(files[^1]) : Rotate();
    }

    public string Rotate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var fingerprint = Seal.FingerprintOf(key.ExportSubjectPublicKeyInfo());

        var name = NameThatSortsLast(fingerprint);
        var path = Path.Combine(PrivateFiles.CreateFolder(folder), name);
        PrivateFiles.Write(path, key.ExportPkcs8PrivateKeyPem());
        return fingerprint;
    }

    public Seal Sign(byte[] message)
    {
        // Makes the first key if there is none.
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
        catch (Exception error) when (error is ArgumentException or CryptographicException)
        {
            key.Dispose();
            throw new StartUpException($"{Path.GetFileName(file)} in the keys folder is not an ECDSA key in PEM form.");
        }
    }

    private string NameThatSortsLast(string fingerprint)
    {
        var shortFingerprint = fingerprint[..FingerprintDigitsInName];
        var name = $"seal-{DateTime.UtcNow:yyyyMMdd'T'HHmmssfffffff}-{shortFingerprint}.pem";

        var files = Files();
        if (files.Count == 0)
            return name;

        // The time is not enough if the clock was set back, or if someone named a key by hand.
        var lastName = Path.GetFileName(files[^1]);
        if (string.CompareOrdinal(lastName, name) > 0)
            return $"{Path.GetFileNameWithoutExtension(lastName)}_{name}";

        return name;
    }
}
