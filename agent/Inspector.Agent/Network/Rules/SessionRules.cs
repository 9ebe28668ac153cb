using Inspector.Agent.Network.Bodies;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Network.Rules;

/// <summary>Keeps one connection's rules, and its wish for bodies, as its session data has them.</summary>
internal sealed class SessionRules(Feed feed)
{
    private readonly object _gate = new();
    private ActiveRule[] _rules = [];
    private bool _isRefused, _isClosed;

    public void Update()
    {
        lock (_gate)
        {
            if (_isClosed) return;
            var wishes = feed.Wishes.Data.Items(SessionList.Rules).Where(item => !item.Rule!.Disabled).OrderBy(item => item.Rule!.Order).ToList();
            _isRefused = feed.IsReadOnly && (wishes is not [] || feed.Wishes.Data[SessionList.Switches].ContainsKey(SessionData.Bodies));
            Adopt(_isRefused ? [] : [.. wishes.Select(item => Activate(item.Key, item.Rule!))], OpenBodies.IsWantedBy(feed));
        }
    }

    public RuleReport Report()
    {
        lock (_gate)
        {
            var (problem, isWaiting) = _isRefused ? ("it is inspected read-only", false) : Interception.StateOf(this);
            return new RuleReport
            {
                Problem = problem is null ? null : $"Rules and the capture of bodies have no effect in this process, because {problem}.",
                Waiting = isWaiting,
                Counts = Array.ConvertAll(_rules, rule => new RuleCount { Key = rule.Key, Requests = rule.Requests }),
            };
        }
    }

    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            Adopt([], wantsBodies: false);
        }
    }

    // One that has not changed keeps its count, and the requests that it is delaying.
    private ActiveRule Activate(string key, NetworkRule wish)
    {
        var rule = Array.Find(_rules, known => known.Key == key && known.Is(wish)) ?? new ActiveRule(key, wish);
        rule.Wish = wish;
        return rule;
    }

    private void Adopt(ActiveRule[] rules, bool wantsBodies)
    {
        var gone = _rules.Except(rules).ToList();
        Interception.Set(this, _rules = rules, wantsBodies);
        foreach (var rule in gone) rule.Dispose();
    }
}
