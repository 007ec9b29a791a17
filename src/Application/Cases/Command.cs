using System.Text.Json.Serialization;

namespace Sparhawk.Application.Cases;

/// <summary>
/// What a command's route and If-Match say. <see cref="Item"/> is the route's last name: a finding, say, or a
/// predecessor.
/// </summary>
public sealed record Target(string Case, string Hfe = "", int? Version = null, string Item = "");

public abstract record Command
{
    [JsonIgnore]
    public Target Target { get; init; } = new(Case: "");
}
