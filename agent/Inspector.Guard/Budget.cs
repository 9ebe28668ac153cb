namespace Inspector.Guard;

/// <param name="Steps">Calls and turns of loops in one evaluation.</param>
/// <param name="LockedSteps">Those of them that may pass while it holds a lock, for which the app may be waiting.</param>
/// <param name="Milliseconds">Its time, without compiling.</param>
/// <param name="Bytes">What it may allocate.</param>
/// <param name="StackBytes">How deep it may call.</param>
/// <param name="NewCopies">The methods that it may have compiled.</param>
/// <param name="KeptCopies">The compiled methods that are kept. Past this, all are dropped.</param>
public sealed record Budget(int Steps, int LockedSteps, int Milliseconds, int Bytes, int StackBytes, int NewCopies, int KeptCopies);
