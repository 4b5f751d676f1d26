// How objects cross in a call.
internal sealed partial class __CALL__
{
    private static readonly global::System.Collections.Concurrent.ConcurrentDictionary<global::System.Type, byte[]> Overridden = new();

    private __HANDLE__ Hold(__HANDLE__ handle, bool pointer = false)
    {
        handle.Enter();
        held.Add((handle, pointer));
        return handle;
    }

    public void Self(__OBJECT__ self, int depth)
    {
        receiver = self;
        this[This] = new __VALUE__(Hold(self.CppState).At(depth), self.CppState.Peer);
    }

    public void Callee(__HANDLE__ function) => this[This] = new __VALUE__(Hold(function).Resource);

    public __VALUE__ Reference(__OBJECT__? item, int depth, string name) =>
        new(Hold((item ?? throw new global::System.ArgumentNullException(name)).CppState).At(depth));

    public __VALUE__ Pointer(__OBJECT__? item, int depth) => item is null ? default : new(Hold(item.CppState, true).At(depth));

    public __VALUE__ Give(__OBJECT__? item, int depth, string name)
    {
        if (item is null) return default;
        var handle = Hold(item.CppState);
        var whole = handle.Whole ?? handle;
        if (whole.Leased || !whole.GiveUpOwnership())
            throw new global::System.ArgumentException("C++ takes this object over, but it is borrowed, shared or already given away.", name);
        given.Add(whole);
        return new __VALUE__(handle.At(depth));
    }

    public __VALUE__ Share(__OBJECT__? item, int depth)
    {
        if (item is null) return default;
        var handle = Hold(item.CppState);
        var root = handle.Root;
        var owner = new __VALUE__(root.Resource);
        // What a std::function returned has the function for its owner.
        if (root.Resource == 0 || !typeof(__OBJECT__).IsAssignableFrom(root.Family))
        {
            root.Enter();
            root.Leased = true;
            owner = Lend(null, root.Exit);
        }
        return new __VALUE__(handle.At(depth), Struct(owner).Integer);
    }

    /// <summary>Starts a constructor's call. With methods that a subclass may override, C++ is told which it does.</summary>
    public void Construct(__OBJECT__ self, global::System.Type? bound = null, global::System.Action<int, __CALL__>? dispatch = null, string methods = "", bool subclassOnly = false)
    {
        receiver = self;
        var type = self.GetType();
        if (bound is null || (type == bound && !subclassOnly)) return;
        if (dispatch is null) throw new global::System.NotSupportedException($"C++ cannot call a managed subclass of {bound.Name}.");
        if (!Overridden.TryGetValue(type, out var flags))
        {
            const global::System.Reflection.BindingFlags Instance = global::System.Reflection.BindingFlags.Instance | global::System.Reflection.BindingFlags.Public | global::System.Reflection.BindingFlags.NonPublic;
            Overridden[type] = flags = FindOverrides(self.GetType().GetMethods(Instance), bound, methods);
        }
        this[Result] = Block<byte>(flags);
        this[This] = Lend(dispatch, self.CppState.Destroyed);
        self.CppState.Peer = this[This].Address;
    }

    private static byte[] FindOverrides(global::System.Reflection.MethodInfo[] all, global::System.Type bound, string methods) =>
        global::System.Array.ConvertAll(methods.Split(' '), name =>
            (byte)(global::System.Array.Exists(all, each => each.Name == name && !each.DeclaringType!.IsAssignableFrom(bound)) ? 1 : 0));

    /// <summary>Ends a constructor's call.</summary>
    public void Constructed(global::System.Action<nint> delete)
    {
        var handle = receiver!.CppState;
        handle.Attach(this[Result].Address);
        handle.Delete = delete;
        handle.TakeOwnership();
        if (handle.Peer != 0) handle.Register(receiver);
        KeepArguments(handle);
    }

    /// <summary>The receiver may go on pointing into the arguments.</summary>
    public void Retain() => RetainIn(receiver!.CppState.Root);

