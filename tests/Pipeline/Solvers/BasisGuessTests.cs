using GridClear.Solver;
using GridClear.Solver.Gurobi;

namespace GridClear.Tests.Pipeline.Solvers;

public sealed class BasisGuessTests
{
    private static readonly Bounds[] Columns = [Bounds.AtLeast(0), Bounds.AtMost(5), Bounds.Free];
    private static readonly Bounds[] Rows = [Bounds.Exactly(1), Bounds.AtMost(2)];

    [Fact]
    public void Every_guess_ends_with_one_basic_item_per_row_and_the_others_at_bounds_that_they_have()
    {
        var all = Enum.GetValues<Position>();
        var guesses =
            from first in all
            from second in all
            from third in all
            from balance in all
            from limit in all
            select new BasisGuess([first, second, third], [balance, limit]);
        Assert.All(guesses.Select(guess => guess.Mended(Columns, Rows)), mended =>
        {
            Assert.Equal(2, mended.Count(position => position == Position.Basic));
            Assert.DoesNotContain(Position.Upper, new[] { mended[0], mended[2] });
            Assert.DoesNotContain(Position.Lower, new[] { mended[1], mended[4] });
        });
    }

    [Fact]
    public void A_valid_basis_is_kept_and_grows_with_the_model() =>
        Assert.Equal(
            [Position.Basic, Position.Upper, Position.Lower, Position.Upper, Position.Basic],
            new BasisGuess([Position.Basic, Position.Upper], [Position.Upper]).Mended(Columns, Rows)
        );
}
