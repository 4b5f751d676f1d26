module Program

open Hull

[<EntryPoint>]
let main _ =
    let points =
        [| for x, y in [ 2., 1.; 0., 0.; 6., 0.; 3., 2.; 6., 4.; 1., 3.; 0., 4.; 5., 1. ] -> point (x = x, y = y) |]

    let corners: point[] = Array.zeroCreate (2 * points.Length)
    use input = fixed points
    use output = fixed corners

    let count = Native.hull_find (input, unativeint points.Length, output)
    printfn $"The hull of {points.Length} points has {count} corners:"

    for corner in Array.take (int count) corners do
        printfn $"  (%g{corner.x}, %g{corner.y})"

    let measures = Native.hull_measure (output, count)
    printfn $"Its area is %g{measures.area}, centred on (%g{measures.centroid.x}, %g{measures.centroid.y})."
    0
