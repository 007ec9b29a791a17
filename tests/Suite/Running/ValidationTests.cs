using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Sparhawk.Application;

namespace Sparhawk.Tests.Suite.Running;

public class ValidationTests
{
    [Fact]
    public async Task Only_a_requests_own_values_are_checked_and_not_its_static_properties()
    {
        await using var services = new ServiceCollection().AddApplication().BuildServiceProvider();
        var validation = services.GetServices<IPipelineBehavior<Probe, string>>().Last();

        Task<string> SendAsync(Probe probe) => validation.Handle(probe, _ => Task.FromResult("Handled"), default);

        Assert.Equal("Handled", await SendAsync(new Probe("Sound")));
        await Assert.ThrowsAsync<BadInputException>(() => SendAsync(Probe.Flawed));
    }

    public sealed record Probe(string Name)
    {
        // Flawed, so that a search which comes here fails the test and does not overflow the runner's stack.
        public static Probe Flawed { get; } = new("\0");
    }
}
