/*
 * Recursive descent. After the first error every token is the end of the text, so each rule simply
 * runs out and none has to check the one before.
 */
#include "serve/graphql/syntax/parser.h"

#include <string.h>

#include "serve/graphql/syntax/lexer.h"

enum { MAX_QUERY_KB = 128, MAX_NESTING = 100 };

typedef struct {
    gql_lexer token;
    gql_document *document;
    int nesting;
    bool constants_only; /* within the definition of a variable */
} parser;

typedef gql_node *grammar_rule(parser *self);

/* ---- Tokens ---- */

static bool sees(const parser *self, const char *text)
{
    bool is_word = self->token.kind == TOKEN_PUNCTUATOR || self->token.kind == TOKEN_NAME;
    return is_word && strcmp(self->token.text->str, text) == 0;
}

static bool accept(parser *self, const char *text)
{
    bool is_seen = sees(self, text);
    if (is_seen)
        gql_next_token(&self->token);
    return is_seen;
}

static void expected(parser *self, const char *what)
{
    gql_lexer *token = &self->token;
    if (token->kind == TOKEN_END || token->kind == TOKEN_STRING)
        gql_lexer_fail(token, "Syntax error: expected %s, found %s.", what,
                       token->kind == TOKEN_END ? "the end of the query" : "a string");
    else
        gql_lexer_fail(token, "Syntax error: expected %s, found \"%.60s\".", what,
                       token->text->str);
}

static void expect(parser *self, const char *text)
{
    if (accept(self, text))
        return;
    g_autofree char *quoted = g_strdup_printf("\"%s\"", text);
    expected(self, quoted);
}

static const char *take_text(parser *self)
{
    const char *text = g_string_chunk_insert(self->document->text, self->token.text->str);
    gql_next_token(&self->token);
    return text;
}

static const char *take_name(parser *self)
{
    if (self->token.kind != TOKEN_NAME)
        expected(self, "a name");
    return take_text(self);
}

/* ---- Nodes and lists ---- */

static gql_node *start_node(parser *self, gql_node_kind kind)
{
    gql_node *node = g_new(gql_node, 1);
    *node = (gql_node){kind, self->token.place};
    g_ptr_array_add(self->document->nodes, node);
    return node;
}

static void name_node(parser *self, gql_node *node)
{
    node->name_place = self->token.place;
    node->name = take_name(self);
}

static void go_deeper(parser *self)
{
    if (++self->nesting > MAX_NESTING)
        gql_lexer_fail(&self->token, "The query goes past the limit of %d levels of brackets.",
                       MAX_NESTING);
}

static gql_node *parse_until(parser *self, grammar_rule *parse_item, const char *closer)
{
    gql_node *first = NULL, **end = &first;
    go_deeper(self);
    for (; !self->token.failed && !accept(self, closer); end = &(*end)->next)
        *end = parse_item(self);
    self->nesting--;
    return first;
}

static gql_node *parse_one_or_more(parser *self, grammar_rule *parse_item, const char *closer)
{
    if (sees(self, closer))
        expected(self, "a name");
    return parse_until(self, parse_item, closer);
}

/* ---- Values ---- */

static grammar_rule parse_argument;

static gql_node_kind scalar_kind(parser *self)
{
    switch (self->token.kind) {
    case TOKEN_INT:
        return GQL_INT;
    case TOKEN_FLOAT:
        return GQL_FLOAT;
    case TOKEN_STRING:
        return GQL_STRING;
    case TOKEN_NAME:
        if (sees(self, "true") || sees(self, "false"))
            return GQL_BOOLEAN;
        return sees(self, "null") ? GQL_NULL : GQL_ENUM;
    default:
        expected(self, self->constants_only ? "a constant value" : "a value");
        return GQL_NULL;
    }
}

static gql_node *parse_value(parser *self)
{
    gql_node *value = start_node(self, GQL_VARIABLE);
    if (!self->constants_only && accept(self, "$")) {
        name_node(self, value);
    } else if (accept(self, "[")) {
        value->kind = GQL_LIST;
        value->value = parse_until(self, parse_value, "]");
    } else if (accept(self, "{")) {
        value->kind = GQL_OBJECT;
        value->value = parse_until(self, parse_argument, "}");
    } else {
        value->kind = scalar_kind(self);
        value->name = take_text(self);
    }
    return value;
}

static gql_node *parse_argument(parser *self)
{
    gql_node *argument = start_node(self, GQL_ARGUMENT);
    name_node(self, argument);
    expect(self, ":");
    argument->value = parse_value(self);
    return argument;
}

static gql_node *parse_arguments(parser *self)
{
    return accept(self, "(") ? parse_one_or_more(self, parse_argument, ")") : NULL;
}

static gql_node *parse_directives(parser *self)
{
    gql_node *first = NULL;
    for (gql_node **end = &first; sees(self, "@"); end = &(*end)->next) {
        *end = start_node(self, GQL_DIRECTIVE);
        expect(self, "@");
        (*end)->name = take_name(self);
        (*end)->name_place = (*end)->place; /* the @ is as good as part of it */
        (*end)->arguments = parse_arguments(self);
    }
    return first;
}

/* ---- Types and variables ---- */

static gql_node *parse_named_type(parser *self)
{
    gql_node *type = start_node(self, GQL_TYPE);
    name_node(self, type);
    return type;
}

