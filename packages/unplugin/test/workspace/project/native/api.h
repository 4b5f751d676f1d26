#include "detail/types.h"
#include "../../outside/shared.h"

int add(int a, int b);
int total(shared_record record);
