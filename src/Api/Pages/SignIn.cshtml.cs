using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Sparhawk.Api.Accounts;
using Sparhawk.Api.Demo;
using Sparhawk.Api.Hosting;

namespace Sparhawk.Api.Pages;

[AllowAnonymous]
public sealed class SignInModel(
    SignInThrottle throttle,
    ServerSettings settings,
    IAccountStore accounts,
    ISender sender,
    Caller caller
) : PageModel
{
    public string? Problem { get; private set; }

    public string? Username { get; private set; }

    /// <summary>What a visitor to the demo can try in each of its accounts.</summary>
    internal static IReadOnlyDictionary<string, string> DemoDuties { get; } =
        new Dictionary<string, string>
        {
            [DemoStore.Analyst] = "Rate PSFs, assess dependence, import a model",
            [DemoStore.SecondAnalyst] = "The same, as a colleague",
            [DemoStore.Reviewer] = "Audit justifications, raise findings, review",
            [DemoStore.Manager] = "Follow cut set histories, sign off",
            [DemoStore.Admin] = "Manage accounts",
        };

    public async Task<IActionResult> OnPostAsync(string? username, string? password, string? returnUrl)
    {
        try
        {
            var request = new SignIn(username, password) { Kind = TokenKind.Session };
            var session = await throttle.SignInAsync(HttpContext, request);
            return await EnterAsync(session, returnUrl);
        }
        catch (RefusalException refusal) when (refusal is NotSignedInException or BadInputException)
        {
            Problem = refusal.Message;
            Username = username;
            return Page();
        }
    }

    /// <summary>The demo lets a visitor in as any of its own accounts.</summary>
    public async Task<IActionResult> OnPostDemoAsync(string username, string? returnUrl)
    {
        var isDemoAccount = settings.Demo && DemoStore.Accounts.Any(account => account.Username == username);
        if (!isDemoAccount)
            return NotFound();

        var session = await accounts.IssueAsync(
            username,
            TokenKind.Session,
            name: "",
            life: Application.Accounts.SignIn.SessionLife,
            authenticatedAt: null,
            cancel: HttpContext.RequestAborted
        );
        return await EnterAsync(session, returnUrl);
    }

    public async Task<IActionResult> OnPostOutAsync()
    {
        if (caller.Credential is not null)
            await sender.Send(new RevokeToken("current"));

        await HttpContext.SignOutAsync(SignInSetup.Cookie);
        return Redirect("/sign-in");
    }

    private async Task<IActionResult> EnterAsync(IssuedToken session, string? returnUrl)
    {
        await SignInSetup.StartSessionAsync(HttpContext, session);
        return Redirect(SignInSetup.Local(returnUrl));
    }
}
