using System.Diagnostics;
using Microsoft.Extensions.Options;

namespace Shop;

internal interface IPaymentGateway
{
    Task<Guid> ChargeAsync(decimal amount);
}

internal sealed class PaymentException(string message, Exception cause) : Exception(message, cause);

/// <summary>Asks the bank, and declines large sums.</summary>
internal sealed class PaymentGateway(Bank bank, IOptions<ShopOptions> options) : IPaymentGateway, IDisposable
{
    private readonly ShopOptions _options = options.Value;
    private readonly HttpClient _bank = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = bank.Address };

    public Task<Guid>? LastCharge { get; private set; }

    public PaymentException? LastRefusal { get; private set; }

    public Task<Guid> ChargeAsync(decimal amount) => LastCharge = AskBankAsync(amount);

    public void Dispose() => _bank.Dispose();

    private async Task<Guid> AskBankAsync(decimal amount)
    {
        using var span = Spans.Source.StartActivity("charge card", ActivityKind.Client)?.SetTag("payment.amount", amount).SetTag("payment.currency", _options.Currency);
        await PostAsync("/fraud-check");
        await PostAsync("/payments");
        if (amount <= _options.CardLimit) return Guid.NewGuid();
        span?.SetStatus(ActivityStatusCode.Error, "Over the limit");
        throw LastRefusal = new PaymentException("The card was declined.", new InvalidOperationException($"{amount} {_options.Currency} is over the card's limit."));
    }

    private async Task PostAsync(string path)
    {
        using var response = await _bank.PostAsync(new Uri(path, UriKind.Relative), null);
        response.EnsureSuccessStatusCode();
    }
}
