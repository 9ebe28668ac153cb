using System.Numerics;

namespace Getters;

public interface IShape
{
    int Sides { get; }

    string Describe() => $"{Sides} sides";

    static abstract string Family { get; }
}

public interface ISource<out T>
{
    T Take();
}

public class Animal : ISource<string>
{
    public virtual Animal Twin => new();

    public virtual string Sound => "…";

    public virtual string Name<T>(T tag) => "animal" + tag;

    public virtual string Take() => "animal";
}

public class Dog : Animal
{
    public override Dog Twin => new();

    public override string Sound => base.Sound + "woof";

    public override string Name<T>(T tag) => typeof(T).Name + tag;

    public override string Take() => "dog";
}

public sealed class Puppy : Dog
{
    public override Puppy Twin => new();

    public new string Sound => "hidden";
}

public struct Square : IShape
{
    public static string Family => "polygon";

    public readonly int Sides => 4;
}

public sealed class Dispatch
{
    private readonly Animal _puppy = new Puppy();
    private readonly object _boxed = new Square();
    private readonly Func<int, int> _kept = number => number + 1;
    private readonly Func<string> _bound = new Point(1, 2).ToString;
    private readonly Func<Animal, string> _open = typeof(Animal).GetMethod("Take")!.CreateDelegate<Func<Animal, string>>();
    private readonly Func<int> _several = (Func<int>)(() => 1) + (() => 2);

    public string Virtual => _puppy.Sound;
    public string Covariant => _puppy.Twin.GetType().Name + ((Dog)_puppy).Twin.GetType().Name;
    public string GenericVirtual => _puppy.Name(1) + _puppy.Name("x");
    public string Variant => (string)((ISource<object>)_puppy).Take();
    public string DefaultMethod => ((IShape)_boxed).Describe() + Describe(new Square());
    public string StaticAbstract => Family<Square>() + Twice(2.5) + Twice(3);
    public string Delegates => _kept(1) + _bound() + _open(_puppy) + _several() + new Func<string>(_puppy.Take)() + new Func<int>("abc".Count)() + new Func<string>(7.ToString)();
    public string Constrained => Text(Size.Large) + Text(new Square()) + Text<int?>(4) + Text("s");
    public string Made => Make<Dog>().Sound + Make<Square>().Sides;

    private static string Describe<T>(T shape) where T : IShape => shape.Describe();

    private static string Family<T>() where T : IShape => T.Family;

    private static T Twice<T>(T number) where T : INumber<T> => number + number;

    private static string? Text<T>(T value) => value!.ToString();

    private static T Make<T>() where T : new() => new();
}
