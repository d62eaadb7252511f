/*
 * Writes the data as it is resolved. A value that fails is rubbed out and written as null, at the
 * nearest place above it whose type allows that.
 */
#include "serve/graphql/execution/plan.h"
#include "serve/graphql/schema/scalars.h"
#include "serve/graphql/validation/validation.h"

enum { MAX_OBJECTS = 50000, MAX_RESPONSE_MB = 16, MAX_SECONDS = 20 };

/* Where a value is in the response. The root has no parent. */
typedef struct position position;
struct position {
    const position *parent;
    gql_step *step;
    int index; /* in a list, or else NOT_IN_LIST */
};

enum { NOT_IN_LIST = -1 };

typedef struct {
    gql_plan *plan;
    void *context;
    GString *out;
    json_t *errors;
    int objects;
    gint64 deadline;
    govmark_error *halt; /* what has ended the whole query */
} execution;

/* ---- Errors ---- */

static json_t *error_at(const position *at, const char *message)
{
    json_t *error = gql_error_new("%s", message);
    for (guint i = 0; i < at->step->nodes->len; i++)
        gql_error_add_place(error, ((const gql_node *)at->step->nodes->pdata[i])->place);
    if (!at->parent)
        return error;

    json_t *path = json_array();
    for (; at->parent; at = at->parent)
        json_array_insert_new(path, 0,
                              at->index == NOT_IN_LIST ? json_string(at->step->key)
                                                       : json_integer(at->index));
    json_object_set_new(error, "path", path);
    return error;
}

/* Takes over `cause`, and returns false. What ends the query is the only error worth telling. */
static bool report(execution *self, const position *at, govmark_error *cause)
{
    bool ends_query = govmark_error_get_kind(cause) != GOVMARK_ERROR_INPUT;
    if (ends_query)
        json_array_clear(self->errors);
    gql_errors_add(self->errors, error_at(at, govmark_error_message(cause)));
    return error_propagate(ends_query ? &self->halt : NULL, cause);
}

G_GNUC_PRINTF(3, 4)
static bool refuse_value(execution *self, const position *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    gql_errors_add(self->errors, error_at(at, message));
    return false;
}

static bool check_limits(execution *self, const position *at)
{
    govmark_error *cause = NULL;
    if (self->objects > MAX_OBJECTS)
        fail(&cause, GOVMARK_ERROR_LIMIT, "The query goes past the limit of %d objects.",
             MAX_OBJECTS);
    else if (self->out->len > (size_t)MAX_RESPONSE_MB * 1024 * 1024)
        fail(&cause, GOVMARK_ERROR_LIMIT, "The response goes past the limit of %d MB.",
             MAX_RESPONSE_MB);
    else if (g_get_monotonic_time() > self->deadline)
        fail(&cause, GOVMARK_ERROR_LIMIT, "The query goes past the limit of %d seconds.",
             MAX_SECONDS);
    return !cause || report(self, at, cause);
}

/* ---- Values. Each of these returns false if its value has failed. ---- */

static bool write_value(execution *self, const position *at, const gql_type *type,
                        const gql_value *value);

static int append_bytes(const char *bytes, size_t length, void *out)
{
    g_string_append_len(out, bytes, (gssize)length);
    return 0;
}

static bool write_scalar(execution *self, const position *at, const gql_type *type, json_t *value)
{
    g_autoptr(json_t) coerced = gql_coerce_result(type, value);
    if (!coerced) {
        g_autofree char *text = json_dumps(value, JSON_ENCODE_ANY);
        return refuse_value(self, at, "Type \"%s\" cannot represent %.60s.", type->name, text);
    }
    json_dump_callback(coerced, append_bytes, self->out, JSON_COMPACT | JSON_ENCODE_ANY);
    return true;
}

static bool write_list(execution *self, const position *at, const gql_type *type,
                       const gql_value *list)
{
    if (!list->items && !json_is_array(list->json))
        return refuse_value(self, at, "Type \"%s\" can represent only a list.", type->name);

    size_t count = list->items ? list->items->len : json_array_size(list->json);
    g_string_append_c(self->out, '[');
    for (size_t i = 0; i < count; i++) {
        gql_value item = list->items ? g_array_index(list->items, gql_value, i)
                                     : (gql_value){json_array_get(list->json, i)};
        g_string_append(self->out, i ? "," : "");
        if (!write_value(self, &(position){at, at->step, (int)i}, type->of_type, &item))
            return false;
    }
    g_string_append_c(self->out, ']');
    return true;
}

