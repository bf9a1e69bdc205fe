using System.ComponentModel.DataAnnotations;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Fixtures;

public enum InvoiceStatus
{
    Draft,
    Sent,

    [Display(Name = "Past due")]
    Overdue,
    Settled,
}

public sealed record Party(int Id, string Name);

public sealed record InvoiceLine(int Id);

public sealed class Invoice
{
    public int Id { get; set; }
    public string Number { get; set; } = "";
    public Party Customer { get; set; } = null!;
    public Party? Store { get; set; }
    public InvoiceStatus Status { get; set; }
    public DateTime Issued { get; set; }
    public DateOnly? Due { get; set; }
    [Display(Name = "By post")] public bool IsMailed { get; set; }
    [DisplayFormat(DataFormatString = "{0:N2} €")] public decimal Total { get; set; }
    public decimal Cost { get; set; }
    public List<InvoiceLine> Lines { get; } = [];
}

public sealed class BillingDb(DbContextOptions options) : DbContext(options)
{
    public DbSet<Invoice> Invoices => Set<Invoice>();

    protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<Invoice>(invoices =>
    {
        invoices.HasOne(invoice => invoice.Customer).WithMany();
        invoices.HasOne(invoice => invoice.Store).WithMany();
        invoices.HasMany(invoice => invoice.Lines).WithOne().OnDelete(DeleteBehavior.Cascade);
    });
}

/// <summary>Seeded invoices, in a database for each tenant. A spec that changes them takes a tenant of its own.</summary>
public sealed class BillingData : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<int, SqliteConnection> _keepers = [];

    public static IEnumerable<Invoice> Invoices()
    {
        var random = new Random(1);
        T One<T>(params T[] values) => values[random.Next(values.Length)];

        string[] names = ["Acme", "Café Noir", "Smith, Jones & Co", "Hannover Hof", "=1+1", "<b>Bold</b> Ltd"];
        Party[] customers = [.. names.Select((name, index) => new Party(index + 1, name))];
        Party?[] stores = [null, new(11, "North"), new(12, "South")];
        for (var id = 1; id <= 60; id++)
        {
            var issued = new DateTime(2025, 1, 1, 23, 30, 0, DateTimeKind.Utc).AddHours(id * 24);
            var invoice = new Invoice
            {
                Id = id,
                Number = $"INV-{id:D3}",
                Customer = One(customers),
                Store = One(stores),
                Status = (InvoiceStatus)(id % 4),
                Issued = issued,
                Due = id % 4 == 0 ? null : DateOnly.FromDateTime(issued).AddDays(30),
                IsMailed = id % 3 == 0,
                Total = (id * 37 % 61 * 25) + 0.1m,
                Cost = random.Next(20, 300),
            };
            invoice.Lines.AddRange(Enumerable.Range(0, random.Next(1, 6)).Select(line => new InvoiceLine((id * 10) + line)));
            yield return invoice;
        }
    }

    public BillingDb Open(int tenant)
    {
        lock (_lock)
        {
            var isNew = _keepers.TryAdd(tenant, new($"Data Source={Guid.NewGuid()};Mode=Memory;Cache=Shared"));
            var db = new BillingDb(new DbContextOptionsBuilder().UseSqlite(_keepers[tenant].ConnectionString).Options);
            if (isNew)
            {
                _keepers[tenant].Open();
                db.Database.EnsureCreated();
                db.AddRange(Invoices());
                db.SaveChanges();
                db.ChangeTracker.Clear();
            }

            return db;
        }
    }

    public void Dispose() => _keepers.Values.ToList().ForEach(keeper => keeper.Dispose());
}
