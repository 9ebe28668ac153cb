using System.Diagnostics;
using Microsoft.Extensions.Options;

namespace Shop;

internal interface IPaymentGateway
{
    Task<Guid> ChargeAsync(decimal amount);
}

internal sealed class PaymentException(string message, Exception cause) : Exception(message, cause);

/// <summary>Stands in for a bank: it takes a moment, and declines large sums.</summary>
internal sealed class PaymentGateway(IOptions<ShopOptions> options) : IPaymentGateway
{
    private readonly ShopOptions _options = options.Value;

    public Task<Guid>? LastCharge { get; private set; }

    public PaymentException? LastRefusal { get; private set; }

    public Task<Guid> ChargeAsync(decimal amount) => LastCharge = AskBankAsync(amount);

    private async Task<Guid> AskBankAsync(decimal amount)
    {
        using var span = Spans.Source.StartActivity("charge card", ActivityKind.Client)?.SetTag("payment.amount", amount).SetTag("payment.currency", _options.Currency);
        using (Spans.Source.StartActivity("check for fraud")) await Task.Delay(Random.Shared.Next(10, 60));
        await Task.Delay(Random.Shared.Next(30, 240));
        if (amount <= _options.CardLimit) return Guid.NewGuid();
        span?.SetStatus(ActivityStatusCode.Error, "Over the limit");
        throw LastRefusal = new PaymentException("The card was declined.", new InvalidOperationException($"{amount} {_options.Currency} is over the card's limit."));
    }
}