    private void RetainIn(__HANDLE__ handle)
    {
        KeepArguments(handle);
        if (memory is null && (blocks.Count > 0 || nativeMemory != 0))
        {
            memory = new __MEMORY__(blocks.ToArray(), nativeMemory);
            blocks.Clear();
            nativeMemory = 0;
        }
        if (memory is not null) handle.Keep(memory);
    }

    private void KeepArguments(__HANDLE__ handle)
    {
        foreach (var (source, pointer) in held)
        {
            if (!pointer && source.Owner is null && source.Family == handle.Family) handle.KeepLike(source);
            else handle.Keep(source.Root);
        }
    }

    public static T Wrap<T>(nint address, T blank) where T : __OBJECT__
    {
        blank.CppState.Attach(address != 0 ? address : throw new global::System.ArgumentNullException(nameof(address)));
        global::System.GC.SuppressFinalize(blank.CppState);
        return __HANDLE__.FindSubclassed(blank.CppState) as T ?? blank;
    }

    /// <summary>C++ can take the receiver over through the result.</summary>
    public void ReturnsBase() => returnsBase = true;

    /// <summary>What was passed and has come back, or else the receiver, or else the first object that was passed.</summary>
    private __HANDLE__ OwnerOf(__HANDLE__ result)
    {
        foreach (var (source, _) in held)
            if (source.Family == result.Family && source.At(0) == result.At(0) && !source.IsDisposed) return source.Root;
        return held[0].Handle.Root;
    }

    public T? Borrow<T>(__VALUE__ value, global::System.Func<T> make, bool reference = false) where T : __OBJECT__
    {
        if (value.Integer == 0) return null;
        var blank = make();
        var found = Wrap(value.Address, blank);
        if (!ReferenceEquals(found, blank)) return found;
        if (!answering && held.Count > 0) blank.CppState.Owner = OwnerOf(blank.CppState);
        if (returnsBase) blank.CppState.Whole = receiver!.CppState.Whole ?? receiver.CppState;
        // What C++ passes by reference may be a temporary.
        if (answering && reference) visiting.Add(blank.CppState);
        return blank;
    }

    public T Copy<T>(__VALUE__ value, T blank, global::System.Action<nint> delete, bool keepsObjects, bool keepsArguments) where T : __OBJECT__
    {
        blank.CppState.Attach(value.Address);
        blank.CppState.Delete = delete;
        blank.CppState.TakeOwnership();
        if (keepsArguments) RetainIn(blank.CppState);
        if (keepsObjects) KeepArguments(blank.CppState);
        return blank;
    }

    public T? Own<T>(__VALUE__ value, global::System.Func<T> make, global::System.Action<nint> delete) where T : __OBJECT__
    {
        if (value.Integer == 0) return null;
        var made = make();
        made.CppState.Attach(value.Address);
        made = __HANDLE__.FindSubclassed(made.CppState) as T ?? made;
        made.CppState.Delete ??= delete;
        made.CppState.TakeOwnership();
        KeepArguments(made.CppState);
        return made;
    }

    public T? Shared<T>(__VALUE__ value, global::System.Func<T> make) where T : __OBJECT__
    {
        if (value.Integer == 0) return null;
        var made = make();
        made.CppState.Attach(value.Address);
        made.CppState.Resource = (nint)value.Size;
        if (__HANDLE__.FindSubclassed(made.CppState) is not T { IsDisposed: false, CppState: { IsOwned: true } } found)
        {
            KeepArguments(made.CppState);
            return made;
        }
        made.Dispose();
        return found;
    }

    public T? Callable<T>(__VALUE__ value, global::System.Func<__HANDLE__, T> make) where T : class
    {
        if (value.Integer == 0) return null;
        var function = new __HANDLE__(typeof(T)) { Resource = value.Address };
        KeepArguments(function);
        return make(function);
    }
}
