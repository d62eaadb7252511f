/* Addresses, read as a browser reads them. */
#ifndef GOVMARK_FILTERS_HTML_ADDRESS_H
#define GOVMARK_FILTERS_HTML_ADDRESS_H

#include "filters/core/tree.h"

#define WEB_SCHEMES "http https"
#define LINK_SCHEMES "http https ftp mailto"

/* Whether it is relative or has one of `schemes`. Anything before an early colon is a scheme. */
bool address_is_safe(const char *address, const char *schemes);

/* The host, without user or port. Its start is NULL if the address is a path. */
slice address_host(slice address);

/* Trims it, and percent-encodes spaces, quotes and what a browser would silently drop. */
const char *address_tidy(document *doc, const char *address);

/* For an address that a record holds: itself, or NULL if no link or image may have it. */
const char *address_vetted(document *doc, const char *address, const char *schemes);

#endif
