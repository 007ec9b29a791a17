namespace Sparhawk.Application.Imports;

[Allow]
public sealed record GetSourceFile(string Case, string Sha256) : IRequest<Download>;

internal sealed class GetSourceFileHandler(ICaseStore store, IModelStore models)
    : IRequestHandler<GetSourceFile, Download>
{
    public async Task<Download> Handle(GetSourceFile request, CancellationToken cancel)
    {
        var state = await store.CaseAsync(request.Case, asOf: null, cancel);
        var file = state.Files.FirstOrDefault(source => source.Sha256 == request.Sha256);
        if (file is null)
            throw new NotFoundException("such file in this case");

        var content = await models.OpenFileAsync(file, cancel);
        return new Download(file.Name, "application/octet-stream", content);
    }
}
