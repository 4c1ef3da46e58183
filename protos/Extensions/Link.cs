namespace Congener.Store.V1;

public partial class Link
{
    public const string FileType = "file";

    public bool IsFile => Type == FileType;
}
