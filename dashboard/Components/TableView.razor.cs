using Microsoft.AspNetCore.Components;
using Microsoft.ML;

namespace GridClear.Dashboard.Components;

public sealed partial class TableView
{
    private const int PageSize = 12,
        MostUnpaged = 24,
        MostColumns = 24;

    private Listing? drawn;
    private DataViewSchema.Column[] columns = [];
    private int[] decimals = [];
    private List<Cell[]> rows = [];
    private List<int> found = [];
    private bool isChanged;

    [CascadingParameter]
    private Listing? Listing { get; set; }

    private bool IsPaged => rows.Count > MostUnpaged;

    private string Search
    {
        get;
        set
        {
            field = value ?? "";
            Find();
        }
    } = "";

    protected override void OnParametersSet()
    {
        if (ReferenceEquals(drawn, Listing))
            return;
        drawn = Listing;
        Find();
    }

    protected override bool ShouldRender()
    {
        (var render, isChanged) = (isChanged, false);
        return render;
    }

    private void Find()
    {
        if (drawn is not { Table: var table })
            return;
        bool Holds(string text) => text.Contains(Search.Trim(), StringComparison.OrdinalIgnoreCase);
        // A table with a column per node is too wide to draw, so a search picks among its headings first.
        var all = table.Declared.Columns;
        var named = Indices(all.Length).Skip(1).Where(c => all.Length > MostColumns && Holds(all[c].Name)).ToList();
        int[] kept = [.. (named.Count > 0 ? named.Prepend(0) : Indices(all.Length)).Take(MostColumns)];
        var view = new Table(
            table.Declared with
            {
                Columns = [.. kept.Select(c => all[c])],
            },
            [.. kept.Select(table.Storage)]
        );
        (columns, decimals, rows) = ([.. view.Schema], [.. view.Schema.Select(DataViews.Decimals)], [.. view.Cells()]);
        found =
        [
            .. Indices(rows.Count)
                .Where(row =>
                    Search.Length == 0
                    || !IsPaged
                    || named.Count > 0
                    || Indices(columns.Length).Any(c => Holds(Shown(row, c)))
                ),
        ];
        isChanged = true;
    }

    private string Shown(int row, int column) => rows[row][column].Shown(decimals[column]);

    private string Meaning(string name) =>
        drawn?.Table.Declared.Columns.First(column => column.Name == name).Meaning ?? "";
}
