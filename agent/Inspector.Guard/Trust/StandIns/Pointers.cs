using System.Runtime.CompilerServices;
using Inspector.Guard.Running;

namespace Inspector.Guard.Trust.StandIns;

internal static unsafe class Pointers
{
    public static nint AsPointer(ref byte place, Evaluation evaluation)
    {
        var pointer = (nint)Unsafe.AsPointer(ref place);
        Checks.Lend((nuint)pointer, evaluation);
        return pointer;
    }

    public static ref byte AsRef(nint pointer, Evaluation evaluation) => ref Checks.Follow((nuint)pointer, evaluation) ? ref Unsafe.NullRef<byte>() : ref *(byte*)pointer;

    public static T? Read<T>(nint pointer, Evaluation evaluation) => ReadUnaligned<T>(pointer, evaluation);

    public static T? ReadUnaligned<T>(nint pointer, Evaluation evaluation) => Checks.Follow((nuint)pointer, evaluation) ? default : Unsafe.ReadUnaligned<T>((void*)pointer);

    public static nint Add<T>(nint pointer, int elements, Evaluation _) => (nint)Unsafe.Add<T>((void*)pointer, elements);
}
