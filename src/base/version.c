#include "boucle.h"

const char *boucle_version(void)
{
    return BOUCLE_VERSION;
}
