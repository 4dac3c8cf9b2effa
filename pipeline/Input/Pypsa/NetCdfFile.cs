using System.Globalization;
using GridClear.Pipeline.Parsing;
using PureHDF;

namespace GridClear.Pipeline.Input.Pypsa;

/// <summary>The variables of a netCDF-4 file, which is HDF5 inside. Only its top group is looked at.</summary>
internal sealed class NetCdfFile : IDisposable
{
    public const long MostValues = 100_000_000,
        MostTexts = 5_000_000;

    private const string Remedy = "Export the network again with export_to_netcdf, or as a CSV folder.";

    private readonly PureHDF.VOL.Native.NativeFile file;
    private readonly Dictionary<string, IH5Dataset> variables;
    private readonly string source;
    private double valuesRead;

    private NetCdfFile(string source, PureHDF.VOL.Native.NativeFile file) =>
        (this.source, this.file, variables) = (
            source,
            file,
            file.Children().OfType<IH5Dataset>().ToDictionary(variable => variable.Name)
        );

    public IEnumerable<string> Names => variables.Keys.Order(StringComparer.Ordinal);

    public static Result<NetCdfFile> Open(string source, byte[] bytes) =>
        bytes.AsSpan().StartsWith("CDF"u8)
            ? new Fault(
                source,
                $"this is netCDF-3, and only netCDF-4 is read. Install Python's netCDF4 package. {Remedy}"
            )
            : Guarded<NetCdfFile>(source, () => new NetCdfFile(source, H5File.Open(new MemoryStream(bytes))));

    public bool Has(string name) => variables.ContainsKey(name);

    public Result<ulong[]> Shape(string name) => Guarded<ulong[]>(source, () => variables[name].Space.Dimensions);

    public Result<double> Count(string name) =>
        Shape(name).Map(shape => shape.Aggregate(1.0, (product, length) => product * length));

    /// <summary>Those of the variables that it has, unless they hold too many values together.</summary>
    public Result<string[]> Fitting(string[] names)
    {
        var present = Array.FindAll(names, Has);
        double Size(string name) => Count(name) is { IsOk: true } count ? count.Value : 0;
        return present.Sum(Size) > MostValues ? TooMany(present.MaxBy(Size) ?? "", MostValues) : present;
    }

    /// <summary>A text that describes the whole file. Empty, if it has none of that name.</summary>
    public Result<string> Attribute(string name) =>
        Guarded<string>(source, () =>
            file.AttributeExists(name)
            && file.Attribute(name) is { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } text
                ? text.Read<string?[]>().FirstOrDefault() ?? ""
                : ""
        );

    /// <summary>Row by row.</summary>
    public Result<double[]> Numbers(string name) => Read(name, MostValues, Numbers);

    /// <summary>Numbers in full precision, and times as ISO 8601.</summary>
    public Result<string[]> Texts(string name) => Read(name, MostTexts, variable => variable.Type.Class
                is H5DataTypeClass.String
                    or H5DataTypeClass.VariableLength
                ? Array.ConvertAll(variable.Read<string?[]>(), text => text?.Trim().WithJoinedAccents() ?? "")
            : Epoch(variable) is var (start, unit)
                ? Array.ConvertAll(Numbers(variable), count =>
                    start.AddSeconds(Math.Round(count * unit)).ToString("s", CultureInfo.InvariantCulture)
                )
            : Array.ConvertAll(Numbers(variable), number => double.IsNaN(number) ? "" : number.Exact()));

    public void Dispose() => file.Dispose();

    private Result<T[]> Read<T>(string name, long most, Func<IH5Dataset, T[]> read) =>
        Count(name)
            .Bind(count =>
                count > most || (valuesRead += count) > MostValues
                    ? TooMany(name, most)
                    : Guarded<T[]>($"{source}, {name}", () => count == 0 ? [] : read(variables[name]))
            );

    private Fault TooMany(string name, long most) =>
        new(
            $"{source}, {name}",
            $"the network holds more than {((double)most).Rounded()} values. Cut its snapshots down to the days that the study needs."
        );

    private static double[] Numbers(IH5Dataset variable) =>
        (variable.Type.Class, variable.Type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => variable.Read<double[]>(),
            (H5DataTypeClass.FloatingPoint, 4) => Array.ConvertAll(variable.Read<float[]>(), value => (double)value),
            (H5DataTypeClass.FixedPoint, 8) => Array.ConvertAll(variable.Read<long[]>(), value => (double)value),
            (H5DataTypeClass.FixedPoint, 4) => Array.ConvertAll(variable.Read<int[]>(), value => (double)value),
            (H5DataTypeClass.FixedPoint, 2) => Array.ConvertAll(variable.Read<short[]>(), value => (double)value),
            (H5DataTypeClass.FixedPoint or H5DataTypeClass.Enumerated, 1) => Array.ConvertAll(
                variable.Read<sbyte[]>(),
                value => (double)value
            ),
            _ => throw new InvalidDataException("it does not hold numbers"),
        }
            is var numbers
        && variable.AttributeExists("scale_factor")
            ? throw new InvalidDataException("its numbers are packed with a scale factor")
            : numbers;

    // Times are counted in a unit such as "hours since 2011-01-01 00:00:00".
    private static (DateTime Start, double Seconds)? Epoch(IH5Dataset variable)
    {
        if (
            !variable.AttributeExists("units")
            || variable.Attribute("units").Read<string[]>() is not [var units]
            || units.Split(" since ") is not [var unit, var since]
        )
            return null;
        var seconds = unit switch
        {
            "days" => 86400,
            "hours" => 3600,
            "minutes" => 60,
            "seconds" => 1,
            "milliseconds" => 1e-3,
            "microseconds" => 1e-6,
            "nanoseconds" => 1e-9,
            _ => double.NaN,
        };
        return Times.Parse(since, DateOrder.Auto) is { IsOk: true } start && seconds > 0
            ? (start.Value.Instant, seconds)
            : throw new InvalidDataException($"its times count {units.Quoted()}");
    }

    private static Result<T> Guarded<T>(string place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            // The library fails on damaged bytes in any number of ways.
            return new Fault(
                place,
                $"this cannot be read as netCDF-4 ({failure.GetBaseException().Message.TrimEnd('.')}). {Remedy}"
            );
        }
    }
}
