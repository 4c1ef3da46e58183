namespace Congener.Store.V1;

public partial class ChainLink
{
    internal const string FileType = "file";

    internal bool IsFile => Type == FileType;
}
