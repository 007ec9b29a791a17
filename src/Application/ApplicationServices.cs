using Microsoft.Extensions.DependencyInjection;

namespace Sparhawk.Application;

public static class ApplicationServices
{
    public static IServiceCollection AddApplication(this IServiceCollection services) =>
        services
            .AddMediatR(mediator =>
                mediator
                    .RegisterServicesFromAssembly(typeof(ApplicationServices).Assembly)
                    .AddOpenBehavior(typeof(AuthorizationBehaviour<,>))
                    .AddOpenBehavior(typeof(ValidationBehaviour<,>))
            )
            .AddScoped<Caller>()
            .AddScoped<AnalysisWriter>()
            .AddScoped<CaseWriter>()
            .AddSingleton<AnalysisReader>()
            .AddSingleton<Quantifier>()
            .AddSingleton<ValueHistory>()
            .AddSingleton<Importer>();
}
