namespace EdgeWave.Recordings.Text;

internal static class CellText
{
    /// <summary>A user's text as a cell that stays on its row, and that no spreadsheet runs as a formula.</summary>
    public static string Inert(string text)
    {
        string plain = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter == '"' ? '\'' : letter)).Trim();
        return plain is ['=' or '+' or '-' or '@', ..] ? "'" + plain : plain;
    }
}
