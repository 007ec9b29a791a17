namespace Sparhawk.Tests.Suite.Method;

/// <summary>Against Tables I to III of Boring and Blackman 2007.</summary>
public class EditionTests
{
    [Theory]
    [InlineData(
        "available-time",
        "inadequate 1 1; barely-adequate 0.1 0.01; nominal 0.01 0.001; extra 0.001 0.0001; expansive 0.0001 0.00001"
    )]
    [InlineData("stress", "extreme 0.05 0.005; high 0.02 0.002; nominal 0.01 0.001")]
    [InlineData(
        "complexity",
        "highly-complex 0.05 0.005; moderately-complex 0.02 0.002; nominal 0.01 0.001; obvious-diagnosis 0.001 -"
    )]
    // The table prints 0.05 for high experience beside its multiplier of 0.5, which is a slip.
    [InlineData("experience", "low 0.1 0.003; nominal 0.01 0.001; high 0.005 0.0005")]
    [InlineData(
        "procedures",
        "not-available 0.5 0.05; incomplete 0.2 0.02; poor 0.05 0.005; nominal 0.01 0.001; diagnostic 0.005 -"
    )]
    [InlineData("ergonomics", "missing-misleading 0.5 0.05; poor 0.1 0.01; nominal 0.01 0.001; good 0.005 0.0005")]
    [InlineData("fitness", "unfit 1 1; degraded 0.05 0.005; nominal 0.01 0.001")]
    [InlineData("work-processes", "poor 0.02 0.005; nominal 0.01 0.001; good 0.008 0.0005")]
    public void Table_III_for_2005_and_1999(string psf, string rows)
    {
        Check(SparH2005.Id, psf, $"{rows}; insufficient-information 0.01 0.001");
        Check(SparHra1999.Id, psf, $"{rows.Replace("incomplete 0.2 0.02; ", "")}; insufficient-information 0.01 0.001");
    }

    [Theory]
    [InlineData(
        "complexity-stress-workload",
        "high-threat-inadequate-time 1 1; low-threat-inadequate-time 1 1; high-threat-adequate-time 0.05 0.005; "
            + "high-threat-expansive-time 0.02 0.002; low-threat-adequate-time 0.01 0.001; "
            + "low-threat-expansive-time 0.01 0.001"
    )]
    [InlineData(
        "experience",
        "low-experience-poor-training 0.1 0.01; high-experience-poor-training 0.05 0.005; "
            + "low-experience-good-training 0.01 0.001; high-experience-good-training 0.005 0.0005"
    )]
    [InlineData("procedures", "absent 0.1 0.01; poor 0.05 0.005; good 0.01 0.001")]
    [InlineData(
        "ergonomics",
        "old-plant-poor 0.05 0.005; retrofit-plant-poor 0.03 0.003; new-plant-poor 0.02 0.002; "
            + "old-plant-good 0.01 0.001; retrofit-plant-good 0.007 0.0007; new-plant-good 0.004 0.0004"
    )]
    [InlineData("fitness", "unfit 0.25 0.025; fit 0.01 0.001")]
    [InlineData("crew-dynamics", "poor 0.1 0.01; good 0.01 0.001")]
    public void Table_I_for_1995(string psf, string rows) => Check(AspHra1995.Id, psf, rows);

    [Fact]
    public void The_1995_edition_is_capped_and_never_adjusted()
    {
        Assert.Equal(
            0.5,
            Sheets
                .Of(null, "procedures=absent crew-dynamics=poor ergonomics=old-plant-poor", edition: AspHra1995.Id)
                .Quantify()!
                .Hep
        );
        Assert.Equal(
            1,
            Sheets
                .Of(
                    "procedures=absent crew-dynamics=poor ergonomics=old-plant-poor",
                    null,
                    new(Adjustment.AboveOne),
                    edition: AspHra1995.Id
                )
                .Quantify()!
                .Hep
        );
        Assert.Throws<BadInputException>(() => Edition.Of(SparHra1999.Id).RequireMode(Mode.LowPowerShutdown));
    }

    [Theory]
    [InlineData("complexity-stress-workload=low-threat-inadequate-time", "available-time=inadequate")]
    [InlineData(
        "complexity-stress-workload=low-threat-adequate-time",
        "available-time=nominal stress=nominal complexity=nominal"
    )]
    [InlineData("complexity-stress-workload=low-threat-expansive-time", "available-time=expansive")]
    [InlineData(
        "experience=low-experience-poor-training procedures=absent ergonomics=old-plant-poor fitness=unfit "
            + "crew-dynamics=poor",
        "experience=low procedures=not-available ergonomics=poor fitness=unfit work-processes=poor"
    )]
    [InlineData(
        "experience=low-experience-good-training procedures=good ergonomics=old-plant-good fitness=fit "
            + "crew-dynamics=good",
        "experience=nominal procedures=nominal ergonomics=nominal fitness=nominal work-processes=nominal"
    )]
    [InlineData(
        "experience=high-experience-good-training procedures=poor ergonomics=new-plant-good",
        "experience=high procedures=poor ergonomics=good"
    )]
    [InlineData(
        "complexity-stress-workload=high-threat-adequate-time experience=high-experience-poor-training "
            + "ergonomics=retrofit-plant-good",
        ""
    )]
    public void Table_II_carries_1995_forward_as_a_new_revision(string from, string to)
    {
        var old = Sheets.Draft(Sheets.Of(null, from, edition: AspHra1995.Id));
        var carried = old.After(Editing.CarryForward(old, Sheets.Why, new()));
        Assert.Equal(to, string.Join(' ', carried.Worksheet.Ratings.Select(rating => $"{rating.Psf}={rating.Level}")));
        Assert.Equal((SparH2005.Id, 2), (carried.Worksheet.Edition, carried.Revision));
        Broken("current-edition", () => Editing.CarryForward(carried, Sheets.Why, new()));
    }

    [Theory]
    [InlineData("available-time", "barely-adequate", "THERP Table 20-1, item 3")]
    [InlineData("complexity", "highly-complex", "THERP Table 20-23, item 6")]
    [InlineData("ergonomics", "poor", "THERP Table 20-13, item 5")]
    [InlineData("fitness", "degraded", "HEART")]
    [InlineData("work-processes", "good", "CREAM")]
    [InlineData("procedures", "diagnostic", "Expert judgment")]
    public void Levels_say_where_they_come_from(string psf, string level, string source) =>
        Assert.StartsWith(source, Edition.Current.RequirePsf(psf).FindLevel(level)!.Provenance);

    private static void Check(string edition, string psf, string rows)
    {
        var factor = Edition.Of(edition).RequirePsf(psf);
        string Hep(Level level, Part part) =>
            level.On(part) is null
                ? "-"
                : Calculator
                    .Calculate(Edition.Of(edition), Mode.AtPower, new(), [part], [new(part, psf, level.Id)])
                    .Hep.ToString("0.#####");
        Assert.Equal(
            rows,
            string.Join(
                "; ",
                factor.Levels.Select(level => $"{level.Id} {Hep(level, Part.Diagnosis)} {Hep(level, Part.Action)}")
            )
        );
    }
}
