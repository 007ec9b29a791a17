using System.Text.Json.Serialization;

namespace Sparhawk.Application.Cases;

/// <summary>What a command's route and If-Match say. <see cref="Item"/> is the route's last name: a finding, say, or a predecessor.</summary>
public sealed record Target(string Case, string Hfe = "", int? Version = null, string Item = "");

public abstract record Command
{
    [JsonIgnore]
    public Target Target { get; init; } = new("");
}

public abstract record CaseCommand : Command, IRequest<CaseInfo>;

internal sealed class CaseWriter(ICaseStore store, Caller caller)
{
    public Task<CaseInfo> DecideAsync(
        Target target,
        Func<CaseView, IEnumerable<CaseEvent>> decide,
        CancellationToken cancel
    ) =>
        store.WriteAsync(
            target.Case,
            caller.Username,
            async session =>
            {
                var state = session.Case ?? throw CaseStoreExtensions.NoCase(target.Case);
                if (target.Version is { } seen && seen != state.Version)
                    throw new StaleVersionException(
                        $"The case is at version {state.Version}, and you saw version {seen}. Nothing was changed."
                    );
                var view = await session.ViewAsync();
                return CaseInfo.Of(view.After(await session.AppendAsync(decide(view))).Case);
            },
            cancel
        );

    public Task<CaseInfo> DecideAsync(Target target, Func<Case, CaseFact?> decide, CancellationToken cancel) =>
        DecideAsync(
            target,
            view => decide(view.Case) is { } fact ? [new CaseEvent(null, fact)] : Array.Empty<CaseEvent>(),
            cancel
        );
}
