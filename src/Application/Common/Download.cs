namespace Sparhawk.Application.Common;

/// <summary>A finished file. Whoever sends it disposes of the stream.</summary>
public sealed record Download(string Name, string ContentType, Stream Content);
