using Congener.Common.V1;
using Congener.Platform.Steps;
using Congener.Platform.Store;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Congener.Platform.Hosting;

/// <summary>What one service consists of. A host runs one module, or all of them.</summary>
/// <param name="name">As in its protobuf package, such as "calibration".</param>
/// <param name="port">Where it listens by default when it runs alone.</param>
public sealed class ServiceModule(string name, int port)
{
    private readonly List<(Func<HostSettings, bool> Wanted, Action<ServiceModule> Add)> optional = [];

    public string Name => name;

    public int Port => port;

    internal List<Action<IServiceCollection>> Registrations { get; } = [];

    internal List<Action<IEndpointRouteBuilder>> Endpoints { get; } = [];

    internal List<(Type Step, Trigger Trigger)> Triggers { get; } = [];

    /// <summary>A gRPC service.</summary>
    public ServiceModule Api<TApi>()
        where TApi : class
    {
        Endpoints.Add(routes => routes.MapGrpcService<TApi>());
        return With<TApi>();
    }

    /// <summary>A gRPC service of another project's contract, whose RPCs cannot declare who may call them.</summary>
    public ServiceModule Api<TApi>(Access access)
        where TApi : class
    {
        Endpoints.Add(routes => routes.MapGrpcService<TApi>().WithMetadata(access));
        return With<TApi>();
    }

    public ServiceModule Step<TStep>(params Trigger[] triggers)
        where TStep : Step
    {
        Triggers.AddRange(triggers.Select(trigger => (typeof(TStep), trigger)));
        return With(services => services.AddSingleton<Step, TStep>());
    }

    public ServiceModule ReadModel(ReadModel model) => With(services => services.AddSingleton(model));

    /// <summary>A singleton that its APIs and steps ask for.</summary>
    public ServiceModule With<TPart>()
        where TPart : class => With(services => services.AddSingleton<TPart>());

    public ServiceModule With(Action<IServiceCollection> register)
    {
        Registrations.Add(register);
        return this;
    }

    /// <summary>Parts that only some settings call for. Any other host does not even load them.</summary>
    public ServiceModule When(Func<HostSettings, bool> wanted, Action<ServiceModule> add)
    {
        optional.Add((wanted, add));
        return this;
    }

    /// <summary>A copy with the parts that these settings call for.</summary>
    internal ServiceModule For(HostSettings settings)
    {
        var whole = new ServiceModule(name, port);
        whole.Registrations.AddRange(Registrations);
        whole.Endpoints.AddRange(Endpoints);
        whole.Triggers.AddRange(Triggers);
        optional.FindAll(part => part.Wanted(settings)).ForEach(part => part.Add(whole));
        return whole;
    }
}
