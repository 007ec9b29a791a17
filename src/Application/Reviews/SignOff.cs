namespace Sparhawk.Application.Reviews;

/// <summary>An account of an OpenID Connect provider sends no password, and must have signed in afresh.</summary>
[Allow(Role.Manager)]
public sealed record SignOff(string? Statement, string? Password = null) : AnalysisCommand;

internal sealed class SignOffHandler(AnalysisWriter writer, IAccountStore accounts, Caller caller)
    : IRequestHandler<SignOff, AnalysisView>
{
    public async Task<AnalysisView> Handle(SignOff request, CancellationToken cancel)
    {
        if (request.Target.Version is null)
            throw new VersionRequiredException();

        var statement = Justification.Of(request.Statement, "statement");
        await accounts.ConfirmSignerAsync(caller, request.Password, cancel);
        return await writer.DecideAsync(request.Target, Decide, cancel);

        IEnumerable<AnalysisFact> Decide(Analysis analysis, Case state) =>
            Reviewing.SignOff(analysis, caller.Username, statement, state.Settings.ReviewerMaySign);
    }
}
