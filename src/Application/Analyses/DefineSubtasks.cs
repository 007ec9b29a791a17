namespace Sparhawk.Application.Analyses;

/// <summary>A subtask that keeps its id keeps its ratings. Without one it is new.</summary>
public sealed record SubtaskInput(string? Name, double? Start, double? End, string? Id = null);

[Allow(Role.Analyst)]
public sealed record DefineSubtasks(IReadOnlyList<SubtaskInput?>? Subtasks) : AnalysisCommand;

internal sealed class DefineSubtasksHandler(AnalysisWriter writer) : IRequestHandler<DefineSubtasks, AnalysisView>
{
    public Task<AnalysisView> Handle(DefineSubtasks request, CancellationToken cancel) =>
        writer.DecideAsync(
            request.Target,
            (analysis, _) =>
            {
                var inputs = request.Subtasks ?? throw new BadInputException("subtasks", "is required.");
                var taken = analysis
                    .Worksheet.Subtasks.Select(subtask => subtask.Id)
                    .Concat(inputs.Select(input => input?.Id))
                    .ToHashSet();
                string Fresh() => Enumerable.Range(1, int.MaxValue).Select(n => n.ToString()).First(taken.Add);
                if (inputs.Count > Editing.MostSubtasks)
                    throw new BadInputException("subtasks", $"the limit is {Editing.MostSubtasks}.");
                return Editing.DefineSubtasks(
                    analysis,
                    [
                        .. inputs.Select(
                            (input, i) =>
                                new Subtask(
                                    input?.Id ?? Fresh(),
                                    Text.Required(input?.Name, $"subtasks[{i}].name", Text.MaxLine),
                                    input?.Start ?? throw new BadInputException($"subtasks[{i}].start", "is required."),
                                    input.End ?? throw new BadInputException($"subtasks[{i}].end", "is required.")
                                )
                        ),
                    ]
                );
            },
            cancel
        );
}
