namespace Inspector.Protocol;

/// <summary>
/// A record that travels as a map with camelCase keys, or an enum that travels as a camelCase name.
/// Keys and names are only ever added: readers skip unknown keys and read unknown names as Unknown.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Enum)]
public sealed class WireAttribute : Attribute;

/// <summary>A class whose abstract methods are an actor's requests. Dispatch, front and TypeScript are generated from it.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class ActorSpecAttribute : Attribute;

/// <summary>A partial method of a spec that sends an event to the client.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class ActorEventAttribute : Attribute;

/// <summary>A request that sends bulk packets before its reply.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class BulkAttribute : Attribute;
