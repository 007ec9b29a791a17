namespace Sparhawk.Domain.Method;

/// <summary>The 2005 table without incomplete procedures or the shutdown worksheet (Boring and Blackman 2007, §IV.B).</summary>
public static class SparHra1999
{
    public const string Id = "spar-hra-1999";

    public static Edition Edition { get; } =
        new(
            Id,
            "SPAR HRA 1999",
            [
                .. SparH2005.Edition.Psfs.Select(psf =>
                    psf with
                    {
                        Levels =
                        [
                            .. psf
                                .Levels.Where(level => level.Id != "incomplete")
                                .Select(level => level with { ShutdownRange = null }),
                        ],
                    }
                ),
            ],
            HasAdjustment: true,
            HasShutdown: false
        );
}
