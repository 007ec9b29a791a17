namespace Sparhawk.Infrastructure.Database;

/// <summary>A store cannot be opened, for a reason that whoever runs the program can put right.</summary>
public sealed class StartUpException(string message) : RefusalException("cannot-start", message);
