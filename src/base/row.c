#include "base/row.h"

bool row_visit(json_t *fields, govmark_row_visitor visit, void *context)
{
    bool more = visit(&(govmark_row){fields}, context);
    json_decref(fields);
    return more;
}

void rows_visit(const json_t *rows, govmark_row_visitor visit, void *context)
{
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (!row_visit(json_incref(json_array_get(rows, i)), visit, context))
            return;
}

bool row_collect(const govmark_row *row, void *context)
{
    json_array_append(context, row->fields);
    return true;
}

const char *govmark_row_text(const govmark_row *row, const char *field)
{
    return field_text(row->fields, field);
}

int64_t govmark_row_number(const govmark_row *row, const char *field)
{
    return field_number(row->fields, field);
}

char *govmark_row_json(const govmark_row *row)
{
    return json_dumps(row->fields, 0);
}
