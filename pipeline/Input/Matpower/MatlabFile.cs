using System.Text.RegularExpressions;
using GridClear.Pipeline.Parsing;

namespace GridClear.Pipeline.Input.Matpower;

/// <summary>Reads a MATLAB file that only assigns numbers, texts, matrices and cell arrays. It runs no code.</summary>
internal sealed partial class MatlabFile(string source, string text)
{
    private int at,
        line = 1;

    private char Next => at < text.Length ? text[at] : '\0';

    /// <summary>Each value as a sheet, by its name without the struct's: <c>mpc.bus</c> is <c>bus</c>.</summary>
    public static Result<Dictionary<string, Sheet>> Parse(string source, string text) =>
        new MatlabFile(source, text).Assignments();

    private Result<Dictionary<string, Sheet>> Assignments()
    {
        var values = new Dictionary<string, Sheet>();
        for (SkipBlanks(); at < text.Length; SkipBlanks())
        {
            if (Next is '\n' or ';' or ',')
            {
                Advance();
                continue;
            }
            var (start, word) = (at, Word());
            SkipBlanks();
            if (word == "return")
                break;
            if (word is "function" or "end" or "endfunction")
            {
                while (Next is not ('\n' or '\0'))
                {
                    at++;
                    SkipBlanks();
                }
                continue;
            }
            if (!Name().IsMatch(word) || Next != '=')
                return Code(start);
            at++;
            var rows = Value(start);
            if (!rows.IsOk)
                return rows.Faults;
            SkipBlanks();
            if (Next is not ('\n' or ';' or ',' or '\0'))
                return Code(at);
            values[word[(word.IndexOf('.', StringComparison.Ordinal) + 1)..]] = new(source, rows.Value, ' ');
        }
        return values;
    }

    private Result<ImmutableArray<SheetRow>> Value(int statement)
    {
        SkipBlanks();
        if (Next is '[' or '{')
            return Matrix();
        return Cell() is { } cell ? ImmutableArray.Create(new SheetRow(line, [cell])) : Code(statement);
    }

    private Result<ImmutableArray<SheetRow>> Matrix()
    {
        var (opened, close) = (line, text[at++] == '[' ? ']' : '}');
        var (rows, row, rowLine) = (ImmutableArray.CreateBuilder<SheetRow>(), new List<string>(), line);
        for (SkipBlanks(); at < text.Length; SkipBlanks())
        {
            var next = Next;
            if (next is '\n' or ';' or ',' || next == close)
            {
                if (next != ',' && row.Count > 0)
                {
                    rows.Add(new(rowLine, [.. row]));
                    row.Clear();
                }
                Advance();
                if (next == close)
                    return rows.ToImmutable();
                continue;
            }
            if (next == '=')
                break;
            rowLine = row.Count == 0 ? line : rowLine;
            if (Cell() is not { } cell)
                return next is '[' or '{'
                    ? At(line, "a bracket opens inside another. Write the matrix out as rows of numbers.")
                    : Code(at);
            row.Add(cell);
        }
        return At(
            opened,
            $"the bracket that opens here is never closed. Add \"{close};\", or check that the file is whole."
        );
    }

    private string? Cell()
    {
        if (Next is not ('\'' or '"'))
            return Word() is { Length: > 0 } word ? word : null;
        var (quote, start) = (Next, at);
        // A quotation mark inside a text is written twice.
        while (
            Next == quote
            && text.AsSpan(at + 1).IndexOfAny(quote, '\n') is >= 0 and var length
            && text[at + 1 + length] == quote
        )
            at += length + 2;
        return at == start
            ? null
            : text[(start + 1)..(at - 1)].Replace($"{quote}{quote}", $"{quote}", StringComparison.Ordinal).Trim();
    }

    private string Word()
    {
        var start = at;
        while (
            at < text.Length
            && !char.IsWhiteSpace(Next)
            && !"=,;[]{}%#'\"".Contains(Next, StringComparison.Ordinal)
            && !IsContinued
        )
            at++;
        return text[start..at];
    }

    private bool IsContinued => text.AsSpan(at).StartsWith("...", StringComparison.Ordinal);

    // Passes spaces, comments and continued line ends, but no line end that counts.
    private void SkipBlanks()
    {
        while (true)
            if (Next != '\n' && char.IsWhiteSpace(Next))
                at++;
            else if (IsContinued)
            {
                RestOfLine();
                Advance();
            }
            else if (Next is '%' or '#')
                SkipComment();
            else
                return;
    }

    private void SkipComment()
    {
        var isAlone = text.AsSpan(0, at).TrimEnd([' ', '\t']) is [] or [.., '\n'];
        for (var depth = RestOfLine() is "%{" && isAlone ? 1 : 0; depth > 0 && at < text.Length; )
        {
            Advance();
            depth += RestOfLine() switch
            {
                "%{" => 1,
                "%}" => -1,
                _ => 0,
            };
        }
    }

    private ReadOnlySpan<char> RestOfLine()
    {
        var start = at;
        at = text.IndexOf('\n', at) is >= 0 and var end ? end : text.Length;
        return text.AsSpan(start, at - start).Trim();
    }

    private void Advance()
    {
        line += Next == '\n' ? 1 : 0;
        at = Math.Min(at + 1, text.Length);
    }

    private Fault Code(int start)
    {
        at = start == 0 ? 0 : text.LastIndexOf('\n', start - 1) + 1;
        return At(
            line,
            $"{RestOfLine().ToString().Quoted()} is more than plain data, and may change the case. In MATLAB or Octave, write it out with savecase('plain.m', loadcase('this file'))."
        );
    }

    private Fault At(int where, string message) => new($"{source}, line {where.Digits()}", message);

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9_.]*$")]
    private static partial Regex Name();
}
