using System.Data;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Npgsql;
using Sparhawk.Infrastructure.CutSets;

namespace Sparhawk.Infrastructure.Records;

public sealed record BackupManifest(int Format, DateTime CreatedAt, long Events, ImmutableArray<ZipEntryHash> Entries);

/// <summary>
/// A whole store in one zip: events, stored files, accounts' secrets and the sealing keys. It holds none of Marten's or
/// PostgreSQL's own layouts, so it can be restored under later versions of both.
/// </summary>
public static class Backup
{
    public const int Format = 1;

    private static readonly string[] Tables = ["passwords", "tokens", "cookie_keys", "imports"];

    private const string InsertEvents = """
        with e as (select * from json_to_recordset($1::json)
                   as (chain text, sequence bigint, stream text, version int, type text, data jsonb, previous text, hash text)),
        links as (insert into ledger select chain, sequence, stream, version, (data ->> 'at')::timestamptz, previous, hash from e),
        streams as (insert into mt_streams (id, version) select stream, max(version) from e group by stream
                    on conflict (id) do update set version = excluded.version)
        insert into mt_events (seq_id, id, stream_id, version, data, type, timestamp)
        select nextval('mt_events_sequence'), gen_random_uuid(), stream, version, data, type, (data ->> 'at')::timestamptz from e
        """;

    /// <summary>Reads one snapshot of the database, so writes may go on meanwhile.</summary>
    public static async Task<BackupManifest> WriteAsync(Store store, string path, CancellationToken cancel)
    {
        if (Path.Exists(path))
            throw new StartUpException($"{path} already exists, and a backup never overwrites a file.");
        var partial = $"{path}.{Guid.NewGuid():n}.partial";
        try
        {
            BackupManifest manifest;
            using (var file = PrivateFiles.Create(partial))
            {
                using (var zip = new HashedZip(file))
                    manifest = await FillAsync(store, zip, cancel);
                file.Flush(flushToDisk: true);
            }
            File.Move(partial, path, overwrite: false);
            return manifest;
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }

    /// <summary>Checks every entry against the manifest, before anything is created for the restore.</summary>
    public static BackupManifest Check(string path)
    {
        try
        {
            using var zip = ZipFile.OpenRead(path);
            var manifest = JsonSerializer.Deserialize<BackupManifest>(
                HashedZip.Bytes(zip, HashedZip.Manifest),
                Json.Stored
            );
            if (manifest?.Format > Format)
                throw new StartUpException(
                    $"The backup has format {manifest.Format}, from a newer Sparhawk. This one reads up to format {Format}."
                );
            if (manifest is not { Entries.IsDefault: false } || zip.GetEntry($"tables/{Tables[0]}.jsonl") is null)
                throw new DamagedRecordException("It lacks a backup's contents.");
            HashedZip.Check(zip, manifest.Entries, HashedZip.Manifest);
            return manifest;
        }
        catch (Exception e)
            when (e is InvalidDataException or JsonException or DamagedRecordException or EndOfStreamException)
        {
            throw new StartUpException($"{path} is not a whole Sparhawk backup. {e.Message}");
        }
    }

    /// <summary>Restores a backup that has passed <see cref="Check"/> in one transaction, and only into a store that is empty.</summary>
    public static async Task RestoreAsync(Store store, string path, CancellationToken cancel)
    {
        using var zip = ZipFile.OpenRead(path);
        await using var connection = await store.Source.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.ExecuteAsync($"select pg_advisory_xact_lock({ChainWriter.StoreLock})", [], cancel);
        if (
            await connection.ScalarAsync<bool>(
                "select exists (select from mt_events) or exists (select from ledger)",
                [],
                cancel
            )
        )
            throw new StartUpException(
                "This store is not empty: it already holds records, and a restore never overwrites any. Restore into a new folder or database."
            );

        foreach (var lines in HashedZip.Lines(zip, HashedZip.Events).Chunk(500))
            await connection.ExecuteAsync(InsertEvents, [$"[{string.Join(',', lines)}]"], cancel);
        foreach (var table in Tables)
        {
            foreach (var lines in HashedZip.Lines(zip, $"tables/{table}.jsonl").Chunk(100))
                await connection.ExecuteAsync(
                    $"insert into {table} select * from json_populate_recordset(null::{table}, $1::json)",
                    [$"[{string.Join(',', lines)}]"],
                    cancel
                );
        }
        foreach (var entry in zip.Entries.Where(entry => entry.FullName.StartsWith("blobs/") && entry.Name is not ""))
        {
            await using var packed = entry.Open();
            await Blobs.WriteAsync(connection, Path.GetFileNameWithoutExtension(entry.Name), packed, cancel);
        }
        await Rebuild.WithinAsync(store, transaction, cancel);
        foreach (var entry in zip.Entries.Where(entry => entry.FullName.StartsWith("keys/") && entry.Name is not ""))
        {
            var (target, key) = (
                Path.Combine(PrivateFiles.CreateFolder(store.Keys.Folder), Upload.NameOf(entry.Name)),
                Encoding.UTF8.GetString(HashedZip.Bytes(zip, entry.FullName))
            );
            if (!File.Exists(target))
                PrivateFiles.Write(target, key);
            else if (File.ReadAllText(target) != key)
                throw new StartUpException(
                    $"{target} holds another key than the backup's of that name. Nothing was restored."
                );
        }
        await transaction.CommitAsync(cancel);
        await connection.ExecuteAsync("analyze ledger, mt_events, mt_doc_analysis, mt_doc_case, ratings", [], cancel);
    }

    private static async Task<BackupManifest> FillAsync(Store store, HashedZip zip, CancellationToken cancel)
    {
        await using NpgsqlConnection connection = await store.Source.OpenConnectionAsync(cancel);
        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
        var events = await connection.ScalarAsync<long>("select count(*) from ledger", [], cancel);
        await zip.AddLinesAsync(HashedZip.Events, Ledger.ReadAllAsync(connection, cancel).Select(Json.Write));
        foreach (var table in Tables)
            await zip.AddLinesAsync(
                $"tables/{table}.jsonl",
                connection.RowsAsync($"select to_jsonb(t) from {table} t", [], row => row.GetString(0), cancel)
            );
        foreach (
            var hash in await connection.QueryAsync(
                "select hash from blobs where part = 0 order by hash",
                [],
                row => row.GetString(0),
                cancel
            )
        )
            await zip.AddAsync(
                $"blobs/{hash}.gz",
                entry => Blobs.CopyPackedAsync(connection, hash, entry, cancel),
                CompressionLevel.NoCompression
            );
        // The keys are read last, so that they include any that sealed an event of the snapshot.
        foreach (var key in store.Keys.Files())
            await zip.AddAsync($"keys/{Path.GetFileName(key)}", await File.ReadAllBytesAsync(key, cancel));
        var manifest = new BackupManifest(Format, DateTime.UtcNow, events, [.. zip.Entries]);
        await zip.AddAsync(HashedZip.Manifest, Encoding.UTF8.GetBytes(Json.Write(manifest)));
        return manifest;
    }
}
