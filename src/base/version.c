#include "govmark.h"

const char *govmark_version(void)
{
    return GOVMARK_VERSION;
}
