namespace Inspector.Native;

internal static class HResult
{
    public const int Ok = 0;
    public const int NoInterface = unchecked((int)0x80004002);
    public const int Failed = unchecked((int)0x80004005);
    public const int Unexpected = unchecked((int)0x8007000D);
    public const int NotAttached = unchecked((int)0x8000FFFF);
    public const int SuspensionInProgress = unchecked((int)0x80131388);
}
