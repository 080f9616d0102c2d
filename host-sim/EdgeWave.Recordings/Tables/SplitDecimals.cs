namespace EdgeWave.Recordings.Tables;

/// <summary>Decimal commas between commas split each number in two, which looks like a wider table.</summary>
internal static class SplitDecimals
{
    private const int FewestRows = 32;

    /// <summary>Refuses a table whose columns hold fractions, where no header vouches for its width.</summary>
    public static void Refuse(TableShape shape)
    {
        if (shape.Separator != ',')
        {
            return;
        }

        (int line, string[] first) = shape.Rows[0];
        if (shape.Width == 2 && shape.Rows.All(row => row.Cells[^1].All(char.IsAsciiDigit) && !row.Cells[0].AsSpan().ContainsAny(".:")))
        {
            throw new BadInputException(
                $"{shape.Path}: '{string.Join(',', first)}' may be two numbers or one with a decimal comma; name both columns in a header row, or use decimal points");
        }

        bool hasPoints = shape.Rows.Any(row => row.Cells.Any(cell => cell.Contains('.') && !cell.Contains(':') && shape.Numbers.Number(cell) is not null));
        if (!hasPoints && Enumerable.Range(1, shape.Width - 1).FirstOrDefault(column => HoldsFractions(shape, column) && !HoldsFractions(shape, column - 1)) is > 0 and int found)
        {
            throw new BadInputException(
                $"{shape.Path}, line {line}: column {found + 1} holds the fractions of the numbers before it; decimal commas need another separator, such as a semicolon");
        }
    }

    /// <summary>Whether every second cell of one signal's row holds a fraction.</summary>
    public static bool Alternate(string[] cells) => AreFractions(cells.Skip(1).Where((_, i) => i % 2 == 0)) != AreFractions(cells.Skip(1).Where((_, i) => i % 2 == 1));

    private static bool HoldsFractions(TableShape shape, int column) => AreFractions(shape.Cells(column)) || (column > 0 && AreFractionsOfTime(shape, column));

    // Fractions of a second begin with zeros, and run on from the whole seconds before them.
    private static bool AreFractionsOfTime(TableShape shape, int column)
    {
        double[] times = [.. shape.Cells(column - 1).Zip(shape.Cells(column), (whole, fraction) => shape.Numbers.Number($"{whole}.{fraction}") ?? double.NaN)];
        return times.Length >= FewestRows && times[^1] > times[0] && times[^1] - times[0] < times.Length / 4.0 && shape.Cells(column).Any(cell => cell is ['0', _, ..])
            && shape.Cells(column).Distinct().Count() > 2 && times.Zip(times.Skip(1)).All(pair => pair.Second >= pair.First);
    }

    // The digits after the comma have no sign, and jump about their whole range from one sample to the next.
    private static bool AreFractions(IEnumerable<string> column)
    {
        string[] cells = [.. column.Where(cell => cell.Length > 0)];
        if (cells.Length < FewestRows || !cells.All(cell => cell.All(char.IsAsciiDigit)))
        {
            return false;
        }

        int[] tenths = [.. cells.Select(cell => cell[0] - '0')];
        bool isNoise = tenths.Distinct().Count() == 10 && tenths.Count(tenth => tenth == 0) > cells.Length / 40;
        return isNoise && tenths.Zip(tenths.Skip(1), (before, after) => Math.Abs(after - before)).Average() > 2.5;
    }
}
