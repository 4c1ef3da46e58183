using Congener.Integration;
using Congener.Platform.Hosting;

return await ServiceHost.RunAsync(args, IntegrationHost.Module);
