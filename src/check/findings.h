/* A document's findings as JSON. */
#ifndef GOVMARK_CHECK_FINDINGS_H
#define GOVMARK_CHECK_FINDINGS_H

#include "base/json.h"
#include "govmark.h"

/* {"rule", "severity", "message", the fields of `place`, "line", "column"}. `place` may be NULL. */
json_t *finding_to_json(const govmark_finding *finding, json_t *place);

/* An array of every finding, with no place. */
json_t *findings_to_json(const govmark_document *document);

#endif
