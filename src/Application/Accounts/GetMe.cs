namespace Sparhawk.Application.Accounts;

[Allow]
public sealed record GetMe : IRequest<Account>;

internal sealed class GetMeHandler(Caller caller) : IRequestHandler<GetMe, Account>
{
    public Task<Account> Handle(GetMe request, CancellationToken cancel) => Task.FromResult(caller.Account);
}
