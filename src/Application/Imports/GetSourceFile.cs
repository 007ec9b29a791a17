namespace Sparhawk.Application.Imports;

[Allow]
public sealed record GetSourceFile(string Case, string Sha256) : IRequest<Download>;

internal sealed class GetSourceFileHandler(ICaseStore store, IModelStore models)
    : IRequestHandler<GetSourceFile, Download>
{
    public async Task<Download> Handle(GetSourceFile request, CancellationToken cancel)
    {
        var file = (await store.CaseAsync(request.Case, null, cancel)).Files.FirstOrDefault(f =>
            f.Sha256 == request.Sha256
        ) ?? throw new NotFoundException("such file in this case");
        return new(file.Name, "application/octet-stream", await models.OpenFileAsync(file, cancel));
    }
}
