namespace Sparhawk.Application.Approvals;

/// <summary>An account of an OpenID Connect provider sends no password, and must have signed in afresh.</summary>
[Allow(Role.Manager)]
public sealed record SignOffResult(string? Statement, string? Password = null) : ApprovalCommand;

internal sealed class SignOffResultHandler(ApprovalWriter writer, IAccountStore accounts, Caller caller)
    : IRequestHandler<SignOffResult, ApprovalView>
{
    public async Task<ApprovalView> Handle(SignOffResult request, CancellationToken cancel)
    {
        if (request.Target.Version is null)
            throw new VersionRequiredException();

        var statement = Justification.Of(request.Statement, "statement");
        await accounts.ConfirmSignerAsync(caller, request.Password, cancel);
        return await writer.DecideAsync(
            request.Target,
            view => Approving.SignOff(view, caller.Username, statement),
            cancel
        );
    }
}
