using Congener.Acquisition.V1;

namespace Congener.Acquisition.Tests.Sheets;

public class ColumnTests
{
    [Fact]
    public void Every_column_of_the_sequence_reaches_its_field()
    {
        var batch = Folder.Read("sequence", """
            name,role,file,channel,abv,dilution,istd_mass_g,volume_ml,operator,date,category,instrument,sample_id,determination,
            """ + """
            spike_of,added,temperature_c,pressure_kpa,humidity_percent,sugar_g_per_l,preparation,exclude,note
            Gin+,sample,D:\runs\01.D,FID1A,40,2,0.391,10,Lee,2026-03-04,gin,GC-1,007,b,Gin,5.5,21,99.5,45,3,distilled,leak,late
            """);

        Assert.Equal(
            new Injection
            {
                Name = "Gin+",
                Role = Role.Sample,
                Run = new Run { File = new RawFile { Name = "D:/runs/01.D" }, Channel = "FID1A" },
                Abv = 40,
                Dilution = 2,
                IstdMassG = 0.391,
                VolumeMl = 10,
                Operator = "Lee",
                Date = "2026-03-04",
                Category = "gin",
                Instrument = "GC-1",
                SampleId = "007",
                Determination = "b",
                SpikeOf = "Gin",
                Added = { [""] = 5.5 },
                TemperatureC = 21,
                PressureKpa = 99.5,
                HumidityPercent = 45,
                SugarGPerL = 3,
                Preparation = Preparation.Distilled,
                Exclude = "leak",
                Note = "late",
            },
            Assert.Single(batch.Injections));
    }

    [Fact]
    public void A_compound_may_have_a_height_a_time_and_a_spike_and_an_empty_area_is_not_measured()
    {
        var row = Folder.Read("sequence", """
            name,role,ethanol,methanol,height ethanol,retention ethanol (s),added methanol,istd mass (mg),exclude
            Gin,sample,100,,20,300,4,391,no
            """).Injections[0];

        Assert.Equal(
            new Injection
            {
                Name = "Gin",
                Role = Role.Sample,
                Areas = { ["ethanol"] = 100 },
                Heights = { ["ethanol"] = 20 },
                RetentionMin = { ["ethanol"] = 5 },
                Added = { ["methanol"] = 4 },
                IstdMassG = 0.391,
            },
            row);
    }

    [Fact]
    public void A_queued_injection_has_no_run() => Assert.Equal(
        new Injection { Name = "Gin", Role = Role.Sample, Queued = true },
        Folder.Read("sequence", "name,role,file\nGin,sample,queued").Injections[0]);

    [Fact]
    public void Every_column_of_the_solutions_reaches_its_field()
    {
        var batch = Folder.Read("solutions", """
            name,component,amount,unit,purity,density,uncertainty,purity_uncertainty,lot,prepared,expires,balance
            A,methanol,157.7,mg,99.9%,0.948,0.1,0.0005,K12,2026-03-04,2026-09-04,B-7
            """);

        Assert.Equal(
            new SolutionComponent
            {
                Name = "A",
                Component = "methanol",
                Amount = 157.7,
                Unit = "mg",
                Purity = 0.999,
                DensityGPerMl = 0.948,
                Uncertainty = 0.1,
                PurityUncertainty = 0.0005,
                Lot = "K12",
                Prepared = "2026-03-04",
                Expires = "2026-09-04",
                Balance = "B-7",
            },
            Assert.Single(batch.Solutions));
    }

    [Theory]
    [InlineData("compound,retention_min,window_min\nmethanol,4.5,0.1")]
    [InlineData("Вещество;Время удерживания, с;Окно, с\nmethanol;270;6")]
    public void Retention_times_are_in_minutes(string text)
    {
        var time = Assert.Single(Folder.Read("retention", text).Retention);

        Assert.Equal(("methanol", 4.5, 0.1), (time.Compound, time.RetentionMin, time.WindowMin));
    }

    [Fact]
    public void A_factor_is_relative_or_absolute()
    {
        var factors = Folder.Read("factors", "compound,rrf,rf,uncertainty\nmethanol,1.25,,0.02\nethanol,,2.5,").Factors;

        Assert.Equal((1.25, 0.02, 2.5), (factors[0].Rrf, factors[0].Uncertainty, factors[1].Rf));
    }

    [Fact]
    public void The_batch_sheet_fills_in_what_a_row_leaves_unsaid()
    {
        var batch = Folder.Read(
            Folder.File("sequence.csv", "name,role,ethanol,operator,temperature_c\nA,sample,1,Kim,0\nB,sample,1,,"),
            Folder.File("batch.csv", "key;value\nname;Monday\nПрибор;GC-1\npeaks;vendor\noperator;Lee\ntemperature, °C;21,5"));

        Assert.Equal(("Monday", "GC-1", true), (batch.Name, batch.Instrument, batch.VendorPeaks));
        Assert.Equal([("Kim", 0), ("Lee", 21.5)], batch.Injections.Select(row => (row.Operator, row.TemperatureC)));
    }
}
