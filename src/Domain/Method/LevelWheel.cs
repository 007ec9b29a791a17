namespace Sparhawk.Domain.Method;

/// <summary>Draws one PSF's action multiplier by its levels' frequencies. NaN is a level that fails the task.</summary>
internal sealed class LevelWheel
{
    private readonly double[] multipliers;
    private readonly long[] cumulativeCounts;

    public LevelWheel(LevelFrequencies frequencies, Psf psf)
    {
        var levels = psf.LevelsFor(Part.Action).ToArray();
        multipliers = new double[levels.Length];
        cumulativeCounts = new long[levels.Length];

        long total = 0;
        foreach (var (index, level) in levels.Index())
        {
            total += frequencies.Count(Part.Action, psf.Id, level.Id);
            cumulativeCounts[index] = total;
            multipliers[index] = level.Action!.Multiplier ?? double.NaN;
        }

        if (total == 0)
        {
            throw new RuleException(
                "no-signed-ratings",
                $"There are no signed action ratings of {psf.Name} to draw from yet."
            );
        }
    }

    public static bool Fails(double multiplier) => double.IsNaN(multiplier);

    public double Spin(Random random)
    {
        var point = random.NextDouble() * cumulativeCounts[^1];
        var level = 0;
        while (point >= cumulativeCounts[level])
            level++;
        return multipliers[level];
    }
}
