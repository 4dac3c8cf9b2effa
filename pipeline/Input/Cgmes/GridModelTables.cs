using GridClear.Shared.Statistics;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Input.Cgmes;

/// <summary>A <see cref="GridModel"/> as an artifact's tables, and back.</summary>
internal static class GridModelTables
{
    public static ImmutableArray<Table> Encode(GridModel model) =>
        [
            Report
                .Of("cgmes_buses", "What closed switches join", model.Buses)
                .Text("id", bus => bus.Id)
                .Text("name", bus => bus.Name)
                .Text("level", bus => bus.Level)
                .Text("level_name", bus => bus.LevelName)
                .Text("substation", bus => bus.Substation)
                .Text("substation_name", bus => bus.SubstationName)
                .Number("kv", "kV", 0, bus => bus.Kv)
                .Number("lon", "degrees", 4, bus => bus.Lon)
                .Number("lat", "degrees", 4, bus => bus.Lat)
                .Number("stands_apart", "", 0, bus => bus.StandsApart ? 1 : 0)
                .ToTable(),
            Report
                .Of("cgmes_branches", "Branches as read", model.Branches)
                .Text("id", branch => branch.Id)
                .Text("name", branch => branch.Name)
                .Text("kind", branch => branch.Kind.Word())
                .Number("from", "", 0, branch => branch.From)
                .Number("to", "", 0, branch => branch.To)
                .Number("kv", "kV", 0, branch => branch.Kv)
                .Number("x", "ohm", 3, branch => branch.XOhm)
                .Number("bch", "S", 6, branch => branch.Bch)
                .Number("length", "km", 1, branch => branch.LengthKm)
                .Number("current", "A", 0, branch => branch.CurrentA)
                .Number("rating", "MW", 0, branch => branch.RatingMw)
                .ToTable(),
            Report
                .Of("cgmes_links", "HVDC links as read", model.Links)
                .Text("id", link => link.Id)
                .Text("name", link => link.Name)
                .Number("from", "", 0, link => link.From)
                .Number("to", "", 0, link => link.To)
                .Number("limit", "MW", 0, link => link.LimitMw)
                .ToTable(),
            Report
                .Of("cgmes_units", "Units as read", model.Units)
                .Text("id", unit => unit.Id)
                .Text("name", unit => unit.Name)
                .Text("description", unit => unit.Description)
                .Text("class", unit => unit.Class)
                .Text("detail", unit => unit.Detail)
                .Number("bus", "", 0, unit => unit.Bus)
                .Number("max", "MW", 1, unit => unit.MaxMw)
                .ToTable(),
            Report
                .Of("cgmes_loads", "Loads as read", model.Loads)
                .Text("name", load => load.Name)
                .Number("bus", "", 0, load => load.Bus)
                .Number("p", "MW", 1, load => load.Mw)
                .ToTable(),
            model.LeftOut,
        ];

    public static GridModel Decode(Artifact artifact)
    {
        var empty = Encode(new([], [], [], [], [], Table.Empty(QualityTables.Summary)));
        // Cells are handed over in the order of the columns above.
        ImmutableArray<T> Rows<T>(int at, Func<Func<string>, Func<double>, T> make)
        {
            var (table, row, column) = (artifact.Read(empty[at].Declared), 0, 0);
            var items = new T[table.RowCount];
            for (; row < items.Length; (row, column) = (row + 1, 0))
                items[row] = make(
                    () => ((string[])table.Storage(column++))[row],
                    () => ((double[])table.Storage(column++))[row]
                );
            return items.Frozen();
        }
        return new(
            Rows(0, (text, number) =>
                new Bus(text(), text(), text(), text(), text(), text(), number(), number(), number())
                {
                    StandsApart = number() > 0,
                }
            ),
            Rows(1, (text, number) => new Branch(
                    text(),
                    text(),
                    Words.Member<BranchKind>(text()),
                    (int)number(),
                    (int)number(),
                    number(),
                    number()
                )
                {
                    Bch = number(),
                    LengthKm = number(),
                    CurrentA = number(),
                    RatingMw = number(),
                }),
            Rows(2, (text, number) => new GridLink(text(), text(), (int)number(), (int)number(), number())),
            Rows(3, (text, number) => new GridUnit(text(), text(), text(), text(), text(), (int)number(), number())),
            Rows(4, (text, number) => new GridLoad(text(), (int)number(), number())),
            artifact.Read(QualityTables.Summary)
        );
    }
}
