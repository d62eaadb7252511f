/* Addresses in Whitehall's admin pages, which the public must never be given. */
#ifndef GOVMARK_FILTERS_GOVSPEAK_ADMIN_ADDRESS_H
#define GOVMARK_FILTERS_GOVSPEAK_ADMIN_ADDRESS_H

#include "filters/core/document.h"

bool is_admin_address(const char *address);

/* Whether it is the page of an edition, and of which. */
bool admin_address_edition(const char *address, reference *edition);

#endif
