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
            request.Title,
            request.Plant,
            request.Kind,
            request.Reference,
            request.Date,
            request.Narrative,
            request.BasedOn is null ? CaseKind.BaseModel : CaseKind.Event
        );
        if (request.Settings?.ReviewerMaySign == true && !caller.Account.Is(Role.Manager))
            throw new NotAllowedException("role-required", "Only a manager may let a case's reviewer sign.");
        var source = request.BasedOn is null
            ? null
            : await store.FindTimelineAsync(request.BasedOn, null, cancel)
                ?? throw new BadInputException("basedOn", $"there is no case {Text.Quote(request.BasedOn)}.");

        // Letting the reviewer sign is a manager's decision about one case, so it is not inherited.
        var settings = (source?.Now.Case.Settings ?? new()) with { ReviewerMaySign = false };
        var opened = new CaseOpened(key, details, settings.With(request.Settings, "settings."), source?.Now.Case.Key);
        return await store.WriteAsync(
            key,
            caller.Username,
            async session =>
            {
                if (session.Case is not null)
                    throw new RuleException("case-exists", $"There is already a case {session.Case.Key}.");
                var stored = await session.AppendAsync(
                    source?.Now.CopyInto(opened, source.Entries[^1].Sequence) ?? [new(null, opened)]
                );
                return CaseInfo.Of(stored.Select(e => e.Fact).OfType<CaseFact>().Aggregate((Case?)null, Case.Evolve)!);
            },
            cancel
        );
    }
}
