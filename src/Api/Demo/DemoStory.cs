using static Sparhawk.Api.Demo.DemoPlant;
using static Sparhawk.Api.Demo.DemoStore;

namespace Sparhawk.Api.Demo;

/// <summary>Seven months at the invented plant: a base model that is worked up and signed, and two events assessed against it.</summary>
internal sealed class DemoStory(DemoStage stage)
{
    public const int Days = 210;

    private const string Base = "RIDGE-BASE",
        Storm = "RIDGE-STORM",
        Trip = "RIDGE-TRIP";
    private const string Invented = "Illustrative: the plant, its model and this text are invented.";

    public async Task TellAsync()
    {
        await BaseModelAsync();
        await StormAsync();
        await TripAsync();
    }

    private static RatingInput Rate(Part part, string psf, string level, string why) =>
        new(part, psf, level) { Justification = why };

    private async Task BaseModelAsync()
    {
        stage.DaysAgo(Days);
        await stage.AsAsync(
            Analyst,
            new OpenCase(Base, "Base model, internal events", DemoPlant.Name) { Narrative = Invented }
        );
        await stage.ImportAsync(Analyst, Base, ("basic-events.csv", BasicEvents), ("sequences.csv", CutSets));

        await AnalyseAsync(
            203,
            Analyst,
            Bleed,
            new(35, 8, 12, 6),
            Rate(
                Part.Diagnosis,
                "stress",
                "high",
                "All feedwater is lost, and the step deliberately opens the primary system."
            ) with
            {
                Evidence = [new("Heat sink procedure, step 12", null)],
            },
            Rate(
                Part.Diagnosis,
                "complexity",
                "moderately-complex",
                "The crew weighs another try at the feed pumps against a falling level."
            ),
            Rate(
                Part.Action,
                "stress",
                "high",
                "The operator knows that opening the relief valves contaminates containment."
            )
        );
        await AnalyseAsync(
            196,
            Analyst,
            Tank,
            new(300, 60, 15, 25),
            Rate(
                Part.Diagnosis,
                "available-time",
                "expansive",
                "The low-level alarm comes four hours before the tank is empty."
            ),
            Rate(Part.Action, "ergonomics", "poor", "The fill valve is overhead and unlabelled, and needs a ladder.")
        );
        await AnalyseAsync(
            189,
            SecondAnalyst,
            Recirculation,
            new(90, 30, 10, 12),
            Rate(
                Part.Diagnosis,
                "available-time",
                "extra",
                "48 minutes are left for a diagnosis that drills put at 10."
            ),
            Rate(
                Part.Action,
                "complexity",
                "moderately-complex",
                "Six valves must move in order while the pumps keep running."
            )
        );
        await AnalyseAsync(
            182,
            SecondAnalyst,
            Diesel,
            new(60, 10, 10, 25),
            Rate(Part.Diagnosis, "stress", "high", "The control room is on emergency lighting, with many alarms in."),
            Rate(Part.Action, "complexity", "moderately-complex", "Breakers are closed locally in two buildings."),
            Rate(
                Part.Action,
                "experience",
                "low",
                "The alignment is walked through once in two years and never performed."
            )
        );
        await AnalyseAsync(
            175,
            Analyst,
            Cooldown,
            null,
            Rate(Part.Diagnosis, "experience", "high", "Every crew meets this scenario in the simulator each quarter."),
            Rate(
                Part.Action,
                "complexity",
                "moderately-complex",
                "The cooldown rate and subcooling must be held together."
            )
        );
        await AnalyseAsync(
            168,
            SecondAnalyst,
            Feedwater,
            null,
            Rate(
                Part.Diagnosis,
                "complexity",
                "moderately-complex",
                "The cause of the isolation must be found before it can be reset."
            ),
            Rate(
                Part.Action,
                "procedures",
                "poor",
                "The reset steps are spread over two procedures that refer to each other."
            )
        );

        stage.DaysAgo(160);
        await stage.DoAsync(
            Analyst,
            Base,
            Bleed,
            new AssessDependence(
                true,
                true,
                true,
                true,
                "The same crew, but the heat sink alarm and a new procedure break the focus on feedwater. The table's complete is too strong."
            )
            {
                Level = DependenceLevel.Low,
            },
            Feedwater
        );
        await stage.DoAsync(Analyst, Base, Bleed, new Submit());
        stage.DaysAgo(154);
        await stage.DoAsync(
            Reviewer,
            Base,
            Bleed,
            new RaiseFinding(
                "The procedure gives a numeric level at which to start. Is the diagnosis really complex?",
                Part.Diagnosis,
                "complexity"
            )
        );
        await stage.DoAsync(Reviewer, Base, Bleed, new ReturnToDraft("One finding on the diagnosis."));
        stage.DaysAgo(147);
        await stage.DoAsync(
            Analyst,
            Base,
            Bleed,
            new RatePsfs([
                Rate(Part.Diagnosis, "complexity", "nominal", "The criterion is one reading against one number."),
            ])
        );
        await stage.DoAsync(
            Analyst,
            Base,
            Bleed,
            new AnswerFinding("Agreed. The hesitation is already counted under stress."),
            "1"
        );
        await stage.DoAsync(Reviewer, Base, Bleed, new CloseFinding(), "1");
        foreach (var (i, hfe) in new[] { Bleed, Tank, Recirculation, Diesel, Cooldown, Feedwater }.Index())
            await SignAsync(143 - (6 * i), Analyst, Base, hfe);

        stage.DaysAgo(96);
        await stage.DoAsync(SecondAnalyst, Base, Diesel, new Reopen("The alignment is now drilled every year."));
        await stage.DoAsync(
            SecondAnalyst,
            Base,
            Diesel,
            new RatePsfs([
                Rate(Part.Action, "experience", "nominal", "All five crews have now performed the alignment."),
            ])
        );
        await SignAsync(90, SecondAnalyst, Base, Diesel);
    }

