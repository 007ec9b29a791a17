namespace Sparhawk.Application.Cases;

/// <summary>How many cases have analyses in just these statuses.</summary>
public sealed record CaseCount(IReadOnlyCollection<Status> Statuses, int Cases);

public interface ICaseCounts
{
    /// <summary>Of every case in the store.</summary>
    Task<IReadOnlyList<CaseCount>> ByStatusesAsync(CancellationToken cancel);
}
