namespace Sparhawk.Domain.CutSets;

/// <summary>An event in a cut set, packed in an int: its index, and whether it is a success.</summary>
public static class Literal
{
    public static int Of(int index, bool success) => (index << 1) | (success ? 1 : 0);

    public static int Index(int literal) => literal >> 1;

    public static bool IsSuccess(int literal) => (literal & 1) == 1;

    public static double Value(int literal, double probability) => IsSuccess(literal) ? 1 - probability : probability;

    internal static int Failure(int index) => Of(index, success: false);
}
