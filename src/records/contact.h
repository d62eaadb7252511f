/* The normal form of a contact, whether it was typed by hand or came from the Publishing API. */
#ifndef GOVMARK_RECORDS_CONTACT_H
#define GOVMARK_RECORDS_CONTACT_H

#include "base/json.h"
#include "govmark.h"

/* The part of record_normalise() that is particular to contacts. */
bool normalise_contact(json_t *record, json_t *remarks, govmark_error **error);

#endif
