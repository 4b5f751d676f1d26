module Expect

let mutable private assertions = 0

let equal (expected: 'T) (actual: 'T) =
    assertions <- assertions + 1
    if expected <> actual then
        failwithf "expected %A, got %A" expected actual

let isTrue condition = equal true condition

let throws<'E when 'E :> exn> (action: unit -> unit) : 'E =
    assertions <- assertions + 1
    let caught =
        try
            action ()
            None
        with :? 'E as error ->
            Some error
    match caught with
    | Some error -> error
    | None -> failwithf "expected %s" typeof<'E>.Name

let case (selected: string[]) (name: string) (check: unit -> unit) =
    if Array.contains name selected then
        assertions <- 0
        check ()
        if assertions = 0 then
            failwithf "%s asserts nothing" name
        System.Console.WriteLine("passed " + name)
