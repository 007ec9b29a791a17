using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Sparhawk.Api.Pages;

/// <summary>A page whose forms go to the API, so that it has only one handler, which fills its model.</summary>
internal abstract class ReadOnlyPage : PageModel
{
    public abstract Task OnGetAsync();

    /// <summary>Razor Pages renders a page even for a method that it has no handler for, such as POST.</summary>
    public override async Task OnPageHandlerExecutionAsync(
        PageHandlerExecutingContext context,
        PageHandlerExecutionDelegate next
    )
    {
        await HttpContext.RequestServices.GetRequiredService<Visit>().BeginAsync();

        // OPTIONS is answered with no page.
        if (context.HandlerMethod is null && !HttpMethods.IsOptions(Request.Method))
            await OnGetAsync();

        await next();
    }
}
