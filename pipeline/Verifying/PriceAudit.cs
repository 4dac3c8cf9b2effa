using GridClear.Pipeline.Studies;
using GridClear.Shared.Store;
using GridClear.Shared.Tables;

namespace GridClear.Pipeline.Verifying;

/// <summary>Settles a market schedule again at each rule's stored prices, and checks the identities of docs/verify.md.</summary>
internal sealed class PriceAudit(string design, ScheduleAudit market, Accountant accountant, RentLp rent)
{
    private readonly MarketData day = market.Day;
    private readonly AuditedNetwork network = market.Network;
    private readonly StoredSchedule schedule = market.Stored;
    private readonly Audit audit = market.Audit;
    private readonly double tolerance = Audit.Euros(market.Cost);

    private readonly ByPeriod<double> imports = ImportsOf(market);

    public void Check(IReadOnlyDictionary<PricingRule, Artifact> rules, Artifact allocation)
    {
        var relaxed = rules.TryGetValue(PricingRule.Ch, out var hull)
            ? Relaxed(hull.Has(ArtifactTables.RelaxedDispatch) ? hull : allocation)
            : null;
        ScheduleAudit[] known = relaxed is null ? [market] : [market, relaxed];
        foreach (var each in known)
            rent.Expect(each.GridFlows);
        var books = rules.ToDictionary(rule => rule.Key, rule => Settle(Place(rule.Key), rule.Value, known));
        foreach (var (rule, book) in books)
        {
            var place = Place(rule);
            if (rule is PricingRule.Ip or PricingRule.Euphemia)
                CheckNoLocalGain(place, book);
            if (rule == PricingRule.Euphemia && allocation.Manifest.Status == DayStatus.Ok)
                audit.None(
                    place,
                    from s in Indices(day.Units.Length)
                    let account = book.Accounts[s]
                    where market.Fleet.Units[s].IsJudgedByEuphemia && account.Mwp > 0.011
                    select $"{account.Name} loses {account.Mwp.Rounded(2)} EUR at these prices on a day that counts as resolved"
                );
            if (rule == PricingRule.Ch && relaxed is not null)
            {
                CheckHull(place, relaxed, book);
                CheckLeast(place, books, book, other => other.GlobalSum, "GLOC and network LOC");
            }
            if (rule == PricingRule.Join)
                CheckLeast(place, books, book, other => other.JoinSum, "the Join objective");
        }
    }

    private string Place(PricingRule rule) => $"{design} {rule.Word()} prices";

    /// <summary>What the network delivers at each location, less what it takes there.</summary>
    private static ByPeriod<double> ImportsOf(ScheduleAudit schedule) =>
        schedule.Network.Domain is null
            ? schedule.Stored.Transfers.Imports(schedule.Demand.Items)
            : schedule.NetPositions.Map(mw => -mw);

    private static double[] RentsOf(ScheduleAudit schedule, ByPeriod<double> prices)
    {
        var imports = ImportsOf(schedule);
        return
        [
            .. Indices(prices.Periods)
                .Select(t =>
                    Indices(prices.Items).Sum(z => prices[z, t] * imports[z, t])
                    - schedule.Stored.Transfers.CostPerHour(t)
                ),
        ];
    }

    /// <param name="known">Schedules whose flows fit the network, so that the greatest rent is at least theirs.</param>
    private Book Settle(string place, Artifact artifact, ScheduleAudit[] known)
    {
        var prices = StoredSchedule.Values(artifact, ArtifactTables.Prices, day, network.Design.Locations);
        double Value(Func<int, int, double> mw) => market.Sum(prices.Items, (z, t) => prices[z, t] * mw(z, t));
        var rents = Array.ConvertAll(known, each => RentsOf(each, prices));
        double Enough(int t) => rents.Max(earned => earned[t]) + 0.01 * tolerance / day.Horizon.Hours;
        double[] forgone =
        [
            .. Indices(day.Periods).Select(t => day.Horizon.Lengths[t] * Forgone(prices, t, Enough(t))),
        ];
        var book = new Book(
            accountant.Accounts(schedule, network.Design, prices),
            forgone.Sum(),
            day.Horizon.Starts[Array.IndexOf(forgone, forgone.Max())]
        );

        var stated = artifact.Read(ArtifactTables.UnitUplift);
        var ids = day.Units.Select(unit => unit.Id.Text).Concat(day.Storages.Select(storage => storage.Id.Text));
        if (!stated.Texts("unit").SequenceEqual(ids))
            throw new DamagedArtifactException(
                artifact.Folder,
                "its table of uplift does not list each unit and storage"
            );
        audit.None(place, book.Accounts.SelectMany((account, row) => Misstated(account, stated, row).Take(1)));
        var payments = Value((z, t) => market.Demand[z, t] - schedule.Unserved[z, t]);
        audit.Stated(
            place,
            artifact,
            [
                .. new[] { Figure.Gloc, Figure.Lloc, Figure.Mwp }.Select(name => (name, stated.Numbers(name).Sum())),
                (Figure.Payments, payments),
                (Figure.Rent, -Value((z, t) => market.NetPositions[z, t])),
                (Figure.DemandValue, Value((z, t) => market.Demand[z, t])),
            ]
        );
        audit.That(place, Math.Abs(book.NetworkLoc - artifact[Figure.NetworkLoc]) <= tolerance, () =>
            $"{Figure.NetworkLoc} is stated as {artifact[Figure.NetworkLoc].Rounded(2)}, but the prices give {book.NetworkLoc.Rounded(2)}, most at {book.WorstPeriod}"
        );
        audit.None(
            place,
            from account in book.Accounts
            where !(account.Lloc >= -tolerance && account.JoinTerm <= account.Gloc + tolerance)
            select $"{account.Name} does not have its LLOC{(account.CanIdle ? " and MWP" : "")} between zero and its GLOC"
        );
        var received = book.Accounts.Sum(account => account.Revenue) + Value((z, t) => imports[z, t]);
        audit.That(place, Math.Abs(payments - received) <= tolerance, () =>
            $"consumers pay {payments.Rounded(2)} EUR at these prices, but units, storages and network receive {received.Rounded(2)}"
        );
        return book;
    }

