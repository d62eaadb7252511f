/*
 * GraphQL's type system, as far as govmark needs it: every argument is a scalar. A type is referred
 * to by its spelling, such as "[Edition!]!", so that a schema can be written as tables.
 */
#ifndef GOVMARK_GRAPHQL_TYPES_H
#define GOVMARK_GRAPHQL_TYPES_H

#include "base/error.h"
#include "base/json.h"

typedef struct gql_schema gql_schema;
typedef struct gql_field gql_field;

/* ---- What a field gives ---- */

/* It owns its `json` and its `items`. With neither, it is null. */
typedef struct {
    json_t *json;       /* a scalar, a list, or those fields of an object that need no resolver */
    const void *handle; /* what the object's resolvers work from */
    const char *type;   /* the object's, where a field may give several */
    GArray *items;      /* a list of gql_values */
} gql_value;

gql_value gql_list_new(void);
void gql_list_add(gql_value *list, gql_value item);
void gql_value_clear(gql_value *value);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(gql_value, gql_value_clear)

typedef struct {
    gql_schema *schema;
    void *context;
    const gql_value *parent;
    const gql_field *field;
    const json_t *arguments; /* with their defaults, and without those that are null */
    govmark_error *error;    /* an INPUT error is the field's alone; any other ends the query */
} gql_call;

typedef gql_value gql_resolver(gql_call *call);

/* ---- Types ---- */

typedef struct {
    const char *name, *type, *description;
    const char *default_value; /* spelt so that it is both JSON and GraphQL */
} gql_argument;

struct gql_field {
    const char *name, *type, *description;
    gql_resolver *resolve;         /* NULL takes the member of this name from the parent's JSON */
    const gql_argument *arguments; /* ends with {0}; may be NULL */
    const void *data;              /* for the resolver */
};

#define for_each_argument(argument, field)                                                         \
    for (const gql_argument *(argument) = (field)->arguments; (argument) && (argument)->name;      \
         (argument)++)

typedef enum {
    KIND_SCALAR,
    KIND_OBJECT,
    KIND_INTERFACE,
    KIND_UNION,
    KIND_ENUM,
    KIND_INPUT_OBJECT,
    KIND_LIST,
    KIND_NON_NULL,
} gql_kind;

typedef struct gql_type gql_type;
struct gql_type {
    gql_kind kind;
    const char *name, *description;
    const gql_field *fields;    /* ends with {0}; may be NULL */
    const char *const *members; /* an enum's values, or the objects of an interface or a union */
    const char *interface;      /* whose fields an object has too */

    /* These are the schema's to fill in. */
    GPtrArray *all_fields;
    GHashTable *fields_by_name;
    const gql_type *of_type; /* what a list or a non-null type wraps */
};

/* A directive is declared like a field with no type. */
typedef struct {
    gql_field field;
    const char *const *locations;
} gql_directive;

struct gql_schema {
    GPtrArray *types;        /* the named ones, in the order added */
    GHashTable *by_spelling; /* those, and each wrapped type that has been asked for */
};

/* A schema with only what the specification builds in. Its root must be added, as "Query". */
gql_schema *gql_schema_new(void);
void gql_schema_free(gql_schema *schema);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gql_schema, gql_schema_free)

/* Adds types, up to a {0}. What they point to is borrowed. An interface goes before its objects. */
void gql_schema_add(gql_schema *schema, const gql_type *types);

/* The type with this spelling, or NULL. The same spelling always gives the same pointer. */
const gql_type *gql_type_of(gql_schema *schema, const char *spelling);

/* A type without its "!", and without any wrapping at all. */
const gql_type *gql_nullable(const gql_type *type);
const gql_type *gql_unwrapped(const gql_type *type);

bool gql_has_fields(const gql_type *type); /* if only __typename, as a union has */

/* Whether a value of the `object` type is also one of `type`. */
bool gql_includes(const gql_type *type, const char *object);

/* These give NULL if there is none. The fields include those of introspection. */
const gql_field *gql_field_of(const gql_type *type, const char *name);
const gql_argument *gql_argument_of(const gql_field *field, const char *name);

#endif
