namespace Sparhawk.Domain.Method;

/// <summary>
/// The 2005 table without incomplete procedures or the shutdown worksheet (Boring and Blackman 2007, §IV.B).
/// </summary>
public static class SparHra1999
{
    public const string Id = "spar-hra-1999";

    public static Edition Edition { get; } =
        new Edition(
            Id,
            Name: "SPAR HRA 1999",
            Psfs: [.. SparH2005.Edition.Psfs.Select(WithoutLaterAdditions)],
            HasAdjustment: true,
            HasShutdown: false
        );

    private static Psf WithoutLaterAdditions(Psf psf)
    {
        var levels = psf.Levels.Where(level => level.Id != "incomplete");
        var atPowerOnly = levels.Select(level => level with { ShutdownRange = null });
        return psf with { Levels = [.. atPowerOnly] };
    }
}
