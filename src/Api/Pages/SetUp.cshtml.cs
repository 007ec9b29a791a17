using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Sparhawk.Api.Accounts;

namespace Sparhawk.Api.Pages;

[AllowAnonymous]
public sealed class SetUpModel(ISender sender) : PageModel
{
    public string? Problem { get; private set; }

    public SetUp Typed { get; private set; } =
        new(Token: null, Username: "admin", DisplayName: "Administrator", Password: null);

    public async Task<IActionResult> OnPostAsync(string? token, string? username, string? displayName, string? password)
    {
        Typed = new SetUp(token, username, displayName, password);
        try
        {
            await sender.Send(Typed);

            var session = await sender.Send(new SignIn(username, password) { Kind = TokenKind.Session });
            await SignInSetup.StartSessionAsync(HttpContext, session);
            return Redirect("/users");
        }
        catch (BadInputException refusal)
        {
            Problem = refusal.Message;
            return Page();
        }
    }
}
