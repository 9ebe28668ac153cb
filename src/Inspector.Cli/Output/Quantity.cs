using System.Globalization;

namespace Inspector.Cli.Output;

/// <summary>Numbers for people. JSON has the exact ones.</summary>
internal static class Quantity
{
    private static readonly string[] ByteUnits = ["B", "KiB", "MiB", "GiB", "TiB"];

    public static string Duration(double microseconds) => microseconds >= 1e6 ? Number(microseconds / 1e6) + " s" : Number(microseconds / 1e3) + " ms";

    /// <summary>For times that may be far below a millisecond.</summary>
    public static string Brief(double microseconds) => microseconds < 1e3 ? Number(microseconds) + " µs" : Duration(microseconds);

    public static string Bytes(long bytes) => Of(bytes, "By");

    public static string Of(double value, string? unit)
    {
        if (unit == "s") return Duration(value * 1e6);
        if (unit is not ("By" or "bytes")) return Number(value) + (unit is null or ['{', ..] or "" or "1" ? "" : " " + unit);
        var power = Math.Clamp((int)Math.Log(Math.Max(Math.Abs(value), 1), 1024), 0, ByteUnits.Length - 1);
        return $"{Number(value / Math.Pow(1024, power))} {ByteUnits[power]}";
    }

    private static string Number(double value) => value.ToString(Math.Abs(value) switch { >= 100 => "0", >= 10 => "0.#", >= 0.1 or 0 => "0.##", _ => "G2" }, CultureInfo.InvariantCulture);
}
