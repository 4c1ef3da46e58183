using System.CodeDom.Compiler;
using System.Reflection;
using Congener.Common.V1;
using Congener.Platform.Store;
using Google.Api;
using Google.Protobuf;

namespace Congener.EndToEnd.Tests.Compatibility;

/// <summary>The public names that neither <c>buf breaking</c> nor the SDK's analyzer guards.</summary>
public sealed class PublicNameTests
{
    [Fact]
    public void No_rest_route_is_lost_or_changed() => Baseline.Holds(
        "rest-routes.txt",
        from rpc in Contract.Rpcs
        let rule = rpc.GetOptions()?.GetExtension(AnnotationsExtensions.Http)
        where rule is not null
        from route in rule.AdditionalBindings.Prepend(rule)
        let path = route.Get + route.Post + route.Put + route.Patch + route.Delete
        select $"{route.PatternCase.ToString().ToUpperInvariant()} {path} {rpc.FullName} {route.Body}".TrimEnd());

    [Fact]
    public void No_role_loses_an_rpc() => Baseline.Holds(
        "roles.txt",
        from rpc in Contract.Rpcs
        from role in Access.UserRoles
        where rpc.GetOptions().GetExtension(AccessExtensions.Access).Admits(role)
        select $"{rpc.FullName} {Access.NameOf(role)}");

    [Fact]
    public void No_event_loses_its_stored_name() => Baseline.Holds("events.txt", EventTypes.All.Select(type => type.FullName));

    [Fact]
    public void The_contracts_lose_no_member_that_was_written_by_hand() => Baseline.Holds(
        "contract-members.txt",
        from type in typeof(Fault).Assembly.GetExportedTypes()
        where type.IsAssignableTo(typeof(IMessage)) || (!type.IsNested && type.GetProperty("Descriptor") is null)
        from member in type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static)
        where member.DeclaringType == type && member is PropertyInfo or MethodInfo { IsSpecialName: false }
            && !member.IsDefined(typeof(GeneratedCodeAttribute))
        select $"{type.FullName}: {member}");

    [Fact]
    public async Task The_python_client_loses_no_name_or_parameter()
    {
        var python = Tool.Named("python3");
        python.Variables["PYTHONPATH"] = Repository.PathOf("clients", "python", "src");

        var names = await python.OutputAsync("-B", "-c", """
            import congener, inspect
            def parameters(name, call):
                for place, one in enumerate(inspect.signature(call).parameters.values()):
                    where = place if one.kind is one.POSITIONAL_OR_KEYWORD else one.kind.name.lower()
                    print(f"{name}({where}: {one.replace(annotation=one.empty)})")
            for name in congener.__all__:
                kind = getattr(congener, name)
                print(f"{name} is {kind.__base__.__name__}")
                parameters(name, kind)
                for member in (member for member in vars(kind) if not member.startswith("_")):
                    print(f"{name}.{member}")
                    if callable(getattr(kind, member)):
                        parameters(f"{name}.{member}", getattr(kind, member))
            """);

        Baseline.Holds("python.txt", names.TrimEnd().Split('\n'));
    }
}
