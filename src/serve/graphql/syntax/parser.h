/* A query as a tree. The grammar is that of the GraphQL specification's executable documents. */
#ifndef GOVMARK_GRAPHQL_PARSER_H
#define GOVMARK_GRAPHQL_PARSER_H

#include "serve/graphql/syntax/errors.h"

typedef enum {
    GQL_QUERY,
    GQL_MUTATION,
    GQL_SUBSCRIPTION,
    GQL_FRAGMENT_DEFINITION,
    GQL_VARIABLE_DEFINITION,
    GQL_FIELD,
    GQL_FRAGMENT_SPREAD,
    GQL_INLINE_FRAGMENT,
    GQL_DIRECTIVE,
    GQL_ARGUMENT, /* or a member of an object value */
    GQL_TYPE,     /* its name is the whole spelling, such as "[ID!]" */

    /* Values. A scalar's name is its text. */
    GQL_VARIABLE,
    GQL_INT,
    GQL_FLOAT,
    GQL_STRING,
    GQL_BOOLEAN,
    GQL_NULL,
    GQL_ENUM,
    GQL_LIST,
    GQL_OBJECT,
} gql_node_kind;

/* What a node does not have is NULL. A list is its first node. */
typedef struct gql_node gql_node;
struct gql_node {
    gql_node_kind kind;
    gql_place place;
    const char *name;
    gql_place name_place;
    const char *key;     /* a field's name in the response: its alias, if it has one */
    gql_node *type;      /* a variable's, or a fragment's condition */
    gql_node *value;     /* an argument's, a variable's default, or the parts of a list or object */
    gql_node *arguments; /* or an operation's variables */
    gql_node *directives;
    gql_node *selections;
    gql_place selections_place;
    guint size; /* of a definition, in nodes */
    gql_node *next;
};

#define for_each_node(node, list)                                                                  \
    for (const gql_node *(node) = (list); (node); (node) = (node)->next)

typedef struct {
    gql_node *definitions;
    GHashTable *fragments; /* by name: the first, if there are two */
    GPtrArray *nodes;
    GStringChunk *text;
} gql_document;

/* NULL, and one more of `errors`, if the text is malformed or past a limit. */
gql_document *gql_parse(const char *text, size_t length, json_t *errors);
void gql_document_free(gql_document *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gql_document, gql_document_free)

/* The fragment that a spread names, or NULL. */
const gql_node *gql_fragment(const gql_document *document, const gql_node *spread);

/* The first node of this name in a list, or NULL. */
const gql_node *gql_find(const gql_node *list, const char *name);

#endif
