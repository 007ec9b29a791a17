namespace Sparhawk.Tests.Suite.Method;

public class CalculatorTests
{
    [Theory]
    // Table 4 of the 2016 simulated-HEP paper prints 0.79 and 0.2, and its Table 3 prints 1 twice.
    [InlineData(null, "stress=extreme experience=low procedures=poor ergonomics=missing-misleading", 0.7896)]
    [InlineData(null, "experience=high procedures=incomplete fitness=degraded work-processes=poor", 0.2002)]
    [InlineData(null, "procedures=not-available ergonomics=missing-misleading", 1)]
    [InlineData(null, "experience=high procedures=not-available ergonomics=missing-misleading", 1)]
    // 4 / 4.99, which NUREG/CR-6883 is reported to print as 0.81.
    [InlineData("procedures=incomplete ergonomics=poor complexity=moderately-complex", null, 0.8016)]
    // Two worksheets of the generic PWR.
    [InlineData("stress=high complexity=moderately-complex procedures=diagnostic", "stress=high", 0.022)]
    [InlineData(null, "available-time=barely-adequate stress=high complexity=moderately-complex", 0.03850)]
    [InlineData("", "", 0.011)]
    [InlineData("stress=insufficient-information", null, 0.01)]
    [InlineData("available-time=inadequate experience=high", "", 1)]
    [InlineData(null, "fitness=unfit available-time=expansive", 1)]
    public void Known_answers(string? diagnosis, string? action, double hep) =>
        Close(hep, Sheets.Of(diagnosis, action).Quantify()!.Hep, 2e-4);

    [Theory]
    [InlineData("available-time=barely-adequate stress=high complexity=moderately-complex", 0.04, Formula.Plain)]
    [InlineData("procedures=not-available ergonomics=missing-misleading", 2.5 / 3.499, Formula.Adjusted)]
    // 50 × 10 × 2 is exactly 1, which is not above 1.
    [InlineData("procedures=not-available ergonomics=poor stress=high", 1, Formula.Plain)]
    public void Above_one_adjusts_only_what_exceeds_one(string action, double hep, Formula formula)
    {
        var part = Sheets.Of(null, action, new(Adjustment.AboveOne)).Quantify()!.Action!;
        Close(hep, part.Hep);
        Assert.Equal(formula, part.Formula);
    }

    [Theory]
    [InlineData(Combine.Guidance, "stress=extreme", "procedures=not-available", 0.1)]
    [InlineData(Combine.Guidance, "ergonomics=poor", "", 0.1009)]
    [InlineData(Combine.Sum, "ergonomics=poor", "", 0.101)]
    [InlineData(Combine.Sum, "fitness=unfit", "", 1)]
    [InlineData(Combine.Union, "", "", 0.01099)]
    public void Parts_combine_by_the_setting_and_thresholds_hold_exactly(
        Combine combine,
        string diagnosis,
        string action,
        double hep
    ) => Assert.Equal(hep, Sheets.Of(diagnosis, action, new(Combine: combine)).Quantify()!.Hep);

    [Fact]
    public void The_floor_binds_unless_waived_and_shows_the_value_before_it()
    {
        var sheet = Sheets.Of(null, "available-time=expansive experience=high");
        Assert.Equal((1e-5, 5e-6, true), sheet.Quantify() is { } r ? (r.Hep, r.BeforeFloor, r.Floored) : default);
        Assert.Equal(5e-6, (sheet with { FloorWaiver = Sheets.Why }).Quantify()!.Hep);
        Assert.False(Sheets.Of(null, "available-time=expansive").Quantify()!.Floored);
    }

    [Fact]
    public void In_shutdown_the_analyst_picks_the_expansive_diagnosis_multiplier()
    {
        double Hep(Mode mode, double? picked) =>
            Calculator
                .Calculate(
                    Edition.Current,
                    mode,
                    new(),
                    [Part.Diagnosis],
                    [Edition.Current.Choose(Part.Diagnosis, mode, "available-time", "expansive", picked)]
                )
                .Hep;

        Assert.Equal(
            [1e-4, 1e-3, 3e-4],
            [Hep(Mode.AtPower, null), Hep(Mode.LowPowerShutdown, null), Hep(Mode.LowPowerShutdown, 0.03)]
        );
        Assert.Throws<BadInputException>(() => Hep(Mode.LowPowerShutdown, 0.2));
        Assert.Throws<BadInputException>(() => Hep(Mode.AtPower, 0.03));
        Assert.Equal(1e-5, Sheets.Of(null, "available-time=expansive", mode: Mode.LowPowerShutdown).Quantify()!.Hep);
    }

    [Fact]
    public void A_third_negative_psf_that_lowers_the_hep_is_pointed_out()
    {
        var part = Sheets
            .Of(null, "procedures=not-available ergonomics=missing-misleading stress=high")
            .Quantify()!
            .Action!;
        Close(5 / 5.999, part.Hep);
        Assert.Contains("Stress/stressors at nominal this part would be higher (1.0E+0)", part.Anomaly);
        Assert.StartsWith(
            "1.0E-3 × 2 × 50 × 50 / (1.0E-3 × (5000 − 1) + 1) = 8.33E-1. Adjusted: 3 negative PSFs",
            part.Explanation
        );
        Assert.Null(
            Sheets
                .Of(null, "available-time=barely-adequate stress=high complexity=moderately-complex")
                .Quantify()!
                .Action!.Anomaly
        );
    }

    [Theory]
    [InlineData(Part.Diagnosis, 230_400)]
    [InlineData(Part.Action, 153_600)]
    public void Every_combination_of_levels_gives_a_probability(Part part, int combinations)
    {
        var all = Edition
            .Current.Psfs.Aggregate(
                (IEnumerable<ImmutableArray<Factor>>)
                    [
                        [],
                    ],
                (rows, psf) =>
                    rows.SelectMany(
                        _ => psf.LevelsFor(part),
                        (row, level) => row.Add(new(psf.Id, level.Id, level.On(part)!.Multiplier))
                    )
            )
            .ToList();
        Assert.Equal(combinations, all.Count);
        foreach (var adjustment in Enum.GetValues<Adjustment>())
            Assert.DoesNotContain(all, factors =>
                Calculator.OfPart(Edition.Current, part, factors, adjustment).Hep is not (> 0 and <= 1)
            );
    }

    [Fact]
    public void Random_worksheets_of_any_edition_and_setting_stay_within_the_floor_and_one()
    {
        var random = new Random(20050801);
        for (var i = 0; i < 20_000; i++)
        {
            var edition = random.Pick(Edition.All);
            string Levels(Part part) =>
                string.Join(' ', edition.Psfs.Select(psf => $"{psf.Id}={random.Pick(psf.LevelsFor(part)).Id}"));
            var hep = Sheets
                .Of(
                    Levels(Part.Diagnosis),
                    Levels(Part.Action),
                    new(random.Pick(Enum.GetValues<Adjustment>()), random.Pick(Enum.GetValues<Combine>())),
                    random.Pick(Enum.GetValues<Mode>()),
                    edition.Id
                )
                .Quantify()!
                .Hep;
            Assert.InRange(hep, 1e-5, 1);
            Assert.InRange(random.Pick(Enum.GetValues<DependenceLevel>()).Conditional(hep), hep, 1);
        }
    }
}
