namespace Sparhawk.Domain.Common;

public readonly record struct Probability
{
    private Probability(double value) => Value = value;

    public double Value { get; }

    public static Probability Of(double value, string field = "probability")
    {
        if (value is >= 0 and <= 1)
            return new Probability(value);
        throw new BadInputException(field, $"{value} is not between 0 and 1.");
    }

    public static implicit operator double(Probability probability) => probability.Value;

    public override string ToString() => Numbers.Sci(Value);
}