    private async Task StormAsync()
    {
        stage.DaysAgo(74);
        await stage.AsAsync(
            SecondAnalyst,
            new OpenCase(Storm, "Loss of offsite power in an ice storm", DemoPlant.Name)
            {
                BasedOn = Base,
                Reference = "Event report 1",
                Date = stage.Day.AddDays(-5),
                Narrative = Invented,
            }
        );
        stage.DaysAgo(67);
        await stage.DoAsync(
            SecondAnalyst,
            Storm,
            Diesel,
            new RatePsfs([
                Rate(
                    Part.Action,
                    "stress",
                    "high",
                    "The path to the diesel building was iced, unlit and in high wind."
                ),
                Rate(
                    Part.Action,
                    "ergonomics",
                    "poor",
                    "The local panel's lamps were dead, so breaker positions were read by torch."
                ),
            ])
        );
        await SignAsync(60, SecondAnalyst, Storm, Diesel);

        stage.DaysAgo(46);
        await stage.AsAsync(SecondAnalyst, new OpenAnalysis(Turbine) { Target = new(Storm) });
        await stage.DoAsync(SecondAnalyst, Storm, Turbine, new Categorize());
        await stage.DoAsync(
            SecondAnalyst,
            Storm,
            Turbine,
            new DefineSubtasks([
                new("Reach the pump room", 0, 15),
                new("Take local control", 15, 30),
                new("Hold the level without indication", 30, 240),
            ])
        );
        await stage.DoAsync(SecondAnalyst, Storm, Turbine, new RatePsfs([], "1", true));
        await stage.DoAsync(
            SecondAnalyst,
            Storm,
            Turbine,
            new RatePsfs([Rate(Part.Action, "stress", "high", "The room is hot, loud and dark.")], "2", true)
        );
        await stage.DoAsync(
            SecondAnalyst,
            Storm,
            Turbine,
            new RatePsfs(
                [Rate(Part.Diagnosis, "ergonomics", "poor", "The level is relayed by radio from a local gauge.")],
                "3",
                true
            )
        );
        await stage.DoAsync(
            SecondAnalyst,
            Storm,
            Turbine,
            new AdoptAggregate(Aggregate.Max, "The worst conditions last for most of the task.")
        );
        stage.DaysAgo(32);
        await stage.DoAsync(
            SecondAnalyst,
            Storm,
            Turbine,
            new AssessDependence(
                true,
                false,
                false,
                true,
                "The same field operator, hours later and in another building."
            ),
            Diesel
        );
        await stage.DoAsync(SecondAnalyst, Storm, Turbine, new Submit());
        stage.DaysAgo(9);
        await stage.DoAsync(
            Reviewer,
            Storm,
            Turbine,
            new Review("The subtasks follow the event's log, and the aggregate is the cautious one.")
        );
    }

