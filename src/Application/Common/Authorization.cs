using System.Reflection;

namespace Sparhawk.Application.Common;

/// <summary>
/// Who may send a request: any of these roles or, with none listed, anyone signed in. A request without it is refused.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class AllowAttribute(params Role[] roles) : Attribute
{
    public IReadOnlyList<Role> Roles { get; } = roles;

    /// <summary>For the requests that establish who someone is.</summary>
    public bool Anonymous { get; set; }
}

/// <summary>Who is asking. Only authentication sets it, so no request can name its own actor.</summary>
public sealed class Caller
{
    public Credential? Credential { get; set; }

    public Account Account => Credential?.Account ?? throw new NotSignedInException("not-signed-in", "Sign in first.");

    public string Username => Account.Username;
}

internal sealed class AuthorizationBehaviour<TRequest, TResponse>(Caller caller)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    private static readonly AllowAttribute? Rule = typeof(TRequest).GetCustomAttribute<AllowAttribute>();

    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancel)
    {
        if (Rule is null)
            throw new InvalidOperationException($"{typeof(TRequest).Name} does not say who may send it.");
        if (!Rule.Anonymous)
            Rule.Demand(caller);
        return next(cancel);
    }
}

public static class AllowRules
{
    public static void Demand(this AllowAttribute rule, Caller caller)
    {
        // This refuses a caller who is not signed in, so it comes first, even where no role is needed.
        var account = caller.Account;
        if (rule.Roles.Count == 0 || rule.Roles.Any(account.Is))
            return;

        var roles = string.Join(" or ", rule.Roles.Select(Kebab.Id));
        throw new NotAllowedException("role-required", $"This needs the role {roles}.");
    }
}
