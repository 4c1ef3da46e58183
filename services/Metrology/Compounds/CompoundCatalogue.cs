namespace Congener.Metrology.Compounds;

/// <summary>The compounds that every method knows. A method file may add others.</summary>
public static class CompoundCatalogue
{
    /// <summary>
    /// In the usual order of elution on a wax column. A bare "propanol" or "butanol" is ambiguous and left out.
    /// </summary>
    public static IReadOnlyList<Compound> All { get; } =
    [
        new("diethyl ether", "диэтиловый эфир", "60-29-7", 0.7138, "ethyl ether", "ethoxyethane", "этиловый эфир"),
        new("acetaldehyde", "уксусный альдегид", "75-07-0", 0.7834,
            "ethanal", "acetic aldehyde", "acetaldehyd", "ацетальдегид", "этаналь", "альдегид уксусный"),
        new("acetone", "ацетон", "67-64-1", 0.7902, "2-propanone", "propan-2-one", "propanone", "пропанон"),
        new("ethyl formate", "этилформиат", "109-94-4", 0.9208, "ethyl methanoate"),
        new("methyl acetate", "метилацетат", "79-20-9", 0.9342, "methyl ethanoate", "MeOAc", "метиловый эфир уксусной кислоты"),
        new("ethyl acetate", "этилацетат", "141-78-6", 0.9003, "ethyl ethanoate", "EtOAc", "этиловый эфир уксусной кислоты"),
        new("acetal", "ацеталь", "105-57-7", 0.8254,
            "1,1-diethoxyethane", "acetaldehyde diethyl acetal", "diethyl acetal", "1,1-диэтоксиэтан", "диэтилацеталь"),
        new("methanol", "метанол", "67-56-1", 0.7918, "methyl alcohol", "MeOH", "метиловый спирт", "спирт метиловый"),
        new("2-butanone", "2-бутанон", "78-93-3", 0.8050, "butan-2-one", "butanone", "methyl ethyl ketone", "метилэтилкетон"),
        new("2-propanol", "2-пропанол", "67-63-0", 0.7855,
            "propan-2-ol", "propanol-2", "isopropanol", "i-propanol", "isopropyl alcohol", "IPA", "iPrOH",
            "изопропанол", "пропанол-2", "пропан-2-ол", "изопропиловый спирт", "спирт изопропиловый"),
        new(Compound.Ethanol, "этанол", "64-17-5", Compound.EthanolDensityMgPerL / 1e6,
            "ethyl alcohol", "EtOH", "этиловый спирт", "спирт этиловый"),
        new("benzene", "бензол", "71-43-2", 0.8765),
        new("diacetyl", "диацетил", "431-03-8", 0.9850, "2,3-butanedione", "butane-2,3-dione"),
        new("acetonitrile", "ацетонитрил", "75-05-8", 0.7822, "methyl cyanide", "MeCN", "ACN"),
        new("2-butanol", "2-бутанол", "78-92-2", 0.8063,
            "butan-2-ol", "butanol-2", "sec-butanol", "sec-butyl alcohol", "бутанол-2", "бутан-2-ол", "втор-бутанол"),
        new("1-propanol", "1-пропанол", "71-23-8", 0.8035,
            "propan-1-ol", "propanol-1", "n-propanol", "propyl alcohol", "n-propyl alcohol",
            "пропанол-1", "пропан-1-ол", "н-пропанол", "пропиловый спирт", "н-пропиловый спирт", "спирт пропиловый"),
        new("ethyl butyrate", "этилбутират", "105-54-4", 0.8785, "ethyl butanoate"),
        new("crotonaldehyde", "кротоновый альдегид", "4170-30-3", 0.8516, "2-butenal", "but-2-enal", "кротональдегид"),
        new("isobutanol", "изобутанол", "78-83-1", 0.8018,
            "2-methyl-1-propanol", "2-methylpropan-1-ol", "2-methylpropanol", "i-butanol", "isobutyl alcohol",
            "изобутиловый спирт", "спирт изобутиловый", "2-метил-1-пропанол", "2-метилпропанол-1", "2-метилпропан-1-ол"),
        new("pentan-3-ol", "3-пентанол", "584-02-1", 0.8203, "3-pentanol", "pentanol-3", "пентанол-3", "пентан-3-ол"),
        new("isoamyl acetate", "изоамилацетат", "123-92-2", 0.8720, "isopentyl acetate", "3-methylbutyl acetate"),
        new("1-butanol", "1-бутанол", "71-36-3", 0.8095,
            "butan-1-ol", "butanol-1", "n-butanol", "butyl alcohol", "n-butyl alcohol",
            "бутанол-1", "бутан-1-ол", "н-бутанол", "бутиловый спирт", "н-бутиловый спирт", "спирт бутиловый"),
        new("4-methyl-2-pentanol", "4-метил-2-пентанол", "108-11-2", 0.8075, "4-methylpentan-2-ol"),
        new("2-methyl-1-butanol", "2-метил-1-бутанол", "137-32-6", 0.8190,
            "2-methylbutan-1-ol", "2-methylbutanol", "active amyl alcohol", "2-метилбутанол-1", "2-метилбутан-1-ол"),
        new("isoamyl alcohol", "изоамиловый спирт", "123-51-3", 0.8104,
            "3-methyl-1-butanol", "3-methylbutan-1-ol", "3-methylbutanol", "isoamylol", "isopentanol", "isopentyl alcohol",
            "изоамилол", "изопентанол", "спирт изоамиловый", "3-метил-1-бутанол", "3-метилбутанол-1", "3-метилбутан-1-ол"),
        new("ethyl hexanoate", "этилкапроат", "123-66-0", 0.8710, "ethyl caproate", "этилгексаноат"),
        new("1-pentanol", "1-пентанол", "71-41-0", 0.8144, "pentan-1-ol", "pentanol-1", "n-pentanol", "пентанол-1", "н-пентанол"),
        new("4-methyl-1-pentanol", "4-метил-1-пентанол", "626-89-1", 0.8131, "4-methylpentan-1-ol"),
        new("ethyl lactate", "этиллактат", "97-64-3", 1.0328, "ethyl 2-hydroxypropanoate"),
        new("1-hexanol", "1-гексанол", "111-27-3", 0.8186,
            "hexan-1-ol", "hexanol-1", "n-hexanol", "hexyl alcohol", "гексанол-1", "н-гексанол", "гексиловый спирт"),
        new("ethyl octanoate", "этилкаприлат", "106-32-1", 0.8670, "ethyl caprylate", "этилоктаноат"),
        new("acetic acid", "уксусная кислота", "64-19-7", 1.0492, "ethanoic acid", "AcOH", "кислота уксусная"),
        new("furfural", "фурфурол", "98-01-1", 1.1594, "2-furaldehyde", "furan-2-carbaldehyde", "фурфураль"),
        new("benzaldehyde", "бензальдегид", "100-52-7", 1.0450, "бензойный альдегид"),
        new("propionic acid", "пропионовая кислота", "79-09-4", 0.9930, "propanoic acid", "кислота пропионовая"),
        new("ethyl decanoate", "этилкапринат", "110-38-3", 0.8650, "ethyl caprate", "этилдеканоат"),
        new("benzyl alcohol", "бензиловый спирт", "100-51-6", 1.0450, "phenylmethanol"),
        new("2-phenylethanol", "2-фенилэтанол", "60-12-8", 1.0202,
            "phenethyl alcohol", "phenylethyl alcohol", "beta-phenylethanol", "фенилэтиловый спирт", "фенилэтанол"),
        new(Compound.Water, "вода", "7732-18-5", 0.99820,
            "H2O", "distilled water", "deionized water", "дистиллированная вода", "вода дистиллированная"),
    ];

    private static readonly Dictionary<string, Compound> ByKey = All
        .SelectMany(compound => compound.Synonyms.Append(compound.Name).Append(compound.NameRu).Append(compound.Cas)
            .Append("CAS " + compound.Cas).Select(name => (Key: Spelling.Key(name), Compound: compound)))
        .ToDictionary(entry => entry.Key, entry => entry.Compound);

    /// <summary>By name, synonym, Russian name or CAS number, in any letter case.</summary>
    public static Compound? Find(string name) => ByKey.GetValueOrDefault(Spelling.Key(name));
}
