namespace Sparhawk.Tests.Suite.Method;

public class AdvisoryTests
{
    [Theory]
    [InlineData(30, 5, 20, 10, "inadequate", "nominal")]
    [InlineData(35, 5, 20, 10, "barely-adequate", "nominal")]
    [InlineData(0.6, 0.1, 0.3, 0.2, "barely-adequate", "nominal")]
    // The guidance's own example: twice the need, but not over 30 minutes.
    [InlineData(45, 5, 14, 10, "nominal", "nominal")]
    [InlineData(55, 5, 25, 10, "extra", "nominal")]
    [InlineData(120, 5, 25, 10, "expansive", "nominal")]
    [InlineData(120, 5, null, 10, "nominal", "nominal")]
    [InlineData(12, 5, 1, 10, "inadequate", "inadequate")]
    public void The_action_takes_its_time_first_and_diagnosis_gets_the_rest(
        double window,
        double delay,
        object? diagnose,
        double act,
        string diagnosis,
        string action
    ) =>
        Assert.Equal(
            [diagnosis, action],
            new Timing(window, delay, diagnose is null ? null : Convert.ToDouble(diagnose), act)
                .Suggest([Part.Diagnosis, Part.Action])
                .Select(s => s.Level)
        );

    [Theory]
    [InlineData(2, "barely-adequate")]
    [InlineData(9.9, "nominal")]
    [InlineData(10, "extra")]
    [InlineData(100, "expansive")]
    public void An_action_alone_is_judged_by_its_ratio(double window, string level) =>
        Assert.Equal(level, new Timing(window, 0, null, 2).Suggest([Part.Action]).Single().Level);

    [Theory]
    [InlineData("", "", "")]
    [InlineData(null, "", "part-left-out §2")]
    [InlineData(
        "",
        "available-time=barely-adequate complexity=moderately-complex",
        "double-counting-available-time §3.1"
    )]
    [InlineData("", "available-time=barely-adequate stress=high", "double-counting-available-time §3.2")]
    [InlineData("", "experience=low complexity=moderately-complex", "double-counting-experience §3.3")]
    [InlineData("stress=high", "available-time=barely-adequate", "")]
    [InlineData("procedures=diagnostic", "", "exceptional-credit §3.5")]
    [InlineData("complexity=obvious-diagnosis", "", "exceptional-credit §3.3")]
    [InlineData("", "work-processes=good", "exceptional-credit §3.8")]
    [InlineData("available-time=extra", "", "time-credit-without-estimate §3.1")]
    [InlineData("procedures=incomplete", "", "hep-outside-range §6")]
    [InlineData(
        null,
        "available-time=expansive experience=high",
        "part-left-out §2, hep-outside-range §6, floor-binds §6"
    )]
    public void Each_advisory_names_its_section(string? diagnosis, string? action, string expected) =>
        Assert.Equal(expected, Codes(Sheets.Of(diagnosis, action)));

    [Fact]
    public void Time_ratings_are_set_against_the_timing()
    {
        Assert.Equal(
            "time-contradicts-timing §3.1, time-credit-within-30-minutes §3.1",
            Codes(Sheets.Of("available-time=extra", "") with { Timing = new(45, 5, 14, 10) })
        );
        Assert.Equal(
            "",
            Codes(Sheets.Of("available-time=nominal", "available-time=nominal") with { Timing = new(120, 5, 25, 10) })
        );
    }

    [Fact]
    public void One_text_for_two_drivers_is_noticed_and_an_answer_stays_with_it()
    {
        var sheet = Sheets.Of("stress=high", "ergonomics=poor");
        var analysis = Sheets.Draft(
            sheet with
            {
                Ratings = [.. sheet.Ratings.Select(rating => rating with { Justification = Sheets.Why })],
            }
        );
        var advisory = Assert.Single(Advisories.For(analysis.Worksheet));
        Assert.Equal("same-justification", advisory.Code);
        Assert.Equal(
            "Two drivers",
            Advisories
                .For(
                    analysis
                        .After(Editing.AnswerAdvisory(analysis, advisory.Id, Justification.Of("Two drivers")))
                        .Worksheet
                )
                .Single()
                .Answer!.Text.Value
        );
    }

    [Fact]
    public void A_pre_initiator_is_not_held_to_the_usual_range()
    {
        var sheet = Sheets.Of("procedures=incomplete", "");
        Assert.Equal("", Codes(sheet with { Category = sheet.Category! with { PreInitiator = true } }));
    }

    private static string Codes(Worksheet sheet) =>
        string.Join(", ", Advisories.For(sheet).Select(a => $"{a.Code} {a.Section.Replace("2011 guidance ", "")}"));
}