    private async Task TripAsync()
    {
        stage.DaysAgo(28);
        await stage.AsAsync(
            Analyst,
            new OpenCase(Trip, "Trip with a misleading level indication", DemoPlant.Name)
            {
                BasedOn = Base,
                Reference = "Event report 2",
                Date = stage.Day.AddDays(-3),
                Narrative = Invented,
            }
        );
        stage.DaysAgo(21);
        await stage.DoAsync(
            Analyst,
            Trip,
            Bleed,
            new RatePsfs([
                Rate(
                    Part.Diagnosis,
                    "ergonomics",
                    "poor",
                    "One of two wide-range level channels read high throughout."
                ),
            ])
        );
        await stage.DoAsync(Analyst, Trip, Bleed, new Submit());
        stage.DaysAgo(12);
        await stage.DoAsync(Reviewer, Trip, Bleed, new AssignReviewer(Reviewer));
        await stage.DoAsync(
            Reviewer,
            Trip,
            Bleed,
            new RaiseFinding(
                "A channel that reads wrong is misleading, not poor. Did the crew know which one to trust?",
                Part.Diagnosis,
                "ergonomics"
            )
        );
        stage.DaysAgo(5);
        await stage.DoAsync(
            Analyst,
            Trip,
            Bleed,
            new AnswerFinding(
                "The channel had been tagged as suspect on the shift before, and the log shows that they used the other."
            ),
            "1"
        );
        stage.DaysAgo(3);
        await stage.DoAsync(
            Analyst,
            Trip,
            Feedwater,
            new RatePsfs([
                Rate(
                    Part.Diagnosis,
                    "work-processes",
                    "poor",
                    "The turnover did not mention that a feed valve was in manual."
                ),
            ])
        );
        await stage.DoAsync(Analyst, Trip, Feedwater, new Submit());
    }

    private async Task AnalyseAsync(
        int daysAgo,
        string analyst,
        string hfe,
        RecordTiming? timing,
        params RatingInput[] ratings
    )
    {
        stage.DaysAgo(daysAgo);
        await stage.AsAsync(analyst, new OpenAnalysis(hfe) { Target = new(Base) });
        await stage.DoAsync(analyst, Base, hfe, new Categorize());
        if (timing is not null)
            await stage.DoAsync(analyst, Base, hfe, timing);
        await stage.DoAsync(analyst, Base, hfe, new RatePsfs(ratings, RestNominal: true));
    }

    private async Task SignAsync(int daysAgo, string analyst, string caseKey, string hfe)
    {
        stage.DaysAgo(daysAgo);
        await stage.DoAsync(analyst, caseKey, hfe, new Submit());
        stage.DaysAgo(daysAgo - 2);
        await stage.DoAsync(
            Reviewer,
            caseKey,
            hfe,
            new Review("Each rating is supported, and no driver is counted twice.")
        );
        stage.DaysAgo(daysAgo - 4);
        await stage.DoAsync(Manager, caseKey, hfe, new SignOff("Approved for use in the model.", Password));
    }
}
