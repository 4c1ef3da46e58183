using Congener.Acquisition.Sheets.Tables;

namespace Congener.Acquisition.Sheets;

/// <summary>Columns that stand in more than one sheet.</summary>
internal static class SharedColumns
{
    public static Column Compound { get; } = new("compound", Content.Text,
        "component|analyte|substance|name|compound name|вещество|компонент|соединение|название|наименование");

    public static Column Cas { get; } = new("cas", Content.Remark, "cas no|cas number|номер cas");

    public static Column Chromatograph { get; } = new("instrument", Content.Text, "chromatograph|прибор|хроматограф");

    public static Column Channel { get; } = new("channel", Content.Text, "signal|detector|канал|сигнал|детектор");

    public static Column Operator { get; } = new("operator", Content.Text, "analyst|оператор|аналитик|исполнитель|лаборант");

    public static Column Date { get; } =
        new("date", Content.Date, "injection date|analysis date|date time|дата|дата анализа|дата ввода");

    public static Column Temperature { get; } =
        new("temperature_c", Content.SmallNumber, "temperature|temp|room temperature|температура|температура воздуха", ("°C", 1));

    public static Column Pressure { get; } = new("pressure_kpa", Content.SmallNumber,
        "pressure|atmospheric pressure|давление|атмосферное давление", ("kPa", 1), ("hPa", 0.1m), ("mmHg", 0.133322387415m));

    public static Column Humidity { get; } = new("humidity_percent", Content.SmallNumber,
        "humidity|relative humidity|rh|влажность|относительная влажность", ("%", 1));
}
