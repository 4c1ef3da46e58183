using Congener.Platform.Hosting;
using Congener.Quantitation;

return await ServiceHost.RunAsync(args, QuantitationHost.Module);
