using Direct3d;

internal static class Direct3dCheck
{
    public static void Run()
    {
        using ID3D12Object named = ComApi.D3D12GetDebugInterface<ID3D12Object>();
        named.SetName("ab");
        using ID3D12DescriptorHeap heap = named.QueryInterface<ID3D12DescriptorHeap>();
        Expect.Equal((uint)'b', heap.GetDesc().NumDescriptors);
        Expect.Equal((nuint)4096, heap.GetCPUDescriptorHandleForHeapStart().ptr);
        Expect.Equal(8192UL, heap.GetGPUDescriptorHandleForHeapStart().ptr);
        Expect.True(heap.TryQueryInterface<ID3D12Device>() is null);
    }
}
