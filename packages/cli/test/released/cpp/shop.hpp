#include <stddef.h>
#include <stdint.h>

struct Point { int x, y; };
struct Item { virtual ~Item(); virtual int price(const float *rates, size_t count) const; };
struct Bytes { Bytes(const char *start, size_t length); const char *data() const; size_t size() const; };

struct Shop {
  Item *take(int *left, bool *last);
  void give(Item *item, float *total);
  static bool open(const char *name, Shop **shop);
  void label(const char *text, const int *codes, size_t count);
  void scan(const uint8_t *data, size_t size, const Point *at);
  void dump(void *into, size_t size, const int *unsized, void (*done)(int));
  bool input(int *v, int step);
  bool choose(int *current, const char *const items[], int items_count, int height_in_items);
  void paint(float *canvas, int width, int height);
  void store(Bytes value, float weights[3]);
};

typedef int32_t HRESULT;
struct IUnknown {
  virtual HRESULT QueryInterface(const void *iid, void **object) = 0;
  virtual uint32_t AddRef() = 0;
  virtual uint32_t Release() = 0;
};
struct ITill : IUnknown {
  virtual HRESULT Next(/* [out] */ int *value) = 0;
  virtual HRESULT Move(/* [in] */ const Point *by, /* [out][in] */ Point *at) = 0;
  virtual HRESULT Read(uint8_t *buffer, uint32_t *length) = 0;
  virtual HRESULT Sum(uint32_t count, /* [size_is][in] */ const int *values, /* [retval][out] */ int *sum) = 0;
};

extern "C" int shop_code(const uint8_t *key, int width);
extern "C" char *shop_name(void);
