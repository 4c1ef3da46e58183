namespace Congener.Central.V1;

public partial class OutlierTest
{
    internal string Title => Kind switch
    {
        OutlierTestKind.Cochran => "Cochran",
        OutlierTestKind.GrubbsLow => "Grubbs, lowest",
        OutlierTestKind.GrubbsHigh => "Grubbs, highest",
        OutlierTestKind.GrubbsTwoLow => "Grubbs, two lowest",
        _ => "Grubbs, two highest",
    };
}
