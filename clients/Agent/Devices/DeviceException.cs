namespace Congener.Agent.Devices;

/// <summary>A meter or balance cannot be reached, or gave no usable answer. Trying again may help.</summary>
public sealed class DeviceException(string message, Exception? inner = null) : Exception(message, inner);
