// A stand-in for the driver, compiled against the same header.
#include "/usr/include/directx/d3d12.h"

namespace {
struct Heap : ID3D12DescriptorHeap {
  STDMETHODIMP QueryInterface(REFIID iid, void **result) override {
    *result = iid == __uuidof(ID3D12DescriptorHeap) || iid == __uuidof(ID3D12Object) ? this : nullptr;
    return *result ? S_OK : E_NOINTERFACE;
  }
  STDMETHODIMP_(ULONG) AddRef() override { return 1; }
  STDMETHODIMP_(ULONG) Release() override { return 1; }
  STDMETHODIMP GetPrivateData(REFGUID, UINT *, void *) override { return E_NOTIMPL; }
  STDMETHODIMP SetPrivateData(REFGUID, UINT, const void *) override { return E_NOTIMPL; }
  STDMETHODIMP SetPrivateDataInterface(REFGUID, const IUnknown *) override { return E_NOTIMPL; }
  STDMETHODIMP SetName(LPCWSTR name) override { letter = name[1]; return S_OK; }
  STDMETHODIMP GetDevice(REFIID, void **) override { return E_NOTIMPL; }
  STDMETHODIMP_(D3D12_DESCRIPTOR_HEAP_DESC) GetDesc() override { return {D3D12_DESCRIPTOR_HEAP_TYPE_RTV, letter}; }
  STDMETHODIMP_(D3D12_CPU_DESCRIPTOR_HANDLE) GetCPUDescriptorHandleForHeapStart() override { return {4096}; }
  STDMETHODIMP_(D3D12_GPU_DESCRIPTOR_HANDLE) GetGPUDescriptorHandleForHeapStart() override { return {8192}; }
  UINT letter = 0;
} heap;
}

HRESULT WINAPI D3D12GetDebugInterface(REFIID iid, void **result) { return heap.QueryInterface(iid, result); }
