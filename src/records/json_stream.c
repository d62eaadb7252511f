#include "records/json_stream.h"

#include <string.h>

#include "base/error.h"

/* Most records fit in this, so few are parsed twice. */
enum { USUAL_RECORD_SIZE = 32 * 1024 };

static const size_t PARSE_FLAGS = JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES;

static bool refuse(const json_stream *stream, const char *cause, govmark_error **error)
{
    fail(error, GOVMARK_ERROR_INPUT, "%s", cause);
    return source_blame(stream->window->source, stream->window->line, error);
}

static bool refuse_syntax(const json_stream *stream, const json_error_t *problem,
                          govmark_error **error)
{
    const input_source *source = stream->window->source;
    if (json_error_code(problem) == json_error_premature_end_of_input)
        return refuse(stream, "invalid JSON: the file ends inside this record", error);

    if (problem->line <= 1)
        fail(error, GOVMARK_ERROR_INPUT, "invalid JSON: %s", problem->text);
    else
        fail(error, GOVMARK_ERROR_INPUT, "invalid JSON in the record that begins on line %ld: %s",
             stream->line, problem->text);
    return source_blame(source, stream->line + MAX(problem->line, 1) - 1, error);
}

/* No C string can hold NUL and HTML forbids it, so its escapes are dropped before parsing. */
static json_t *parse_without_nuls(const char *text, size_t length, json_error_t *problem)
{
    static const char NUL[] = "\\u0000";
    g_autoptr(json_t) whole = json_loadb(text, length, PARSE_FLAGS | JSON_ALLOW_NUL, problem);
    if (!whole)
        return NULL;

    g_autoptr(GString) kept = g_string_new(NULL);
    for (const char *at = text; at < text + problem->position;) {
        bool is_nul = strncmp(at, NUL, strlen(NUL)) == 0;
        size_t step = is_nul ? strlen(NUL) : *at == '\\' ? 2 : 1;
        if (!is_nul)
            g_string_append_len(kept, at, (gssize)step);
        at += step;
    }
    return json_loadb(kept->str, kept->len, PARSE_FLAGS, NULL);
}

/* jansson cannot pause, so an object that runs off the window is parsed again in a wider one. */
static bool parse_object(json_stream *stream, json_t **object, govmark_error **error)
{
    text_window *window = stream->window;
    stream->line = window->line;
    for (size_t wanted = USUAL_RECORD_SIZE;; wanted = window_length(window) * 4) {
        if (!window_fill(window, MIN(wanted, GOVMARK_MAX_RECORD_SIZE), error))
            return false;

        json_error_t problem;
        size_t length = MIN(window_length(window), GOVMARK_MAX_RECORD_SIZE);
        *object = json_loadb(window_text(window), length, PARSE_FLAGS, &problem);
        if (!*object && json_error_code(&problem) == json_error_null_character)
            *object = parse_without_nuls(window_text(window), length, &problem);
        if (*object) {
            window_advance(window, (size_t)problem.position);
            return true;
        }

        /* The limit may fall inside a character, which jansson stops short of. */
        bool ran_off = (size_t)problem.position + sizeof(gunichar) > length;
        if (ran_off && length == GOVMARK_MAX_RECORD_SIZE) {
            fail(error, GOVMARK_ERROR_LIMIT, "this record is past the limit of %zu MiB",
                 GOVMARK_MAX_RECORD_SIZE >> 20);
            return source_blame(window->source, stream->line, error);
        }
        if (!ran_off || window_is_last(window))
            return refuse_syntax(stream, &problem, error);
    }
}

/* Steps over an array's bracket or comma. False if `c` is not one that may come here. */
static bool take_punctuation(json_stream *stream, char c)
{
    if (c == ']' && stream->position != OUTSIDE_ARRAY)
        stream->position = OUTSIDE_ARRAY;
    else if ((c == '[' && stream->position == OUTSIDE_ARRAY) ||
             (c == ',' && stream->position == AFTER_ELEMENT))
        stream->position = BEFORE_ELEMENT;
    else
        return false;
    window_advance(stream->window, 1);
    return true;
}

bool json_stream_next(json_stream *stream, json_t **object, govmark_error **error)
{
    *object = NULL;
    do {
        if (!window_skip_space(stream->window, error))
            return false;
    } while (take_punctuation(stream, *window_text(stream->window)));

    if (!window_length(stream->window))
        return stream->position == OUTSIDE_ARRAY ||
               refuse(stream, "invalid JSON: the file ends before its array's closing ]", error);
    if (stream->position == AFTER_ELEMENT)
        return refuse(stream, "invalid JSON: expected a comma or ] after a record", error);
    if (*window_text(stream->window) != '{')
        return refuse(stream, "expected a record, which is a JSON object and begins with {", error);
    if (stream->position == BEFORE_ELEMENT)
        stream->position = AFTER_ELEMENT;
    return parse_object(stream, object, error);
}
