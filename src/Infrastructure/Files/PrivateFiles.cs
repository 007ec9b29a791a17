using System.Text;

namespace Sparhawk.Infrastructure.Files;

/// <summary>Files that hold secrets, readable by their owner alone. On Windows they rely on their folder's permissions.</summary>
public static class PrivateFiles
{
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public static string CreateFolder(string path) =>
        (
            OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(path)
                : Directory.CreateDirectory(path, Owner | UnixFileMode.UserExecute)
        ).FullName;

    /// <summary>Never over an existing file.</summary>
    public static FileStream Create(string path, FileOptions options = FileOptions.None)
    {
        var settings = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = options,
            BufferSize = 1 << 16,
        };
        if (!OperatingSystem.IsWindows())
            settings.UnixCreateMode = Owner;
        return new(path, settings);
    }

    /// <summary>The file appears whole or not at all.</summary>
    public static void Write(string path, string text)
    {
        var partial = $"{path}.{Guid.NewGuid():n}.partial";
        using (var file = Create(partial))
        {
            file.Write(Encoding.UTF8.GetBytes(text));
            file.Flush(flushToDisk: true);
        }
        File.Move(partial, path, overwrite: false);
    }

    /// <summary>A temporary file that is gone once closed, even if the process is killed.</summary>
    public static FileStream Scratch()
    {
        var path = Path.Combine(Path.GetTempPath(), $"sparhawk-{Guid.NewGuid():n}");
        if (OperatingSystem.IsWindows())
            return Create(path, FileOptions.DeleteOnClose);
        var file = Create(path);
        File.Delete(path);
        return file;
    }

    /// <summary>A scratch file that <paramref name="write"/> has filled, positioned at its start.</summary>
    public static FileStream Scratch(Action<Stream> write) =>
        ScratchAsync(file =>
            {
                write(file);
                return Task.CompletedTask;
            })
            .GetAwaiter()
            .GetResult();

    public static async Task<FileStream> ScratchAsync(Func<Stream, Task> write)
    {
        var file = Scratch();
        try
        {
            await write(file);
            file.Flush();
            file.Position = 0;
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
