using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace Sparhawk.Api.Pages;

/// <summary>Renders a shared view outside a page: the report for a dossier, and the page for a problem.</summary>
internal sealed class ViewRenderer(
    IRazorViewEngine views,
    IHttpContextAccessor accessor,
    ITempDataDictionaryFactory tempData
) : IReportRenderer
{
    public Task<string> RenderAsync(Report report) => RenderAsync("_Report", report);

    public async Task<string> RenderAsync<T>(string name, T model)
    {
        var (context, view) = (
            accessor.HttpContext!,
            views.GetView(null, $"/Pages/Shared/{name}.cshtml", isMainPage: false).View!
        );
        await using var html = new StringWriter();
        await view.RenderAsync(
            new ViewContext(
                new ActionContext(context, new(), new()),
                view,
                new ViewDataDictionary<T>(new EmptyModelMetadataProvider(), new()) { Model = model },
                tempData.GetTempData(context),
                html,
                new()
            )
        );
        return html.ToString();
    }
}
