namespace Inspector.Client;

/// <summary>An agent stays in its process while the tool is upgraded, so it may lack what a caller asks for.</summary>
internal static class OlderAgent
{
    /// <param name="target">Whose agent it is.</param>
    /// <param name="capability">What the agent must offer.</param>
    /// <param name="lack">Ends the sentence, as in "cannot read threads".</param>
    public static void Require(this TargetInfo target, string capability, string lack)
    {
        if (!target.Capabilities.Contains(capability)) throw Refusal(target, lack);
    }

    public static InspectorException Refusal(TargetInfo target, string lack) =>
        new(ErrorCode.Refused, $"The agent in {target.Name} ({target.Pid}) is from an older Inspector, which {lack}. Restart the process to get this one.");
}