    /// <summary>What the network and unserved energy could gain per hour in one period.</summary>
    private double Forgone(ByPeriod<double> prices, int t, double enough)
    {
        var valueOfLostLoad = market.Settings.Get(Keys.ValueOfLostLoad);
        var forgone = rent.Best(t, prices.At(t), enough) + schedule.Transfers.CostPerHour(t);
        for (var z = 0; z < prices.Items; z++)
        {
            var margin = prices[z, t] - valueOfLostLoad;
            forgone -= prices[z, t] * imports[z, t];
            forgone += Math.Max(margin, 0) * market.Sheddable[z, t] - margin * schedule.Unserved[z, t];
        }
        return forgone;
    }

    private IEnumerable<string> Misstated(Account account, Table stated, int row)
    {
        (string Column, double Value)[] figures =
        [
            ("profit_eur", account.Profit),
            (Figure.Gloc, account.Gloc),
            (Figure.Lloc, account.Lloc),
            (Figure.Mwp, account.Mwp),
        ];
        // A best response comes from an optimisation, whose rounding grows with the money at stake.
        var rounding = 0.001 + 1e-8 * (Math.Abs(account.Revenue) + Math.Abs(account.Cost) + Math.Abs(account.Best));
        foreach (var (column, value) in figures)
            if (!(Math.Abs(stated.Numbers(column)[row] - value) <= rounding))
                yield return $"{column} of {account.Name} is stated as {stated.Numbers(column)[row].Rounded(2)}, but its output and the price at {network.Design.Locations[account.Location].Quoted()} give {value.Rounded(2)}";
    }

    private void CheckNoLocalGain(string place, Book book)
    {
        audit.None(
            place,
            from account in book.Accounts
            where account.Lloc > tolerance
            select $"{account.Name} has an LLOC of {account.Lloc.Rounded(2)} EUR at these prices, which leave none if they and its output are right"
        );
        audit.That(place, book.NetworkLoc <= tolerance, () =>
            $"the network would gain {book.NetworkLoc.Rounded(2)} EUR at these prices, most at {book.WorstPeriod}, but IP prices leave it nothing"
        );
    }

    private ScheduleAudit Relaxed(Artifact artifact) =>
        new(
            $"{Place(PricingRule.Ch)}, relaxed schedule",
            market.Fleet,
            network,
            market.Settings,
            audit,
            StoredSchedule.Read(artifact, ArtifactTables.Relaxed, day, network) with
            {
                Mixtures = Mixture.Read(artifact, day),
            }
        );

    // By weak duality, a feasible relaxed schedule that costs exactly this much proves both itself and the prices optimal.
    private void CheckHull(string place, ScheduleAudit relaxed, Book book)
    {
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
            from other in books
            where sum(other.Value) < sum(least) - tolerance
            select $"these prices should minimise {what}, but give {sum(least).Rounded(2)} EUR where the {other.Key.Word()} prices give {sum(other.Value).Rounded(2)}"
        );

    private sealed record Book(Account[] Accounts, double NetworkLoc, LocalTime WorstPeriod)
    {
        public double GlobalSum => Accounts.Sum(account => account.Gloc) + NetworkLoc;

        public double JoinSum => Accounts.Sum(account => account.JoinTerm) + NetworkLoc;
    }
}
