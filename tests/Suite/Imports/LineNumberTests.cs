namespace Sparhawk.Tests.Suite.Imports;

/// <summary>What is not text is refused with the number of its line, however the lines end.</summary>
public class LineNumberTests
{
    private const string Header = "name,probability";

    public static TheoryData<string> Endings => ["\n", "\r", "\r\n"];

    [Theory]
    [MemberData(nameof(Endings))]
    public void A_nul(string ending) => Assert.Equal(3, RefusedLine(ending, [Header, "A,0.1", "B\0,0.1"]));

    [Theory]
    [MemberData(nameof(Endings))]
    public void Another_code_page(string ending) =>
        Assert.Equal(3, RefusedLine(ending, [Header, "A,0.1", "B\u0081,0.1"]));

    [Theory]
    [MemberData(nameof(Endings))]
    public void A_long_line(string ending) =>
        Assert.Equal(3, RefusedLine(ending, [Header, "A,0.1", new string('B', 1_100_000)]));

    [Fact]
    public void An_ending_that_straddles_two_blocks_counts_once()
    {
        // A row has three characters with its ending, so one of any three blocks in a row ends between CR and LF.
        var rows = Enumerable.Repeat(",", 70_000);

        Assert.Equal(70_002, RefusedLine("\r\n", [Header, .. rows, "B\0,0.1"]));
    }

    private static int? RefusedLine(string ending, string[] lines)
    {
        var bytes = System.Text.Encoding.Latin1.GetBytes(string.Join(ending, lines));
        var refusal = Assert.Throws<BadFileException>(() => Samples.Read(("events.csv", bytes)));
        return Assert.Single(refusal.Problems).Line;
    }
}
