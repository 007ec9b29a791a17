using System.Text;

namespace Sparhawk.Api.Demo;

/// <summary>Sends requests as one of the demo's people, at a time in the past.</summary>
internal sealed class DemoStage(IServiceProvider services, Store store, CancellationToken cancel)
{
    private readonly DateTime today = DateTime.UtcNow.Date;

    public DateOnly Day => DateOnly.FromDateTime(store.Backdate!.Value);

    public void DaysAgo(int days) => store.Backdate = today.AddDays(-days).AddHours(9);

    public async Task<T> AsAsync<T>(string username, IRequest<T> request)
    {
        store.Backdate += TimeSpan.FromMinutes(7);
        await using var scope = services.CreateAsyncScope();
        scope.ServiceProvider.GetRequiredService<Caller>().Credential = new(
            DemoStore.Accounts.First(account => account.Username == username)
        );
        return await scope.ServiceProvider.GetRequiredService<ISender>().Send(request, cancel);
    }

    public async Task DoAsync(string username, string caseKey, string hfe, AnalysisCommand command, string item = "")
    {
        int? version = command is Review or SignOff
            ? (await AsAsync(username, new GetAnalysis(caseKey, hfe))).Version
            : null;
        await AsAsync(username, command with { Target = new(caseKey, hfe, version, item) });
    }

    public async Task ImportAsync(string username, string caseKey, params (string Name, string Text)[] files)
    {
        var uploads = new List<IUpload>();
        foreach (var (name, text) in files)
            uploads.Add(await Upload.ReceiveAsync(name, new MemoryStream(Encoding.UTF8.GetBytes(text)), cancel));
        var job = await AsAsync(username, new StartImport(caseKey, uploads));
        for (
            var jobs = services.GetRequiredService<IImportJobs>();
            job.State == ImportState.Running;
            job = (await jobs.ListAsync(caseKey, job.Id, cancel))[0]
        )
            await Task.Delay(50, cancel);
        if (job.State == ImportState.Failed)
            throw new BadFileException(job.Problems);
    }
}
