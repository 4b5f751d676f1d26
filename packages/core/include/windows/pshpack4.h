/* Packs the structs that follow, until poppack.h. */

#pragma pack(push, 4)