/* Makes a failed value null, if its type can be and the query goes on. */
static bool recover(execution *self, const gql_type *type, size_t start)
{
    if (type->kind == KIND_NON_NULL || self->halt)
        return false;
    g_string_append(g_string_truncate(self->out, start), "null");
    return true;
}

static bool resolve(execution *self, const position *at, const gql_value *parent, gql_value *value)
{
    const gql_step *step = at->step;
    if (step->null_argument)
        return refuse_value(self, at, "Argument \"%s\" cannot be null.", step->null_argument);
    if (!step->field->resolve) {
        value->json = json_incref(json_object_get(parent->json, step->field->name));
        return true;
    }
    gql_call call = {self->plan->schema, self->context, parent, step->field, step->arguments};
    *value = step->field->resolve(&call);
    return !call.error || report(self, at, call.error);
}

static bool write_field(execution *self, const position *at, const gql_value *parent)
{
    /* A key is only letters, digits and underscores, so it needs no escaping. */
    g_string_append(g_string_append(g_string_append_c(self->out, '"'), at->step->key), "\":");
    g_auto(gql_value) value = {0};
    bool is_written = resolve(self, at, parent, &value)
                          ? write_value(self, at, at->step->type, &value)
                          : recover(self, at->step->type, self->out->len);
    return is_written && check_limits(self, at);
}

static bool write_object(execution *self, const position *at, const gql_type *type,
                         gql_value object)
{
    if (type->kind == KIND_OBJECT)
        object.type = type->name;
    self->objects++;
    if (!check_limits(self, at))
        return false;
    const GPtrArray *steps =
        gql_steps_below(self->plan, at->step, gql_type_of(self->plan->schema, object.type));
    if (!steps)
        return refuse_value(self, at, "The condition of @skip or @include cannot be null.");

    g_string_append_c(self->out, '{');
    for (guint i = 0; i < steps->len; i++) {
        g_string_append(self->out, i ? "," : "");
        if (!write_field(self, &(position){at, steps->pdata[i], NOT_IN_LIST}, &object))
            return false;
    }
    g_string_append_c(self->out, '}');
    return true;
}

static bool write_present(execution *self, const position *at, const gql_type *type,
                          const gql_value *value)
{
    if (type->kind == KIND_LIST)
        return write_list(self, at, type, value);
    if (gql_has_fields(type))
        return write_object(self, at, type, *value);
    return write_scalar(self, at, type, value->json);
}

static bool write_value(execution *self, const position *at, const gql_type *type,
                        const gql_value *value)
{
    size_t start = self->out->len;
    bool is_null = !value->items && (!value->json || json_is_null(value->json));
    if (is_null && type->kind == KIND_NON_NULL)
        return refuse_value(self, at, "Type \"%s\" cannot be null.", type->name);
    if (!is_null && write_present(self, at, gql_nullable(type), value))
        return true;
    return recover(self, type, start);
}

/* ---- The response ---- */

/* The text of `data`. */
static char *execute(gql_plan *plan, void *context, json_t *errors, govmark_error **error)
{
    gint64 deadline = g_get_monotonic_time() + (gint64)MAX_SECONDS * G_USEC_PER_SEC;
    execution self = {plan, context, g_string_new(NULL), errors, .deadline = deadline};
    g_auto(gql_value) root = {json_object()};
    if (!write_value(&self, &(position){NULL, plan->root, NOT_IN_LIST}, plan->root->type, &root))
        g_string_assign(self.out, "null");

    bool is_answered = !self.halt || govmark_error_get_kind(self.halt) == GOVMARK_ERROR_LIMIT;
    if (self.halt)
        error_propagate(is_answered ? NULL : error, self.halt);
    return g_string_free(self.out, !is_answered);
}

char *gql_answer(gql_schema *schema, const gql_request *request, void *context, bool *has_data,
                 govmark_error **error)
{
    g_autoptr(json_t) errors = json_array();
    g_autoptr(gql_document) document = gql_parse(request->query, request->length, errors);
    bool is_valid = document && gql_validate(schema, document, errors);
    g_autoptr(gql_plan) plan = is_valid ? gql_plan_new(schema, document, request, errors) : NULL;
    g_autofree char *data = plan ? execute(plan, context, errors, error) : NULL;
    *has_data = data != NULL;
    if (plan && !data)
        return NULL;

    if (!json_array_size(errors))
        return g_strconcat("{\"data\":", data, "}\n", NULL);
    g_autofree char *listed = json_dumps(errors, JSON_COMPACT);
    return g_strconcat("{\"errors\":", listed, data ? ",\"data\":" : "", data ? data : "", "}\n",
                       NULL);
}
