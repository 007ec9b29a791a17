using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Sparhawk.Api.Accounts;

namespace Sparhawk.Api.Pages;

[AllowAnonymous]
public sealed class SetUpModel(ISender sender) : PageModel
{
    public string? Problem { get; private set; }

    public SetUp Typed { get; private set; } = new(null, "admin", "Administrator", null);

    public async Task<IActionResult> OnPostAsync(string? token, string? username, string? displayName, string? password)
    {
        try
        {
            await sender.Send(Typed = new(token, username, displayName, password));
            await SignInSetup.StartSessionAsync(
                HttpContext,
                await sender.Send(new SignIn(username, password) { Kind = TokenKind.Session })
            );
            return Redirect("/users");
        }
        catch (BadInputException e)
        {
            Problem = e.Message;
            return Page();
        }
    }
}
