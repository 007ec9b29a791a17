namespace Sparhawk.Domain.Common;

/// <summary>A reason in someone's words: never blank, and always storable.</summary>
public sealed record Justification
{
    private Justification(string value) => Value = value;

    public string Value { get; }

    public static Justification Of(string? text, string field = "justification") => new(Text.Required(text, field));

    /// <summary>Absent is allowed; present and blank is not.</summary>
    public static Justification? IfGiven(string? text, string field = "justification") =>
        text is null ? null : Of(text, field);

    public override string ToString() => Value;

    /// <summary>Letter case, spacing and punctuation aside.</summary>
    internal bool HasTheWordsOf(Justification? other) =>
        other is not null && Text.Fold(Value) == Text.Fold(other.Value);
}
