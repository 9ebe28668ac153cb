using Inspector.Agent.Network;

namespace Inspector.Bridges.Web;

internal sealed class Bridge : IWebBridge
{
    public IRequestReader Incoming(OpenExchanges open) => new IncomingReader(open);
}
