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
        var drafts = view.Active().Where(analysis => analysis.Status == Status.Draft);

        // An untouched copy may have the older settings that its original was signed under. It keeps them through a
        // change that is not about the method, so that it goes on equalling its original.
        var keepsMethod = settings.Method() == view.Case.Settings.Method();
        var following = drafts.Where(draft => !(keepsMethod && draft.IsInherited()));
        return Inheriting.CatchUp(following, settings.Method()).Append(changed);
    }
}
