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

    public async Task<IActionResult> OnPostAsync(string? username, string? password, string? returnUrl)
    {
        try
        {
            return await EnterAsync(
                await throttle.SignInAsync(HttpContext, new(username, password) { Kind = TokenKind.Session }),
                returnUrl
            );
        }
        catch (RefusalException e) when (e is NotSignedInException or BadInputException)
        {
            (Problem, Username) = (e.Message, username);
            return Page();
        }
    }

    /// <summary>The demo lets a visitor in as any of its own accounts.</summary>
    public async Task<IActionResult> OnPostDemoAsync(string username, string? returnUrl) =>
        settings.Demo && DemoStore.Accounts.Any(account => account.Username == username)
            ? await EnterAsync(
                await accounts.IssueAsync(
                    username,
                    TokenKind.Session,
                    "",
                    Application.Accounts.SignIn.SessionLife,
                    null,
                    HttpContext.RequestAborted
                ),
                returnUrl
            )
            : NotFound();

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
