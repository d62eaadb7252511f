/* A zip archive of XML parts, which are parsed as they are unpacked and within one allowance. */
#ifndef GOVMARK_RECORDS_WORKBOOK_PACKAGE_H
#define GOVMARK_RECORDS_WORKBOOK_PACKAGE_H

#include "base/error.h"

typedef struct package package;

/* `bytes` must outlive the package. */
package *package_open(const GString *bytes, govmark_error **error);
void package_free(package *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(package, package_free)

bool package_has(const package *self, const char *part);

/* Names are given and asked for without their prefixes, which differ from writer to writer. */
typedef struct {
    const char *name;
    const char *parent; /* "" for the root */
    const char **keys, **values;
    GString *text; /* set this to have the element's text, and its children's, appended there */
    bool skip;     /* set this to hear no more of the element, not even its end */
} xml_element;

/* NULL if the element has none. */
const char *xml_attribute(const xml_element *element, const char *key);

/* `otherwise` if it is absent or not a whole number of 32 bits. */
guint64 xml_number(const xml_element *element, const char *key, guint64 otherwise);

bool xml_is(const xml_element *element, const char *parent, const char *name);

typedef struct {
    bool (*start)(void *context, xml_element *element, govmark_error **error);
    bool (*end)(void *context, const char *name, govmark_error **error); /* may be NULL */
} xml_handlers;

bool package_parse(package *self, const char *part, xml_handlers handlers, void *context,
                   govmark_error **error) G_GNUC_WARN_UNUSED_RESULT;

#endif
