namespace QueryHtmx;

/// <summary>What has been read of one row.</summary>
/// <param name="Id">Its id in the index.</param>
/// <param name="Key">Its key.</param>
/// <param name="Cells">As <see cref="IndexSchema.Write"/> takes them.</param>
internal sealed record Document(string Id, object[] Key, object?[] Cells);
