namespace Sparhawk.Application.Analyses;

public sealed record TornadoEnd(string Level, double Hep, double? Total);

public sealed record TornadoBar(
    Part Part,
    string Psf,
    string Name,
    string? Subtask,
    string Level,
    TornadoEnd? Better,
    TornadoEnd? Worse
);

public sealed record Tornado(double Hep, string? List, double? Total, ImmutableArray<TornadoBar> Bars);

/// <summary>What moving each PSF by one level would do to the HEP and to the main list's working total, the widest swing first.</summary>
[Allow]
public sealed record GetTornado(string Case, string Hfe, string? AsOf = null) : IRequest<Tornado>;

internal sealed class GetTornadoHandler(ICaseStore store, IModelStore models) : IRequestHandler<GetTornado, Tornado>
{
    public async Task<Tornado> Handle(GetTornado request, CancellationToken cancel)
    {
        var view = (await store.TimelineAsync(request.Case, request.AsOf, cancel)).Now;
        var analysis = view.Analyses.GetValueOrDefault(AnalysisReader.NameOf(request.Hfe))
            ?? throw AnalysisReader.Missing(request.Hfe, request.AsOf);
        var hep = analysis.Hep ?? throw new RuleException("not-categorized", "Categorize the HFE first.");
        var list = view.Case.MainList();
        var reduced = list is null ? null : await models.ReduceAsync(list, view, Basis.Working, cancel);

        double? Total(CaseView of) => reduced is null ? null : Quantification.Of(reduced, of, Basis.Working).Total;
        TornadoEnd? End(Shift? shift) =>
            shift?.Worksheet.Quantify()?.Hep is { } moved
                ? new(shift.Level, moved, Total(view.With(analysis with { Worksheet = shift.Worksheet, Hep = moved })))
                : null;

        return new(
            hep,
            list?.Name,
            Total(view),
            [
                .. Sensitivity
                    .OneLevel(analysis.Worksheet)
                    .Select(n => new TornadoBar(
                        n.Part,
                        n.Psf.Id,
                        n.Psf.Name,
                        n.Subtask,
                        n.Level,
                        End(n.Better),
                        End(n.Worse)
                    ))
                    .OrderByDescending(bar => Math.Abs(Math.Log((bar.Worse?.Hep ?? hep) / (bar.Better?.Hep ?? hep)))),
            ]
        );
    }
}
