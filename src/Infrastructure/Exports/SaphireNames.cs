namespace Sparhawk.Infrastructure.Exports;

/// <summary>SAPHIRE's spellings, as far as its exports show them. The other levels follow the same pattern.</summary>
internal static class SaphireNames
{
    public static string Of(Psf psf) =>
        psf.Id switch
        {
            SparH2005.AvailableTime => "Available Time",
            SparH2005.Stress => "Stress/Stressors",
            SparH2005.Experience => "Experience/Training",
            SparH2005.Fitness => "Fitness for Duty",
            SparH2005.WorkProcesses => "Work Processes",
            _ => psf.Name,
        };

    public static string Of(Psf psf, Level level) =>
        level.Id switch
        {
            "barely-adequate" => "Just enough time",
            "diagnostic" => "Diagnostic/Symptom oriented",
            not Level.InsufficientInformation when psf.Id == SparH2005.AvailableTime => $"{level.Name} time",
            _ => level.Name.Replace(",", ""),
        };

    public static string Of(DependenceAnswers answers)
    {
        var crew = answers.SameCrew ? "Same Crew" : "Different Crew";
        var time = answers.CloseInTime ? "Close in Time" : "Not Close in Time";
        var location = answers.SameLocation ? "Same Location" : "Different Location";
        var cues = answers.AdditionalCues ? "Additional Cues" : "No Additional Cues";
        return $"{crew}, {time}, {location}, {cues}, ";
    }
}
