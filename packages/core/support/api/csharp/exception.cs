/// <summary>A native function has reported a failure.</summary>
__VISIBILITY__ sealed partial class __NAME__ : global::System.Exception
{
    public __NAME__(__CODE__ code, string function, string message) : base(message)
    {
        Code = code;
        Function = function;
    }

    /// <summary>The library's code for the failure, or zero if it gave none.</summary>
    public __CODE__ Code { get; }

    /// <summary>The native function that failed.</summary>
    public string Function { get; }
}
