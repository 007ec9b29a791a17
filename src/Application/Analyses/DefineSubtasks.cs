namespace Sparhawk.Application.Analyses;

/// <summary>A subtask that keeps its id keeps its ratings. Without one it is new.</summary>
public sealed record SubtaskInput(string? Name, double? Start, double? End, string? Id = null);

[Allow(Role.Analyst)]
public sealed record DefineSubtasks(IReadOnlyList<SubtaskInput?>? Subtasks) : AnalysisCommand;

internal sealed class DefineSubtasksHandler(AnalysisWriter writer) : IRequestHandler<DefineSubtasks, AnalysisView>
{
    public Task<AnalysisView> Handle(DefineSubtasks request, CancellationToken cancel) =>
        writer.DecideAsync(request.Target, (analysis, _) => Decide(request, analysis), cancel);

    private static IEnumerable<AnalysisFact> Decide(DefineSubtasks request, Analysis analysis)
    {
        var inputs = request.Subtasks ?? throw new BadInputException("subtasks", "is required.");
        if (inputs.Count > Editing.MostSubtasks)
            throw new BadInputException("subtasks", $"the limit is {Editing.MostSubtasks}.");

        // The ids of subtasks that are being removed count as taken, or a new subtask would inherit their ratings.
        var existingIds = analysis.Worksheet.Subtasks.Select(subtask => subtask.Id);
        var takenIds = inputs.Select(input => input?.Id).Concat(existingIds).ToHashSet();

        var subtasks = new List<Subtask>();
        foreach (var (index, input) in inputs.Index())
        {
            var id = input?.Id ?? LowestFreeId(takenIds);
            takenIds.Add(id);
            subtasks.Add(Read(input, id, field: $"subtasks[{index}]"));
        }

        return Editing.DefineSubtasks(analysis, [.. subtasks]);
    }

    private static string LowestFreeId(HashSet<string?> takenIds)
    {
        var number = 1;
        while (takenIds.Contains(number.ToString()))
            number++;
        return number.ToString();
    }

    private static Subtask Read(SubtaskInput? input, string id, string field)
    {
        var name = Text.Required(input?.Name, $"{field}.name", Text.MaxLine);
        var start = input?.Start ?? throw new BadInputException($"{field}.start", "is required.");
        var end = input.End ?? throw new BadInputException($"{field}.end", "is required.");
        return new Subtask(id, name, start, end);
    }
}
