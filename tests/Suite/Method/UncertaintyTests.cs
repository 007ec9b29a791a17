namespace Sparhawk.Tests.Suite.Method;

public class UncertaintyTests
{
    // From an independent integration of the distribution's definition.
    [Theory]
    [InlineData(1e-3, 0.4985)]
    [InlineData(0.01, 0.4848)]
    [InlineData(0.05, 0.4171)]
    [InlineData(0.1, 0.3424)]
    [InlineData(0.2, 0.3243)]
    [InlineData(0.3, 0.3590)]
    [InlineData(0.4, 0.4168)]
    [InlineData(0.5, 0.5)]
    [InlineData(0.8, 1.297)]
    public void Alpha_follows_from_the_definition(double mean, double alpha)
    {
        var spread = Uncertainty.Of(mean);
        Close(alpha, spread.Alpha, 3e-4);
        Close(spread.Alpha!.Value * (1 - mean) / mean, spread.Beta);
    }

    [Fact]
    public void At_one_half_it_is_the_arcsine_distribution()
    {
        var spread = Uncertainty.Of(0.5);
        foreach (var (p, value) in new[] { (0.05, spread.P05), (0.5, spread.Median), (0.95, spread.P95) })
            Close(Math.Pow(Math.Sin(Math.PI * p / 2), 2), value, 1e-7);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(5e-7)]
    [InlineData(1e-12)]
    public void A_small_hep_is_its_mean_times_chi_squared_with_one_degree(double mean)
    {
        var spread = Uncertainty.Of(mean);
        foreach (
            var (quantile, value) in new[] { (0.003932, spread.P05), (0.4549, spread.Median), (3.841, spread.P95) }
        )
            Close(quantile * mean, value, 1e-3);
    }

    [Fact]
    public void An_hep_of_one_has_no_spread() => Assert.Equal(new(null, null, 1, 1, 1), Uncertainty.Of(1));
}
