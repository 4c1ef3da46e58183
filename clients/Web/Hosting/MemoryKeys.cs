using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Congener.Web.Hosting;

/// <summary>Keeps ASP.NET Core from writing a key ring into the user's home folder, which a container lacks.</summary>
internal sealed class MemoryKeys : IXmlRepository
{
    private readonly ConcurrentBag<XElement> keys = [];

    public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

    public void StoreElement(XElement element, string friendlyName) => keys.Add(element);
}
