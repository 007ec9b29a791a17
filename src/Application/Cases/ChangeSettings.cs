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
        writer.DecideAsync(
            request.Target,
            (CaseView view) =>
            {
                var settings = view.Case.Settings.With(
                    new(
                        request.Adjustment,
                        request.Combine,
                        request.JointFloor,
                        request.HfePatterns,
                        request.HfeExclusions,
                        request.ReviewerMaySign
                    )
                );
                var reason = Justification.IfGiven(request.Reason, "reason");
                if (Json.Same(settings, view.Case.Settings))
                    return [];
                return view.Active()
                    .Where(analysis => analysis.Status == Status.Draft)
                    .SelectMany(analysis =>
                        Reviewing
                            .CatchUp(analysis, settings.Method())
                            .Select(fact => new CaseEvent(analysis.Hfe, fact with { Origin = Origin.CaseSettings }))
                    )
                    .Append(new(null, new CaseSettingsChanged(settings, reason)));
            },
            cancel
        );
}
