namespace Sparhawk.Domain.Common;

/// <summary>Something a user asked for and cannot have. Any other exception is a bug or an outage.</summary>
public abstract class RefusalException(string code, string message) : Exception(message)
{
    /// <summary>The stable name of the rule, for clients and tests.</summary>
    public string Code { get; } = code;
}

public sealed class BadInputException(string field, string problem, string code = "bad-input")
    : RefusalException(code, $"{field}: {problem}")
{
    public string Field { get; } = field;

    public string Problem { get; } = problem;
}

/// <summary>The request is well formed, but the record's state does not allow it.</summary>
public sealed class RuleException(string code, string message) : RefusalException(code, message);

/// <summary>Someone else could do this, but not this person.</summary>
public sealed class NotAllowedException(string code, string message) : RefusalException(code, message);

public sealed class NotSignedInException(string code, string message) : RefusalException(code, message);

public sealed class NotFoundException(string what) : RefusalException("not-found", $"There is no {what}.");

public sealed class StaleVersionException(string message) : RefusalException("stale-version", message);

public sealed class VersionRequiredException()
    : RefusalException(
        "version-required",
        "Send the version that you read in If-Match, so that nothing unseen is approved."
    );

public sealed class TooLargeException(string message) : RefusalException("too-large", message);

public sealed class BusyException(string message) : RefusalException("too-many-requests", message);

/// <summary>Stored data no longer matches its hash. No result is computed from it.</summary>
public sealed class DamagedRecordException(string message) : RefusalException("damaged-record", message);
