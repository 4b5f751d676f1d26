#include "text.h"

struct Text : IText {
  ULONG references = 1;

  STDMETHODIMP QueryInterface(REFIID riid, void **object) override {
    if (riid != __uuidof(IUnknown)) return E_NOINTERFACE;
    *object = this;
    AddRef();
    return S_OK;
  }
  STDMETHODIMP_(ULONG) AddRef() override { return ++references; }
  STDMETHODIMP_(ULONG) Release() override { return --references; }
  STDMETHODIMP_(DWORD) Length(LPCOLESTR text) override { return *text ? 1 + Length(text + 1) : 0; }
};

IText *__stdcall GetText(void) {
  static Text text;
  return &text;
}
