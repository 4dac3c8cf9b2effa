using GridClear.Shared.Tables;

namespace GridClear.Shared.Statistics;

/// <summary>A column of a report, with how to get its value from a row.</summary>
internal sealed record Field<T>(Column Column, Func<T, object> Value);

/// <summary>The unit in which a table shows its amounts.</summary>
internal sealed record Money(string Unit, double Scale)
{
    public static Money For(IEnumerable<double> euros) =>
        euros.Any(amount => Math.Abs(amount) >= 1e6) ? new("kEUR", 1e3) : new("EUR", 1);
}

/// <summary>Builds a table for people, one column at a time.</summary>
internal sealed record Report<T>(string Name, string Title, ImmutableArray<T> Rows, ImmutableArray<Field<T>> Fields)
{
    public Report<T> Text(string name, Func<T, string> value, string meaning = "") =>
        With(Column.Text(name, meaning), value);

    public Report<T> Number(string name, string unit, int decimals, Func<T, double> value, string meaning = "") =>
        With(Column.Number(name, unit, meaning) with { Decimals = decimals, MayBeEmpty = true }, row =>
            value(row) is var number && double.IsFinite(number) ? number : double.NaN
        );

    public Report<T> Euros(string name, Money money, Func<T, double> euros, string meaning = "") =>
        Number(name, money.Unit, 1, row => euros(row) / money.Scale, meaning);

    public Report<T> If(bool condition, Func<Report<T>, Report<T>> add) => condition ? add(this) : this;

    public Table ToTable() =>
        Table.FromRows(
            new(Name, Title, [.. Fields.Select(field => field.Column)]) { IsReport = true },
            Rows.Select(row => Fields.Select(field => field.Value(row)).ToArray())
        );

    private Report<T> With(Column column, Func<T, object> value) =>
        this with
        {
            Fields = Fields.Add(new(column, value)),
        };
}

internal static class Report
{
    public static Report<T> Of<T>(string name, string title, IEnumerable<T> rows) => new(name, title, [.. rows], []);
}
