namespace Sparhawk.Tests.Suite.CutSets;

public class QuantifierPropertyTests
{
    public static TheoryData<int> Seeds => [1, 2, 3, 4];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_reduced_list_gives_what_the_plain_quantifier_does_after_every_edit(int seed)
    {
        for (var run = 0; run < 10; run++)
        {
            var model = new RandomCase((seed * 100) + run);
            for (var edit = 0; edit < 60; edit++)
            {
                model.Edit();
                var basis = (Basis)(edit % 3);
                var results = model.Model.Quantify("list.csv", basis);
                Close(model.SlowTotal(basis), results.Total, 1e-11);
                foreach (var (group, value) in results.List.Groups.Zip(results.GroupValues))
                    Close(model.SlowTotal(basis, group.Name), value, 1e-11);

                var rows = new CutSetRanking(results, CutSetFilter.None).From(0).ToList();
                Assert.Equal(model.CutSets.Count, rows.Select(row => row.Id).Distinct().Count());
                Assert.All(rows.Zip(rows.Skip(1)), pair =>
                    Assert.True(pair.First.Value >= pair.Second.Value * (1 - 1e-12))
                );
                foreach (var row in rows)
                {
                    Close(model.SlowValue((row.Group, [.. row.Events]), basis), row.Value, 1e-11);
                    Close(model.Slowly((row.Group, [.. row.Events]), basis).Joint ?? -1, row.JointHep ?? -1, 1e-11);
                }
            }

            foreach (var row in Importance.All(model.Model.Quantify("list.csv", Basis.Working)))
            {
                var now = model.SlowTotal(Basis.Working);
                var never = model.SlowTotal(Basis.Working, null, (row.Hfe.Value, 0));
                var always = model.SlowTotal(Basis.Working, null, (row.Hfe.Value, 1));
                Assert.Equal(always - never, row.Birnbaum, 1e-11);
                if (now > 0)
                    Assert.Equal((now - never) / now, row.FussellVesely!.Value, 1e-9);
                if (now > 0)
                    Close(always / now, row.RiskAchievementWorth);
                if (never > 0)
                    Close(now / never, row.RiskReductionWorth);
            }
        }
    }

    [Fact]
    public void Monte_carlo_meets_closed_forms()
    {
        var model = Samples.Read(
            new CaseSettings().With(new(JointFloor: 0)),
            Samples.Utf8("events.csv", "name,probability\nA-XHE-1,0.5\nA-XHE-2,0.01\nA-XHE-3,1\nHW,1e-6\nHW2,1e-6"),
            Samples.Utf8(
                "list.csv",
                "group,events\nONE,HW * A-XHE-1\nTWICE,HW * A-XHE-1\nTWICE,HW2 * A-XHE-1\n"
                    + "PAIR,A-XHE-1 * A-XHE-2\nSURE,HW * A-XHE-3"
            )
        );
        var results = model.Quantify("list.csv", Basis.Working);
        Spread Of(string group, int seed = 1) =>
            Propagation.OfValue(results, results.List.FindGroup(group), 100_000, seed, default);

        // An HEP of one half has the arcsine distribution. One draw serves both cut sets of TWICE, so its percentiles
        // simply double.
        foreach (var (group, scale) in new[] { ("ONE", 1e-6), ("TWICE", 2e-6) })
        {
            var spread = Of(group);
            Close(scale * 0.5, spread.Mean, 0.01);
            Close(scale * Math.Pow(Math.Sin(Math.PI * 0.025), 2), spread.P05, 0.08);
            Close(scale * Math.Pow(Math.Sin(Math.PI * 0.475), 2), spread.P95, 0.002);
        }
        Close(0.5 * 0.01, Of("PAIR").Mean, 0.02);
        Assert.Equal(Of("SURE").Min, Of("SURE").Max);
        Assert.Equal(Of("ONE").Mean, Of("ONE").Mean);
        Assert.NotEqual(Of("ONE").Mean, Of("ONE", 2).Mean);
    }
}
