namespace LinedLate;

public static class Tariff
{
    public static int Apply(int amount)
    {
        return amount * 2; // @tariff
    }
}