static gql_node *parse_type(parser *self)
{
    g_autoptr(GString) spelling = g_string_new(NULL);
    gql_place start = self->token.place;
    int outer_nesting = self->nesting;
    for (; accept(self, "["); go_deeper(self))
        g_string_append_c(spelling, '[');

    gql_node *type = parse_named_type(self);
    g_string_append(g_string_append(spelling, type->name), accept(self, "!") ? "!" : "");
    for (; self->nesting > outer_nesting; self->nesting--) {
        expect(self, "]");
        g_string_append(spelling, accept(self, "!") ? "]!" : "]");
    }
    type->name = g_string_chunk_insert(self->document->text, spelling->str);
    type->place = start;
    return type;
}

static gql_node *parse_variable_definition(parser *self)
{
    gql_node *variable = start_node(self, GQL_VARIABLE_DEFINITION);
    expect(self, "$");
    name_node(self, variable);
    expect(self, ":");
    variable->type = parse_type(self);

    self->constants_only = true;
    variable->value = accept(self, "=") ? parse_value(self) : NULL;
    variable->directives = parse_directives(self);
    self->constants_only = false;
    return variable;
}

/* ---- Selections ---- */

static grammar_rule parse_selection;

static void parse_selections(parser *self, gql_node *owner)
{
    owner->selections_place = self->token.place;
    expect(self, "{");
    owner->selections = parse_one_or_more(self, parse_selection, "}");
}

static gql_node *parse_fragment_use(parser *self)
{
    gql_node *use = start_node(self, GQL_INLINE_FRAGMENT);
    expect(self, "...");
    if (accept(self, "on")) {
        use->type = parse_named_type(self);
    } else if (self->token.kind == TOKEN_NAME) {
        use->kind = GQL_FRAGMENT_SPREAD;
        name_node(self, use);
    }
    use->directives = parse_directives(self);
    if (use->kind == GQL_INLINE_FRAGMENT)
        parse_selections(self, use);
    return use;
}

static gql_node *parse_selection(parser *self)
{
    if (sees(self, "..."))
        return parse_fragment_use(self);

    gql_node *field = start_node(self, GQL_FIELD);
    field->key = take_name(self);
    field->name = accept(self, ":") ? take_name(self) : field->key;
    field->arguments = parse_arguments(self);
    field->directives = parse_directives(self);
    if (sees(self, "{"))
        parse_selections(self, field);
    return field;
}

/* ---- Definitions ---- */

static void parse_fragment_head(parser *self, gql_node *fragment)
{
    fragment->kind = GQL_FRAGMENT_DEFINITION;
    if (sees(self, "on"))
        expected(self, "the fragment's name");
    name_node(self, fragment);
    expect(self, "on");
    fragment->type = parse_named_type(self);
    if (!gql_fragment(self->document, fragment))
        g_hash_table_insert(self->document->fragments, (char *)fragment->name, fragment);
}

static void parse_operation_head(parser *self, gql_node *operation)
{
    if (accept(self, "mutation"))
        operation->kind = GQL_MUTATION;
    else if (accept(self, "subscription"))
        operation->kind = GQL_SUBSCRIPTION;
    else if (!accept(self, "query"))
        expected(self, "a query or a fragment");

    if (self->token.kind == TOKEN_NAME)
        name_node(self, operation);
    if (accept(self, "("))
        operation->arguments = parse_one_or_more(self, parse_variable_definition, ")");
}

static gql_node *parse_definition(parser *self)
{
    guint nodes_before = self->document->nodes->len;
    gql_node *definition = start_node(self, GQL_QUERY);
    if (accept(self, "fragment"))
        parse_fragment_head(self, definition);
    else if (!sees(self, "{"))
        parse_operation_head(self, definition);
    definition->directives = parse_directives(self);
    parse_selections(self, definition);
    definition->size = self->document->nodes->len - nodes_before;
    return definition;
}

/* ---- Documents ---- */

static bool check_text(const char *text, size_t length, json_t *errors)
{
    gql_place start = {1, 1};
    if (length > (size_t)MAX_QUERY_KB * 1024)
        return gql_complain(errors, start, "The query is past the limit of %d KB.", MAX_QUERY_KB);
    if (!g_utf8_validate_len(text, length, NULL))
        return gql_complain(errors, start, "The query must be UTF-8, with no NUL character.");
    return true;
}

gql_document *gql_parse(const char *text, size_t length, json_t *errors)
{
    if (!check_text(text, length, errors))
        return NULL;

    g_autoptr(gql_document) document = g_new(gql_document, 1);
    *document = (gql_document){
        .fragments = g_hash_table_new(g_str_hash, g_str_equal),
        .nodes = g_ptr_array_new_with_free_func(g_free),
        .text = g_string_chunk_new(1024),
    };
    const char *source = g_string_chunk_insert_len(document->text, text, (gssize)length);
    g_autoptr(GString) token_text = g_string_new(NULL);
    parser self = {{source, source, errors, .place = {1, 1}, .text = token_text}, document};

    gql_next_token(&self.token);
    gql_node **end = &document->definitions;
    do {
        *end = parse_definition(&self);
        end = &(*end)->next;
    } while (self.token.kind != TOKEN_END);
    return self.token.failed ? NULL : g_steal_pointer(&document);
}

void gql_document_free(gql_document *document)
{
    g_hash_table_unref(document->fragments);
    g_ptr_array_unref(document->nodes);
    g_string_chunk_free(document->text);
    g_free(document);
}

const gql_node *gql_fragment(const gql_document *document, const gql_node *spread)
{
    return g_hash_table_lookup(document->fragments, spread->name);
}

const gql_node *gql_find(const gql_node *list, const char *name)
{
    while (list && g_strcmp0(list->name, name) != 0)
        list = list->next;
    return list;
}
