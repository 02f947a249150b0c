#include "boucle.h"

bool boucle_cancel_when_set(void *flag)
{
    return __atomic_load_n((const int *)flag, __ATOMIC_RELAXED) != 0;
}
