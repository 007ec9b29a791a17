namespace Sparhawk.Application.Imports;

/// <summary>Reads and packs an upload outside the case's lock, then lands all of it in one transaction.</summary>
internal sealed class Importer(ICaseStore store, IModelStore models, IImportReader reader)
{
    private const double ReadingShare = 0.85;

    public async Task RunAsync(
        Guid job,
        string caseKey,
        string by,
        IReadOnlyList<IUpload> files,
        bool preview,
        Action<double> progress,
        CancellationToken cancel
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var staged = new List<IStagedItem>();
        var sources = new List<IStagedItem>();
        var packing = OnOwnThread(() =>
        {
            foreach (var file in preview ? [] : files)
                sources.Add(models.Stage(file, stop.Token));
            return sources;
        });
        try
        {
            var contents = await OnOwnThread(() => reader.Read(files, done => progress(done * ReadingShare), cancel));
            var before = (await store.TimelineAsync(caseKey, null, cancel)).Now;
            var known = await models.CatalogAsync(before.Case.Catalog, cancel);
            var import = ResolvedImport.Of(contents, before, known);
            string Keep(IStagedItem item)
            {
                staged.Add(item);
                return item.Hash;
            }

            if (import.Lists.Count == 0)
                await RevalueAsync(before.Case, known, import, cancel);
            var catalog = Json.Same(import.Catalog, known) ? before.Case.Catalog : Keep(models.Stage(import.Catalog));
            var lists = import
                .Lists.Select(pair =>
                    Revise(
                        before.Case,
                        ListRevision.Of(
                            pair.Key,
                            pair.Value.List,
                            1,
                            Keep(models.Stage(pair.Value.List)),
                            Keep(models.Stage(pair.Value.Values))
                        )
                    )
                )
                .ToList();
            await packing;
            progress(0.95);

            await store.WriteAsync(
                caseKey,
                by,
                async session =>
                {
                    var view = await session.ViewAsync();
                    if (view.Case.Catalog != before.Case.Catalog || !view.Case.Lists.SequenceEqual(before.Case.Lists))
                        throw new RuleException(
                            "import-overtaken",
                            "Another import changed the case meanwhile. Import these files again."
                        );
                    var (events, analyses) = WorksheetImport.Plan(
                        view,
                        import.Worksheets,
                        import.Catalog,
                        import.Rules
                    );
                    ImmutableArray<ListRevision> revised =
                    [
                        .. lists.Where(list => list.Action != ImportAction.Unchanged).Select(list => list.List),
                    ];
                    var changed =
                        !events.IsEmpty
                        || !revised.IsEmpty
                        || catalog != view.Case.Catalog
                        || !import.Rules.SequenceEqual(view.Case.Substitutions);
                    if (changed && !preview)
                        await session.AppendAsync([
                            .. events,
                            new(
                                null,
                                new FilesImported([.. files.Select(file => file.File)], catalog, import.Rules, revised)
                            ),
                        ]);
                    await session.FinishImportAsync(job, Report(changed, analyses, lists, contents, known, import));
                    return changed;
                },
                cancel,
                preview ? null : [.. staged, .. sources]
            );
        }
        finally
        {
            await stop.CancelAsync();
            await ((Task)packing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            foreach (var item in staged.Concat(sources))
                item.Dispose();
        }
    }

    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static (ListRevision List, ImportAction Action) Revise(Case state, ListRevision list) =>
        state.FindList(list.Name) switch
        {
            null => (list, ImportAction.Created),
            var old when (old.CutSetsHash, old.ValuesHash) == (list.CutSetsHash, list.ValuesHash) => (
                old,
                ImportAction.Unchanged
            ),
            var old => (list with { Name = old.Name, Revision = old.Revision + 1 }, ImportAction.Updated),
        };

    private static ImportReport Report(
        bool changed,
        ImmutableArray<AnalysisOutcome> analyses,
        List<(ListRevision List, ImportAction Action)> lists,
        ImportContents contents,
        Catalog known,
        ResolvedImport import
    )
    {
        var values = import
            .Catalog.Events.Where(e => known.Find(e.Name) is not null)
            .Select(e => new ValueChange(e.Name, known.Find(e.Name)!.Probability, e.Probability))
            .Where(value => value.Before != value.After)
            .ToList();
        return new(
            changed,
            analyses,
            [
                .. lists.Select(l => new ListOutcome(
                    l.List.Name,
                    l.List.Kind,
                    l.List.Revision,
                    l.List.CutSets,
                    l.List.Groups,
                    l.Action
                )),
            ],
            import.Catalog.Events.Length,
            import.Catalog.Events.Length - known.Events.Length,
            values.Count,
            [.. values.Take(FileProblems.Most)],
            [.. contents.Skipped],
            [.. import.Notes.Take(FileProblems.Most)]
        );
    }

    // New values that come without cut sets are meant for the lists that the case has, so those get a new revision.
    private async Task RevalueAsync(Case state, Catalog known, ResolvedImport import, CancellationToken cancel)
    {
        bool Moved(BasicEvent value) =>
            known.Find(value.Name)?.Probability != import.Catalog.Find(value.Name)?.Probability;

        foreach (var revision in state.Lists)
        {
            var (list, values) = await models.ListAsync(revision, cancel);
            if (!values.Any(Moved))
                continue;
            ImmutableArray<BasicEvent> fresh =
            [
                .. values.Select(value => Moved(value) ? ListResolver.ValueOf(value.Name, import.Catalog) : value),
            ];
            var reason =
                list.Stated is not null ? "it rests on its report's own product probabilities"
                : fresh
                    .Zip(values)
                    .FirstOrDefault(pair =>
                        pair.First.Probability > 1 && !pair.First.Initiator && !(pair.Second.Probability > 1)
                    )
                    .First
                    is { } bad
                    ? $"{bad.Name} would exceed 1"
                : null;
            if (reason is null)
                import.Lists[revision.Name] = new(list, fresh);
            else
                import.Notes.Add(
                    new(
                        revision.Name,
                        null,
                        $"This list keeps its earlier values, because {reason}. Import it again with the new ones."
                    )
                );
        }
    }
}
