#include "call.h"
struct gospiro_request { int op; };
