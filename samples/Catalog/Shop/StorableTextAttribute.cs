using System.ComponentModel.DataAnnotations;

namespace Catalog.Shop;

/// <summary>PostgreSQL refuses text with a NUL character, and SQLite ends text at one.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class StorableTextAttribute : RegularExpressionAttribute
{
    public StorableTextAttribute()
        : base(@"[^\x00]*") => ErrorMessage = "It holds a NUL character.";
}
