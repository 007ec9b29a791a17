namespace Sparhawk.Tests.Suite.Method;

public class DependenceTests
{
    [Theory]
    [InlineData(DependenceLevel.Zero, 0.022)]
    [InlineData(DependenceLevel.Low, 0.0709)]
    [InlineData(DependenceLevel.Moderate, 1.132 / 7)]
    [InlineData(DependenceLevel.High, 0.511)]
    [InlineData(DependenceLevel.Complete, 1)]
    public void Conditional_values(DependenceLevel level, double expected) => Close(expected, level.Conditional(0.022));

    [Theory]
    [InlineData(true, true, true, DependenceLevel.Complete, DependenceLevel.Complete)]
    [InlineData(true, true, false, DependenceLevel.High, DependenceLevel.High)]
    [InlineData(true, false, true, DependenceLevel.High, DependenceLevel.Moderate)]
    [InlineData(true, false, false, DependenceLevel.Moderate, DependenceLevel.Low)]
    [InlineData(false, true, true, DependenceLevel.Moderate, DependenceLevel.Moderate)]
    [InlineData(false, true, false, DependenceLevel.Moderate, DependenceLevel.Moderate)]
    [InlineData(false, false, true, DependenceLevel.Low, DependenceLevel.Low)]
    [InlineData(false, false, false, DependenceLevel.Low, DependenceLevel.Low)]
    public void The_table(bool crew, bool close, bool location, DependenceLevel noCues, DependenceLevel cues) =>
        Assert.Equal(
            (noCues, cues),
            (
                new DependenceAnswers(crew, close, location, false).Suggested(),
                new DependenceAnswers(crew, close, location, true).Suggested()
            )
        );

    [Fact]
    public void The_second_checker_minimum_needs_all_three_conditions()
    {
        var low = new DependenceAnswers(false, false, false, false);
        Assert.Equal(DependenceLevel.Low, Dependence.Decide(low, new(2, true, true, true), null));
        Assert.Equal(DependenceLevel.Moderate, Dependence.Decide(low, new(3, true, true, true), null));
        Assert.Equal(DependenceLevel.High, Dependence.Decide(low, new(4, true, true, true), null));
        Assert.All(
            new SecondChecker[] { new(4, false, true, true), new(4, true, false, true), new(4, true, true, false) },
            checker => Assert.Equal(DependenceLevel.Zero, Dependence.Decide(low, checker, DependenceLevel.Zero))
        );
        Broken("second-checker-minimum", () => Dependence.Decide(low, new(3, true, true, true), DependenceLevel.Low));
    }
}
