using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Sparhawk.Tests.Suite.CutSets;

/// <summary>Each way of redoing only part of a quantification, against the plain quantifier.</summary>
public class IncrementalPropertyTests
{
    private const string List = "list.csv";
    private const int Cases = 20;

    [Theory]
    [InlineData(Basis.Working)]
    [InlineData(Basis.Signed)]
    public void Results_that_are_derived_from_the_last_never_drift(Basis basis)
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var model = new RandomCase(seed);
            var results = model.Model.Quantify(List, basis);
            for (var edit = 0; edit < 150; edit++)
            {
                model.Edit();
                var earlier = results;
                var earlierTotal = earlier.Total;
                results = results.Under(Valuation.Of(results.Reduced.Hfes, model.Model.View, basis));

                Close(model.SlowTotal(basis), results.Total, 1e-11);
                Assert.Equal(model.Model.Quantify(List, basis).GroupValues, results.GroupValues);
                Assert.Equal(earlierTotal, earlier.Vary(earlier.Valuation));
            }
        }
    }

    [Theory]
    [InlineData(Basis.Working)]
    [InlineData(Basis.Signed)]
    public void A_history_follows_the_total_a_group_a_combination_and_a_cut_set(Basis basis)
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var model = new RandomCase(seed);
            var subjects = SubjectsOf(model, basis);
            List<Follower> Start() =>
                [.. subjects.Select(subject => new Follower(subject.Part, model.Model.View, basis))];

            var followers = Start();
            for (var edit = 0; edit < 150; edit++)
            {
                if (model.Edit() is { } hfe)
                    followers.ForEach(follower => follower.Follow(model.Model.View, hfe));
                else
                    followers = Start();

                foreach (var (subject, follower) in subjects.Zip(followers))
                    Close(model.SlowBound(subject.CutSets, basis), follower.Reading.Value, 1e-11);
                Assert.Equal(model.Model.Quantify(List, basis).Total, followers[0].Reading.Value);
            }
        }
    }

    [Fact]
    public void A_pair_rises_by_what_complete_dependence_would_add()
    {
        var tried = 0;
        foreach (var model in EditedCases(edits: 25))
        {
            var now = model.SlowTotal(Basis.Working);
            double SlowRise(HfeName later, HfeName predecessor)
            {
                model.Complete = (later.Value, predecessor.Value);
                return model.SlowTotal(Basis.Working) - now;
            }

            var pairs = Pairs.All(model.Model.Quantify(List, Basis.Working), rules: []);
            foreach (var pair in pairs.Where(pair => pair.Level is null))
            {
                var tolerance = 1e-12 * (now + pair.Rise!.Value);
                Assert.Equal(SlowRise(pair.Later, pair.Predecessor), pair.Rise.Value, tolerance);
                Assert.Equal(SlowRise(pair.Predecessor, pair.Later), pair.RiseIfReversed!.Value, tolerance);

                string[] both = [pair.Later.Value, pair.Predecessor.Value];
                Assert.Equal(model.CutSets.Count(row => both.All(row.Events.Contains)), pair.CutSets);
                tried++;
            }
        }
        Assert.InRange(tried, 100, int.MaxValue);
    }

    [Fact]
    public void Importance_within_a_group_pins_each_hfe()
    {
        foreach (var model in EditedCases(edits: 60))
        {
            var results = model.Model.Quantify(List, Basis.Working);
            var group = model.CutSets[0].Group;
            var now = model.SlowTotal(Basis.Working, group);
            var rows = Importance.All(results, results.List.FindGroup(group));
            foreach (var row in rows)
            {
                var never = model.SlowTotal(Basis.Working, group, (row.Hfe.Value, 0));
                var always = model.SlowTotal(Basis.Working, group, (row.Hfe.Value, 1));
                Assert.Equal(always - never, row.Birnbaum, 1e-11);
                if (never > 0)
                    Close(now / never, row.RiskReductionWorth);
                else
                    Assert.Null(row.RiskReductionWorth);
            }
            Assert.Equal(rows.Take(2), Importance.Top(results, results.List.FindGroup(group), 2, Work.Unwatched()));
        }
    }

    [Fact]
    public void Monte_carlo_in_vectors_gives_what_one_plain_trial_after_another_does()
    {
        const int Trials = 150;
        const int Seed = 7;
        foreach (var model in EditedCases(edits: 60))
        {
            var results = model.Model.Quantify(List, Basis.Working);
            var random = new MersenneTwister(Seed);
            List<double> totals = [];
            while (totals.Count < Trials)
            {
                foreach (var (hfe, mean) in results.Valuation.Sources.Zip(results.Valuation.Heps))
                {
                    var shape = Uncertainty.Of(mean);
                    model.Drawn[hfe.Value] = shape.Alpha is { } alpha
                        ? Beta.Sample(random, alpha, shape.Beta!.Value)
                        : mean;
                }
                totals.Add(model.SlowTotal(Basis.Working));
            }

            var spread = Propagation.OfValue(results, group: null, Trials, Seed, default);
            totals.Sort();
            Close(totals.Average(), spread.Mean, 1e-11);
            Close(totals[0], spread.Min, 1e-11);
            Close(totals[(Trials / 2) - 1], spread.Median, 1e-11);
            Close(totals[^1], spread.Max, 1e-11);
        }
    }

    [Fact]
    public void A_seed_gives_the_same_result_on_any_number_of_cores()
    {
        var results = EditedCases(edits: 60).Last().Model.Quantify(List, Basis.Working);
        string On(int cores) =>
            Json.Write(
                Propagation.SpreadOfValue(results, group: null, trials: 5_000, seed: 3, new Work(cores, default))
            );

        Assert.Equal(On(cores: 1), On(cores: 2));
        Assert.Equal(On(cores: 1), On(cores: 7));
    }

    private static IEnumerable<RandomCase> EditedCases(int edits)
    {
        for (var seed = 0; seed < Cases; seed++)
        {
            var model = new RandomCase(seed);
            for (var edit = 0; edit < edits; edit++)
                model.Edit();
            yield return model;
        }
    }

    /// <summary>The total comes first.</summary>
    private static List<Followed> SubjectsOf(RandomCase model, Basis basis)
    {
        var results = model.Model.Quantify(List, basis);
        var reduced = results.Reduced;
        var last = model.CutSets[^1];
        List<Followed> subjects =
        [
            new(FollowedPart.Total(reduced)!, model.CutSets),
            new(
                FollowedPart.OfGroup(reduced.Source, reduced.Hfes, last.Group)!,
                model.CutSets.FindAll(row => row.Group == last.Group)
            ),
            new(FollowedPart.OfCutSet(reduced.Source, reduced.Hfes, model.CutSets.Count - 1), [last]),
        ];
        foreach (var combination in Combination.All(results, results.Valuation).Take(2))
            subjects.Add(new(FollowedPart.OfCombination(reduced, combination.Id)!, model.CutSetsOf(combination.Hfes)));
        return subjects;
    }

    private sealed record Followed(FollowedPart Part, List<(string Group, string[] Events)> CutSets);
}
