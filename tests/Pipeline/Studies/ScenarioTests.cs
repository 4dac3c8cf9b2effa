namespace GridClear.Tests.Pipeline.Studies;

/// <summary>What-ifs on north-south, whose nodal market costs 16,500 as it stands.</summary>
public sealed class ScenarioTests : IDisposable
{
    private readonly Sandbox box = new Sandbox().NorthSouth();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("demand_scale=0.5", 5_000)] // wind 200, coal 25
    [InlineData("capacity_scale.onshore_wind=0.2", 18_500)] // wind 100, coal 250, gas 100
    [InlineData("capacity_scale.Gas=0.5", 16_250)] // half the cost of running
    [InlineData("cost_scale.gas=2", 22_500)] // gas 100 at 120
    [InlineData("limit_mw.M-S=400", 14_000)] // wind 200, coal 250
    [InlineData("add_line.second=N,M,0.1,200", 13_500)] // wind 350, gas 100
    [InlineData("add_link.dc=N,S,100", 12_000)] // wind 300, coal 150
    [InlineData("remove=M-S", 25_500)] // wind 50, gas 400
    public void Changes_the_nodal_cost(string set, double cost) =>
        box.Expect([$"scenario.{set}"], () => box.Costs("nodal", cost));

    [Theory]
    [InlineData("cost_scale.gass=2", "Did you mean \"Gas\"")]
    [InlineData("remove=M-X", "no line or link \"M-X\"")]
    [InlineData("limit_mw.MS=1", "no line or link \"MS\"")]
    [InlineData("add_line.second=N,X,0.1,200", "no node \"X\"")]
    [InlineData("add_line.second=N,M,200", "from, to, x_pu, limit_mw")]
    [InlineData("add_link.dc=N,S,much", "\"much\"")]
    [InlineData("add_link.N-M=N,S,100", "already has \"N-M\"")]
    public void A_change_that_fits_nothing_is_refused(string set, string message) =>
        box.Run($"scenario.{set}").Said(2, message);

    [Fact]
    public void Cutting_the_grid_apart_is_reported() => box.Run("scenario.remove=M-S").Said(0, "2 islands");
}
