using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.ObjectPool;

namespace Getters;

public sealed class Texts
{
    private readonly string _name = " Green Tea, 250 g ";
    private readonly Uri _uri = new("https://user@example.test:8443/a%20b/c?q=1#top");
    private readonly IPAddress _address = IPAddress.Parse("10.1.2.3");
    private readonly Regex _digits = new(@"(\d+) (\w)");
    private readonly StringBuilder _builder = new("kept");
    private readonly AggregateException _failure = new(new TimeoutException("late"));
    private readonly MediaTypeHeaderValue _media = new("text/plain", "utf-8");
    private readonly JsonArray _json = [1, 2];
    private readonly ObjectPool<StringBuilder> _pool = new DefaultObjectPoolProvider().CreateStringBuilderPool();

    public Texts() => _ = _json.ToString() + Pooled();

    public string Interpolated => $"{_name.Trim(),20}|{12.5m:N2}|{255:X4}|{0.25:P0}|{_builder}|{(int?)null}|{true}|{'c'}";
    public string Long => $"{new string('x', 300)}{_name}".Substring(290);
    public string Formatted => string.Format(CultureInfo.GetCultureInfo("fr-FR"), "{0:C} {1,-4}!", 3.5, Size.Small) + FormattableString.Invariant($"{1.5}");
    public string Edited => _name.Trim().Replace("Tea", "Coffee").Replace(' ', '_').PadLeft(30, '.').Insert(1, "!").Remove(0, 1).ToUpperInvariant().ToLower();
    public string[] Split => _name.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
    public string Joined => string.Join("+", Enumerable.Reverse(Split)) + string.Join('-', 1, 2.5, null) + string.Concat(Split);
    public string Searched => $"{_name.Contains("tea", StringComparison.OrdinalIgnoreCase)} {_name.IndexOf("Tea")} {_name.IndexOf('e', 5)} {_name.StartsWith(" G")} {_name.LastIndexOf("E", 9, StringComparison.OrdinalIgnoreCase)}";
    public int Compared => string.Compare("a", "B") + string.CompareOrdinal("a", "B") + StringComparer.InvariantCultureIgnoreCase.Compare("é", "É") + StringComparer.OrdinalIgnoreCase.Compare("é", "Ê");
    public int Letters => _name.Count(char.IsLetter) + _name[2] + _name.AsSpan().TrimStart().IndexOfAny('e', 'T');
    public string Titled => CultureInfo.InvariantCulture.TextInfo.ToTitleCase("green tea") + CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator + new CultureInfo("de").DateTimeFormat.GetMonthName(3);
    public string Encoded => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(_name + "é")) + Convert.ToBase64String([1, 2, 3]) + Convert.ToHexString([10, 11]) + Uri.EscapeDataString(_name);
    public string Built => new StringBuilder().Append(_name).Append(1.5).AppendLine().AppendFormat("{0:D3}", 7).Append('x', 40).Insert(0, "<").Replace("x", "y").Append(_builder).ToString();
    public string Created => string.Create(3, _name, (span, name) => name.AsSpan(1, 3).CopyTo(span));
    public string UriParts => $"{_uri.Host} {_uri.Port} {_uri.AbsolutePath} {_uri.Query} {_uri.Segments.Length} {_uri.Authority} {_uri} {new Uri(_uri, "../d").AbsoluteUri}";
    public string Cached => _failure.Message + _failure.Source + _media + _json + Pooled();
    public string Address => new IPEndPoint(_address, 80).ToString();
    public string Matched => _digits.Match(_name).Groups[1].Value + _digits.IsMatch("none") + _digits.Replace(_name, "$2");
    public string FileName => Path.GetFileNameWithoutExtension(Path.Combine("a", "b.txt"));

    private string Pooled()
    {
        var builder = _pool.Get().Append(_name);
        var text = builder.ToString();
        _pool.Return(builder);
        return text;
    }
}
