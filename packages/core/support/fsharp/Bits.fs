[<RequireQualifiedAccess>]
module internal __BITS__ =
    let inline mask (width: int) = ~~~0UL >>> (64 - width)

    let inline get (storage: uint64) (shift: int) (width: int) = (storage >>> shift) &&& mask width

    let inline set (storage: uint64) (shift: int) (width: int) (value: uint64) =
        (storage &&& ~~~(mask width <<< shift)) ||| ((value &&& mask width) <<< shift)

    let inline signExtend (value: uint64) (width: int) = int64 (value <<< (64 - width)) >>> (64 - width)
