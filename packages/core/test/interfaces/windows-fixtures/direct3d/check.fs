module Direct3dCheck

open Direct3d

let run () =
    use named = ComApi.D3D12GetDebugInterface<ID3D12Object>()
    named.SetName "ab"
    use heap = named.QueryInterface<ID3D12DescriptorHeap>()
    Expect.equal (uint32 'b') (heap.GetDesc().NumDescriptors)
    Expect.equal 4096un (heap.GetCPUDescriptorHandleForHeapStart().ptr)
    Expect.equal 8192UL (heap.GetGPUDescriptorHandleForHeapStart().ptr)
    Expect.isTrue (heap.TryQueryInterface<ID3D12Device>().IsNone)
