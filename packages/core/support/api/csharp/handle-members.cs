/// <summary>Wraps a value that native code gave.</summary>
public __NAME__(__STORAGE__ value) => Value = value;

/// <summary>The handle that refers to nothing.</summary>
public static __NAME__ Invalid => new(__INVALID__);

/// <summary>The native value.</summary>
public __STORAGE__ Value { get; }

/// <summary>Whether it refers to nothing.</summary>
public bool IsInvalid => this == Invalid;

public bool Equals(__NAME__ other) => __OWN__ == __OTHER__;
public override bool Equals(object? other) => other is __NAME__ handle && Equals(handle);
public override int GetHashCode() => Value.GetHashCode();
public override string ToString() => $"__NAME__({Value})";
public static bool operator ==(__NAME__ left, __NAME__ right) => left.Equals(right);
public static bool operator !=(__NAME__ left, __NAME__ right) => !left.Equals(right);
