namespace Sparhawk.Infrastructure.Imports.OpenPsa;

/// <summary>
/// The basic events of model files. Constants and the beta deviates of an export are read: other expressions get their
/// value from the report.
/// </summary>
internal sealed class ModelData
{
    // Parameters may refer to each other in a circle.
    private const int LongestParameterChain = 20;

    // The expressions that are read have two arguments, so a third is enough to rule one out.
    private const int MostArguments = 3;

    private readonly Dictionary<string, Definition> events = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, Definition> parameters = [];

    public IEnumerable<string> Names => events.Keys;

    public void Read(XmlCursor xml, ImportContents into)
    {
        ReadContainer(xml, into, path: "", inPrivate: false);
        xml.Finish();
    }

    public IEnumerable<BasicEvent> Events()
    {
        var labels = events.Values.Select(definition => definition.Label).OfType<string>();
        var usesOfLabel = labels
            .CountBy(label => label, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

        // A label can stand for the name only if it is a name, and nothing else's.
        bool StandsForName(string? label)
        {
            if (label is null || HfeName.TryOf(label) is null)
                return false;

            return usesOfLabel[label] == 1 && !events.ContainsKey(label);
        }

        return events.Values.Select(definition => new BasicEvent(definition.Name, ValueOf(definition, depth: 0))
        {
            Label = StandsForName(definition.Label) ? definition.Label : null,
            Description = definition.Label,
        });
    }

    private static Definition ReadDefinition(XmlCursor xml, string name)
    {
        double? value = null;
        string? parameter = null;
        string? label = null;

        var definition = xml.Enter();
        while (xml.NextChild(definition))
        {
            switch (xml.Element)
            {
                case "label":
                    if (xml.ReadText() is { } text)
                        label = Cells.Description(text);
                    break;
                case "parameter":
                    parameter = xml.Attribute("name");
                    break;
                case "float" or "int" or "beta-deviate" or "min":
                    value = ReadMean(xml);
                    break;
            }
        }

        return new Definition(name, value, parameter, label);
    }

    /// <summary>The mean of an expression, or null for one that is not understood.</summary>
    private static double? ReadMean(XmlCursor xml)
    {
        var operation = xml.Element;
        if (operation is "float" or "int")
            return ReadConstant(xml);

        var arguments = new List<double?>();
        var expression = xml.Enter();
        while (xml.NextChild(expression) && arguments.Count < MostArguments)
            arguments.Add(ReadMean(xml));

        if (arguments is not [{ } first, { } second])
            return null;

        return operation switch
        {
            "beta-deviate" => BetaMean(alpha: first, beta: second),
            "min" => Math.Min(first, second),
            _ => null,
        };
    }

    // A parameter may be negative. No probability is, so such a one is simply not a value.
    private static double? ReadConstant(XmlCursor xml)
    {
        var isNegative = xml.Attribute("value").TrimStart().StartsWith('-');
        return isNegative ? null : xml.Number("value");
    }

    private static double? BetaMean(double alpha, double beta) =>
        alpha > 0 && beta > 0 ? Numbers.Clean(alpha / (alpha + beta)) : null;

    /// <param name="path">The names of the containers around, which a private name starts with.</param>
    private void ReadContainer(XmlCursor xml, ImportContents into, string path, bool inPrivate)
    {
        var container = xml.Enter();
        while (xml.NextChild(container))
        {
            var role = xml.OptionalAttribute("role");
            var isPrivate = role is null ? inPrivate : role == "private";

            switch (xml.Element)
            {
                case "define-fault-tree" or "define-component":
                    var name = xml.Attribute("name");
                    ReadContainer(xml, into, $"{path}{name}.", isPrivate);
                    break;
                case "model-data":
                    ReadContainer(xml, into, path, isPrivate);
                    break;
                case "define-basic-event" or "define-parameter":
                    Define(xml, into, prefix: isPrivate ? path : "");
                    break;
            }
        }
    }

    private void Define(XmlCursor xml, ImportContents into, string prefix)
    {
        var isParameter = xml.Element == "define-parameter";
        var line = xml.Line;
        if (events.Count + parameters.Count >= ListBuilder.MostEvents)
            throw xml.File.TooLarge(line, $"A model may define {ListBuilder.MostEvents:N0} basic events.");

        var name = Cells.EventName(prefix + xml.Attribute("name"));
        var definition = ReadDefinition(xml, name);

        if (isParameter)
            parameters[name] = definition;
        else if (!events.TryGetValue(name, out var earlier))
            events.Add(name, definition);
        else if (earlier != definition)
            into.Problems.Add(xml.File.Name, line, $"{name} is already defined otherwise. Names ignore letter case.");
    }

    private double? ValueOf(Definition definition, int depth)
    {
        if (definition.Value is not null)
            return definition.Value;
        if (definition.Parameter is null || depth >= LongestParameterChain)
            return null;
        if (!parameters.TryGetValue(definition.Parameter, out var parameter))
            return null;

        return ValueOf(parameter, depth + 1);
    }

    /// <summary>A basic event or a parameter. It has a value of its own, or names the parameter that has.</summary>
    private sealed record Definition(string Name, double? Value, string? Parameter, string? Label);
}
