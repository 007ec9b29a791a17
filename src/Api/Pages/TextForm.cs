namespace Sparhawk.Api.Pages;

/// <summary>A form of one text and one button, which is what most steps of a review are.</summary>
public sealed record TextForm(
    string Api,
    int? Version,
    string Field,
    string Label,
    string Button,
    string? Value = null,
    bool Primary = false
);
