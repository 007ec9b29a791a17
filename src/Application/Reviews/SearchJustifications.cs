namespace Sparhawk.Application.Reviews;

/// <param name="Q">Words as a web search takes them: "a phrase", or, and -word.</param>
/// <param name="To">A date alone includes that whole day.</param>
[Allow]
public sealed record SearchJustifications(
    string? Q = null,
    string? Part = null,
    string? Psf = null,
    string? Level = null,
    string? Plant = null,
    string? Author = null,
    string? Status = null,
    string? From = null,
    string? To = null,
    string? Case = null,
    string? Hfe = null,
    bool? Justified = null,
    int? Limit = null,
    string? Cursor = null
) : IRequest<Page<RatingHit>>, IPaged;

internal sealed class SearchJustificationsHandler(IReviewQueries queries)
    : IRequestHandler<SearchJustifications, Page<RatingHit>>
{
    public Task<Page<RatingHit>> Handle(SearchJustifications request, CancellationToken cancel)
    {
        static string? Line(string? value, string field) => Text.Optional(value, field, Text.MaxLine);

        var to = Instants.Parse(request.To, "to");
        return queries.SearchAsync(
            new(
                Line(request.Q, "q"),
                Kebab.ParseOptional<Part>(request.Part, "part"),
                Line(request.Psf, "psf"),
                Line(request.Level, "level"),
                Line(request.Plant, "plant"),
                Line(request.Author, "author")?.ToLowerInvariant(),
                Kebab.ParseOptional<Status>(request.Status, "status"),
                Instants.Parse(request.From, "from"),
                request.To?.Length == 10 ? to?.AddTicks(TimeSpan.TicksPerDay - 10) : to,
                Line(request.Case, "case"),
                Line(request.Hfe, "hfe"),
                request.Justified
            ),
            Window.Of(request, 50),
            cancel
        );
    }
}
