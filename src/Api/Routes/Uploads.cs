using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Sparhawk.Infrastructure.Imports;

namespace Sparhawk.Api.Routes;

/// <summary>Streams a multipart body's files to disk, so that their size never counts against memory.</summary>
internal static class Uploads
{
    private const int MostFiles = 200;

    public static RouteHandlerBuilder TakesFiles(this RouteHandlerBuilder route) =>
        route.Accepts<FileParts>("multipart/form-data");

    public static async Task<List<IUpload>> ReceiveAsync(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            ImportReader.MostBytes;
        var boundary = MediaTypeHeaderValue.TryParse(context.Request.ContentType, out var type)
            ? HeaderUtilities.RemoveQuotes(type.Boundary).Value
            : null;
        if (boundary is not { Length: > 0 and <= 200 })
            throw new BadInputException("files", "send multipart/form-data, with each file as a part named 'files'.");
        var (reader, files) = (new MultipartReader(boundary, context.Request.Body, 1 << 16), new List<IUpload>());
        try
        {
            while (await reader.ReadNextSectionAsync(context.RequestAborted) is { } section)
            {
                if (section.AsFileSection() is not { } file)
                    continue;
                if (files.Count == MostFiles)
                    throw new TooLargeException($"An upload may have {MostFiles} files. Put them in a zip.");
                files.Add(await Upload.ReceiveAsync(file.FileName, section.Body, context.RequestAborted));
            }
            return files;
        }
        catch (Exception e)
        {
            files.ForEach(file => file.Dispose());
            if (
                e is InvalidDataException
                || (e is IOException and not BadHttpRequestException && e.Message.StartsWith("Unexpected end"))
            )
                throw new BadInputException("files", $"the multipart body is malformed or was cut short. {e.Message}");
            throw;
        }
    }

    /// <summary>Describes the body for the API reference.</summary>
    internal sealed record FileParts(IFormFileCollection Files);
}
