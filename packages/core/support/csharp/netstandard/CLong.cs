/// <summary>C's long or unsigned long: 32 bits on Windows, and the size of a pointer elsewhere.</summary>
__VISIBILITY__ readonly struct __NAME__
{
#if __NARROW__
    private readonly __INT__ value;

    public __NAME__(__NINT__ value) => this.value = checked((__INT__)value);
#else
    private readonly __NINT__ value;

    public __NAME__(__NINT__ value) => this.value = value;
#endif

    public __NINT__ Value => value;

    public override string ToString() => Value.ToString();
}
