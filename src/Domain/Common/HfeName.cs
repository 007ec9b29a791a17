namespace Sparhawk.Domain.Common;

/// <summary>
/// The name of a human failure event. It keeps its spelling and, like SAPHIRE's names, ignores case.
/// </summary>
public sealed class HfeName : IEquatable<HfeName>, IComparable<HfeName>
{
    public const int MaxLength = 128;

    // These have a meaning in cut set lists, post-processing rules or URLs.
    private const string Reserved = "/\\*+,;|=~()\"'%?#^[]";

    // Names are looked up far more often than they are made.
    private readonly int hash;

    private HfeName(string value)
    {
        Value = value;
        Key = value.ToUpperInvariant();
        hash = Key.GetHashCode();
    }

    /// <summary>
    /// The predecessor of an imported worksheet that gives a dependence level without saying on what.
    /// </summary>
    public static HfeName Unnamed { get; } = new("<UNNAMED>");

    public string Value { get; }

    public string Key { get; }

    public static HfeName Of(string? text, string field = "hfe")
    {
        var name = Text.Required(text, field, MaxLength);
        if (TryOf(name) is { } hfe)
            return hfe;

        throw new BadInputException(
            field,
            $"{Text.Quote(name)} is not an event name: "
                + $"it needs a letter or digit, and cannot hold spaces or any of {Reserved}"
        );
    }

    public static HfeName? TryOf(string? text)
    {
        if (string.IsNullOrEmpty(text) || text.Length > MaxLength)
            return null;
        if (!text.Any(char.IsLetterOrDigit))
            return null;
        if (Text.Flaw(text) is not null || text.Any(IsForbidden))
            return null;
        return new HfeName(text);
    }

    public static bool operator ==(HfeName? left, HfeName? right) => left?.Key == right?.Key;

    public static bool operator !=(HfeName? left, HfeName? right) => !(left == right);

    public static bool operator <(HfeName left, HfeName right) => left.CompareTo(right) < 0;

    public static bool operator >(HfeName left, HfeName right) => left.CompareTo(right) > 0;

    public static bool operator <=(HfeName left, HfeName right) => left.CompareTo(right) <= 0;

    public static bool operator >=(HfeName left, HfeName right) => left.CompareTo(right) >= 0;

    public int CompareTo(HfeName? other) => string.CompareOrdinal(Key, other?.Key);

    public bool Equals(HfeName? other) => this == other;

    public override bool Equals(object? obj) => Equals(obj as HfeName);

    public override int GetHashCode() => hash;

    public override string ToString() => Value;

    private static bool IsForbidden(char character) =>
        char.IsWhiteSpace(character) || char.IsControl(character) || Reserved.Contains(character);
}
