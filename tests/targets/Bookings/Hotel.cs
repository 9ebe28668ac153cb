using System.Diagnostics;
using Microsoft.EntityFrameworkCore;

namespace Bookings;

public sealed class Room
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    public List<Stay> Stays { get; } = [];
}

[DebuggerDisplay("{Guest}: {Summary,nq}")]
public sealed class Stay
{
    public int Id { get; set; }

    public int RoomId { get; set; }

    public string Guest { get; set; } = "";

    public int Nights { get; set; }

    public int Price { get; set; }

    public string Summary => $"{Nights} nights for {Price}";
}

public sealed class Hotel(DbContextOptions<Hotel> options) : DbContext(options)
{
    public DbSet<Room> Rooms => Set<Room>();

    public DbSet<Stay> Stays => Set<Stay>();
}
