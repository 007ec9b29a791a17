namespace Sparhawk.Application.Cases;

/// <summary>What is left out stays as it is.</summary>
[Allow(Role.Manager)]
public sealed record ChangeSettings(
    Adjustment? Adjustment = null,
    Combine? Combine = null,
    double? JointFloor = null,
    IReadOnlyList<string?>? HfePatterns = null,
    IReadOnlyList<string?>? HfeExclusions = null,
    bool? ReviewerMaySign = null,
    string? Reason = null
) : CaseCommand;

internal sealed class ChangeSettingsHandler(CaseWriter writer) : IRequestHandler<ChangeSettings, CaseInfo>
{
    public Task<CaseInfo> Handle(ChangeSettings request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (CaseView view) => Decide(request, view), cancel);

    private static IEnumerable<CaseEvent> Decide(ChangeSettings request, CaseView view)
    {
        var input = new SettingsInput(
            Adjustment: request.Adjustment,
            Combine: request.Combine,
            JointFloor: request.JointFloor,
            HfePatterns: request.HfePatterns,
            HfeExclusions: request.HfeExclusions,
            ReviewerMaySign: request.ReviewerMaySign
        );
        var settings = view.Case.Settings.With(input);
        var reason = Justification.IfGiven(request.Reason, "reason");
        if (Json.Same(settings, view.Case.Settings))
            return [];

        var changed = new CaseEvent(Hfe: null, new CaseSettingsChanged(settings, reason));
        return CatchUpDrafts(view, settings.Method()).Append(changed);
    }

    private static IEnumerable<CaseEvent> CatchUpDrafts(CaseView view, MethodSettings settings)
    {
        var drafts = view.Active().Where(analysis => analysis.Status == Status.Draft);
        foreach (var draft in drafts)
        {
            foreach (var fact in Reviewing.CatchUp(draft, settings))
                yield return new CaseEvent(draft.Hfe, fact with { Origin = Origin.CaseSettings });
        }
    }
}
