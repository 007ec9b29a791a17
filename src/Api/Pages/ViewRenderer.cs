using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Sparhawk.Api.Pages.Reports;

namespace Sparhawk.Api.Pages;

/// <summary>Renders a view outside a page: the report for a dossier, and the page for a problem.</summary>
internal sealed class ViewRenderer(
    IRazorViewEngine views,
    IHttpContextAccessor accessor,
    ITempDataDictionaryFactory tempData
) : IReportRenderer
{
    public async Task<string> RenderAsync(Report report)
    {
        var document = await ReportDocument.LoadAsync(report, onScreen: false);
        return await RenderFileAsync("/Pages/Reports/_Report.cshtml", document);
    }

    /// <param name="name">A view in Pages/Shared.</param>
    public Task<string> RenderAsync<T>(string name, T model) => RenderFileAsync($"/Pages/Shared/{name}.cshtml", model);

    private async Task<string> RenderFileAsync<T>(string path, T model)
    {
        var context = accessor.HttpContext!;
        var view = views.GetView(executingFilePath: null, path, isMainPage: false).View!;
        var viewData = new ViewDataDictionary<T>(new EmptyModelMetadataProvider(), new ModelStateDictionary())
        {
            Model = model,
        };

        await using var html = new StringWriter();
        var viewContext = new ViewContext(
            actionContext: new ActionContext(context, new RouteData(), new ActionDescriptor()),
            view: view,
            viewData: viewData,
            tempData: tempData.GetTempData(context),
            writer: html,
            htmlHelperOptions: new HtmlHelperOptions()
        );
        await view.RenderAsync(viewContext);
        return html.ToString();
    }
}
