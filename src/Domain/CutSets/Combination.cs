using System.Security.Cryptography;
using System.Text;

namespace Sparhawk.Domain.CutSets;

/// <summary>Two or more HFEs that fail together in some cut sets. Its figures are those of a sequence with no exemption.</summary>
public sealed record Combination(
    string Id,
    ImmutableArray<HfeName> Hfes,
    int CutSets,
    double IndependentHep,
    double JointHepBeforeFloor,
    double JointHep,
    bool Floored,
    bool Waived,
    double Value,
    double? Share,
    ImmutableArray<ImmutableArray<HfeName>> UnassessedPairs
)
{
    public static string IdOf(IEnumerable<HfeName> hfes) =>
        Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(' ', hfes.Order().Select(hfe => hfe.Key))))
        )[..16];

    /// <summary>The largest value first.</summary>
    /// <param name="assessed">Whose links count as assessed. The imported basis has none, so it borrows the working ones.</param>
    public static ImmutableArray<Combination> All(Quantification results, Valuation assessed, string? onlyId = null)
    {
        var reduced = results.Reduced;
        var failed = new SetTable();
        var combinationOf = reduced
            .Sets.Select(set => failed.IndexOf(set.Where(literal => !Literal.IsSuccess(literal)).ToArray()))
            .ToArray();
        return
        [
            .. from buckets in Enumerable
                .Range(0, reduced.Buckets.Length)
                .GroupBy(bucket => combinationOf[reduced.Buckets[bucket].Set])
            let set = failed.Sets[buckets.Key]
            where set.Length >= 2
            let hfes = results.Valuation.FailedIn(set)
            let id = IdOf(hfes)
            where onlyId is null || id == onlyId
            let joint = results.JointOfSet(reduced.Buckets[buckets.First()].Set)
            let value = results.ValueOfBuckets(buckets)
            orderby value descending, id
            select new Combination(
                id,
                hfes,
                buckets.Sum(bucket => reduced.Buckets[bucket].Count),
                joint.Independent,
                joint.BeforeFloor,
                joint.Hep,
                joint.Floored,
                results.Valuation.Waived.Contains(id),
                value,
                results.Total > 0 ? value / results.Total : null,
                [
                    .. Pairs
                        .Within(set)
                        .Where(pair => assessed.LinkBetween(pair.First, pair.Second) is null)
                        .Select(pair =>
                            ImmutableArray.Create(assessed.Terms[pair.First].Name, assessed.Terms[pair.Second].Name)
                        ),
                ]
            ),
        ];
    }
}
