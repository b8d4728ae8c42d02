#include "call.h"

int gospiro_enter(gospiro_request *request)
{
    gospiro_serve(request);
    return 1;
}
