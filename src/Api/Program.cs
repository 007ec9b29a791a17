using Sparhawk.Api.Cli;

return await CommandLine.RunAsync(args);
