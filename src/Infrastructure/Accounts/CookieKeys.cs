using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Sparhawk.Infrastructure.Accounts;

/// <summary>
/// Keeps ASP.NET Core's cookie keys in the database, so that any server can read any other's cookies.
/// </summary>
internal sealed class CookieKeys(Store store) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var connection = store.Source.OpenConnection();
        using var command = connection.Command("select xml from cookie_keys");
        using var rows = command.ExecuteReader();

        var keys = new List<XElement>();
        while (rows.Read())
            keys.Add(XElement.Parse(rows.GetString(0)));

        return keys;
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        var xml = element.ToString(SaveOptions.DisableFormatting);

        using var connection = store.Source.OpenConnection();
        using var command = connection.Command("insert into cookie_keys values ($1, $2)", friendlyName, xml);
        command.ExecuteNonQuery();
    }
}
