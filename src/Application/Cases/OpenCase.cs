namespace Sparhawk.Application.Cases;

[Allow(Role.Analyst, Role.Manager)]
public sealed record OpenCase(string? Key, string? Title, string? Plant) : IRequest<CaseInfo>
{
    /// <summary>base-model, event or condition.</summary>
    public string? Kind { get; init; }

    public string? BasedOn { get; init; }

    public SettingsInput? Settings { get; init; }

    public string? Reference { get; init; }

    public DateOnly? Date { get; init; }

    public string? Narrative { get; init; }
}

internal sealed class OpenCaseHandler(ICaseStore store, Caller caller) : IRequestHandler<OpenCase, CaseInfo>
{
    public async Task<CaseInfo> Handle(OpenCase request, CancellationToken cancel)
    {
        var key = Case.KeyOf(request.Key);
        var details = CaseDetails.Of(
            title: request.Title,
            plant: request.Plant,
            kind: request.Kind,
            reference: request.Reference,
            date: request.Date,
            narrative: request.Narrative,
            usualKind: request.BasedOn is null ? CaseKind.BaseModel : CaseKind.Event
        );
        if (request.Settings?.ReviewerMaySign == true && !caller.Account.Is(Role.Manager))
            throw new NotAllowedException("role-required", "Only a manager may let a case's reviewer sign.");

        var baseTimeline = await BaseTimelineAsync(request.BasedOn, cancel);
        var baseCase = baseTimeline?.Now.Case;
        if (baseCase is not null)
            CaseUpkeep.RefuseIfArchived(baseCase);

        var settings = InheritedSettings(baseCase).With(request.Settings, prefix: "settings.");
        var opened = new CaseOpened(key, details, settings, BasedOn: baseCase?.Key);

        return await store.WriteAsync(
            key,
            caller.Username,
            session => OpenUnderLockAsync(session, opened, baseTimeline),
            cancel
        );
    }

    private async Task<Timeline?> BaseTimelineAsync(string? basedOn, CancellationToken cancel)
    {
        if (basedOn is null)
            return null;

        return await store.FindTimelineAsync(basedOn, asOf: null, cancel)
            ?? throw new BadInputException("basedOn", $"there is no case {Text.Quote(basedOn)}.");
    }

    // Letting the reviewer sign is a manager's decision about one case, so it is not inherited.
    private static CaseSettings InheritedSettings(Case? baseCase)
    {
        var settings = baseCase?.Settings ?? new CaseSettings();
        return settings with { ReviewerMaySign = false };
    }

    private static async Task<CaseInfo> OpenUnderLockAsync(
        ICaseSession session,
        CaseOpened opened,
        Timeline? baseTimeline
    )
    {
        if (session.Case is not null)
            throw new RuleException("case-exists", $"There is already a case {session.Case.Key}.");

        var events = baseTimeline is null
            ? [new CaseEvent(Hfe: null, opened)]
            : Inheriting.Copy(new BaseSnapshot(baseTimeline), opened);
        var stored = await session.AppendAsync(events);

        var caseFacts = stored.Select(storedEvent => storedEvent.Fact).OfType<CaseFact>();
        return CaseInfo.Of(CaseStoreExtensions.Replay(caseFacts)!);
    }
}
