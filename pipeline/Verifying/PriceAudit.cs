using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Settles a market schedule again at each rule's stored prices, and checks the identities of docs/model.md.</summary>
internal sealed class PriceAudit(
    string design,
    MarketData day,
    AuditedNetwork network,
    Settings settings,
    Audit audit,
    ScheduleAudit market,
    RentLp rent
)
{
    private readonly StoredSchedule schedule = market.Stored;
    private readonly ByPeriod<double> positions = market.NetPositions();
    private readonly double tolerance = Audit.Euros(market.Cost);

    public void Check(IReadOnlyDictionary<PricingRule, Artifact> rules, Artifact allocation)
    {
        var books = rules.ToDictionary(rule => rule.Key, rule => Settle(Place(rule.Key), rule.Value));
        foreach (var (rule, book) in books)
        {
            var place = Place(rule);
            if (rule is PricingRule.Ip or PricingRule.Euphemia)
            {
                audit.None(
                    place,
                    UnitsWhere(
                        book,
                        unit => unit.Lloc > tolerance,
                        unit =>
                            $"has an LLOC of {unit.Lloc.Rounded(2)} EUR at these prices, which leave none if they and its output are right"
                    )
                );
                audit.That(place, book.NetworkLoc <= tolerance, () =>
                    $"the network would gain {book.NetworkLoc.Rounded(2)} EUR at these prices, most at {book.WorstHour}, but IP prices leave it nothing"
                );
            }
            if (rule == PricingRule.Euphemia && allocation.Manifest.Status == DayStatus.Ok)
                audit.None(
                    place,
                    UnitsWhere(
                        book,
                        unit => unit.Mwp > 0.011,
                        unit => $"loses {unit.Mwp.Rounded(2)} EUR at these prices on a day that counts as resolved"
                    )
                );
            if (rule == PricingRule.Ch)
            {
                CheckHull(place, rules[rule].Has(ArtifactTables.RelaxedDispatch) ? rules[rule] : allocation, book);
                CheckLeast(place, books, book, other => other.GlobalSum, "GLOC and network LOC");
            }
            if (rule == PricingRule.Join)
                CheckLeast(place, books, book, other => other.JoinSum, "the Join objective");
        }
    }

    private string Place(PricingRule rule) => $"{design} {rule.Word()} prices";

    private Book Settle(string place, Artifact artifact)
    {
        var (locations, voll) = (network.Design.Locations, settings.Get(Keys.ValueOfLostLoad));
        var prices = StoredSchedule.Values(artifact, ArtifactTables.Prices, day, locations);
        UnitAccount[] units =
        [
            .. day.Units.Select(
                (unit, s) => UnitAccount.Of(day, schedule, s, prices.Of(network.LocationOf(unit.Node)))
            ),
        ];
        double[] earned =
        [
            .. Indices(prices.Periods)
                .Select(t =>
                    network.Domain is null
                        ? network
                            .Carriers.Select(
                                (line, l) => schedule.Flows[l, t] * (prices[line.To, t] - prices[line.From, t])
                            )
                            .Sum()
                        : -Indices(locations.Length).Sum(z => prices[z, t] * positions[z, t])
                ),
        ];
        double[] forgone =
        [
            .. Indices(prices.Periods)
                .Select(t =>
                    rent.Best(t, prices.At(t))
                    - earned[t]
                    + Indices(locations.Length)
                        .Sum(z =>
                            (prices[z, t] - voll)
                            * ((prices[z, t] > voll ? market.Sheddable[z, t] : 0) - schedule.Unserved[z, t])
                        )
                ),
        ];
        var book = new Book(units, forgone.Sum(), day.Horizon.Starts[Array.IndexOf(forgone, forgone.Max())]);

        var stated = artifact.Read(ArtifactTables.UnitUplift);
        if (stated.RowCount != units.Length)
            throw new DamagedArtifactException(artifact.Folder, "its table of units has the wrong number of rows");
        audit.None(
            place,
            from s in Indices(units.Length)
            from figure in new[]
            {
                ("profit_eur", units[s].Profit),
                (Figure.Gloc, units[s].Gloc),
                (Figure.Lloc, units[s].Lloc),
                (Figure.Mwp, units[s].Mwp),
            }
                .Where(figure => !Audit.Same(stated.Numbers(figure.Item1)[s], figure.Item2))
                .Take(1)
            select $"{figure.Item1} of unit {day.Units[s].Id.Text.Quoted()} is stated as {stated.Numbers(figure.Item1)[s].Rounded(2)}, but its output and the price at {locations[network.LocationOf(day.Units[s].Node)].Quoted()} give {figure.Item2.Rounded(2)}"
        );
        var payments = market.Sum(locations.Length, (z, t) =>
            prices[z, t] * (market.Demand[z, t] - schedule.Unserved[z, t])
        );
        market.CheckStated(
            place,
            artifact,
            [
                .. new[] { Figure.Gloc, Figure.Lloc, Figure.Mwp }.Select(name => (name, stated.Numbers(name).Sum())),
                (Figure.Payments, payments),
                (Figure.Rent, -market.Sum(locations.Length, (z, t) => prices[z, t] * positions[z, t])),
                (Figure.DemandValue, market.Sum(locations.Length, (z, t) => prices[z, t] * market.Demand[z, t])),
            ]
        );
        audit.That(place, Math.Abs(book.NetworkLoc - artifact[Figure.NetworkLoc]) <= tolerance, () =>
            $"{Figure.NetworkLoc} is stated as {artifact[Figure.NetworkLoc].Rounded(2)}, but the prices give {book.NetworkLoc.Rounded(2)}, most at {book.WorstHour}"
        );
        audit.None(
            place,
            UnitsWhere(
                book,
                unit => !(unit.Lloc >= -tolerance && Math.Max(unit.Lloc, unit.Mwp) <= unit.Gloc + tolerance),
                _ => "does not have its LLOC and MWP between zero and its GLOC"
            )
        );
        var received = units.Sum(unit => unit.Revenue) + earned.Sum();
        audit.That(place, Math.Abs(payments - received) <= tolerance, () =>
            $"consumers pay {payments.Rounded(2)} EUR at these prices, but units and network receive {received.Rounded(2)}"
        );
        return book;
    }

    // By weak duality, a feasible relaxed schedule that costs exactly this much proves both itself and the prices optimal.
    private void CheckHull(string place, Artifact artifact, Book book)
    {
        var relaxed = new ScheduleAudit(
            $"{place}, relaxed schedule",
            day,
            network,
            settings,
            audit,
            StoredSchedule.Read(artifact, ArtifactTables.Relaxed, day, network)
        );
        relaxed.CheckFeasible();
        var excess = market.Cost - relaxed.Cost;
        audit.That(place, Math.Abs(book.GlobalSum - excess) <= tolerance, () =>
            $"GLOC and network LOC sum to {book.GlobalSum.Rounded(2)} EUR at these prices, but the market costs {excess.Rounded(2)} more than its relaxation"
        );
    }

    private void CheckLeast(
        string place,
        Dictionary<PricingRule, Book> books,
        Book least,
        Func<Book, double> sum,
        string what
    ) =>
        audit.None(
            place,
            books
                .Where(other => sum(other.Value) < sum(least) - tolerance)
                .Select(other =>
                    $"these prices should minimise {what}, but give {sum(least).Rounded(2)} EUR where the {other.Key.Word()} prices give {sum(other.Value).Rounded(2)}"
                )
        );

    private IEnumerable<string> UnitsWhere(
        Book book,
        Func<UnitAccount, bool> isWrong,
        Func<UnitAccount, string> describe
    ) =>
        book
            .Units.Index()
            .Where(unit => isWrong(unit.Item))
            .Select(unit => $"unit {day.Units[unit.Index].Id.Text.Quoted()} {describe(unit.Item)}");

    private sealed record Book(UnitAccount[] Units, double NetworkLoc, LocalTime WorstHour)
    {
        public double GlobalSum => Units.Sum(unit => unit.Gloc) + NetworkLoc;

        public double JoinSum => Units.Sum(unit => Math.Max(unit.Lloc, unit.Mwp)) + NetworkLoc;
    }
}
