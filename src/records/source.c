#include "records/source.h"

#include <errno.h>
#include <string.h>

#include "base/error.h"

FILE *input_open(const char *path, govmark_error **error)
{
    if (strcmp(path, "-") == 0)
        return stdin;

    /* The decoder has a buffer of its own, and stdio's would cost a system call for each file. */
    FILE *stream = fopen(path, "rbe");
    if (stream)
        setvbuf(stream, NULL, _IONBF, 0);
    else
        fail(error, GOVMARK_ERROR_IO, "cannot read %s: %s", path, g_strerror(errno));
    return stream;
}

void input_close(FILE *stream)
{
    if (stream && stream != stdin)
        fclose(stream);
}

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

void source_note(const input_source *source, long line, const char *format, ...)
{
    if (!source->note)
        return;

    va_list arguments;
    va_start(arguments, format);
    g_autofree char *remark = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *message = line
                                   ? g_strdup_printf("%s: line %ld: %s", source->name, line, remark)
                                   : g_strdup_printf("%s: %s", source->name, remark);
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    source->note(valid, source->note_context);
}

bool source_blame(const input_source *source, long line, govmark_error **error)
{
    return error_prefix(error, "%s: line %ld", source->name, line);
}

long count_newlines(const char *text, size_t length)
{
    long count = 0;
    for (const char *end = text + length; (text = memchr(text, '\n', (size_t)(end - text))); text++)
        count++;
    return count;
}
