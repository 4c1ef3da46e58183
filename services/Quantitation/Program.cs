using Congener.Quantitation;
using Congener.Platform.Hosting;

return await ServiceHost.RunAsync(args, QuantitationHost.Module);
