namespace QueryHtmx;

/// <summary>Uses a codec for every value of its type. Put it on that type, on a model or on the assembly.</summary>
/// <param name="codec">A <see cref="QueryCodec{T}"/> with a parameterless constructor.</param>
[AttributeUsage(AttributeTargets.Assembly | AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Enum, AllowMultiple = true, Inherited = false)]
public sealed class QueryCodecAttribute(Type codec) : Attribute
{
    /// <summary>The codec's type.</summary>
    public Type Codec { get; } = codec;
}
