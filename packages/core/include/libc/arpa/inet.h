/* Internet addresses, under the header name that programs use for their conversion. */
#pragma once

#include <netinet/in.h>
