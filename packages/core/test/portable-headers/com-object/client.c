#define COBJMACROS
#include <initguid.h>
#include <stdio.h>
#include "text.h"

int main(void) {
  IText *text = GetText();
  IUnknown *unknown = NULL;
  HRESULT refused = text->lpVtbl->QueryInterface(text, &IID_IDispatch, (void **)&unknown);
  HRESULT query = text->lpVtbl->QueryInterface(text, &IID_IUnknown, (void **)&unknown);
  DWORD length = text->lpVtbl->Length(text, OLESTR("hello"));
  printf("query %x, refused %x, length %u, references %u\n", query, refused, length, IUnknown_Release(unknown));
  return 0;
}
