#include <getopt.h>
#include <string.h>

#include "base/spelling.h"
#include "cli/cli.h"

/* Above any character, so that getopt's own answers cannot be mistaken for an option. */
enum { FIRST_OPTION = 256 };

static void add_options(GArray *table, const cli_option *options)
{
    for (; options && options->name; options++) {
        struct option entry = {options->name, options->value ? required_argument : no_argument,
                               NULL, FIRST_OPTION + (int)table->len};
        g_array_append_val(table, entry);
    }
}

static void add_value(cli_args *args, const char *name, char *value)
{
    GPtrArray *values = g_hash_table_lookup(args->values, name);
    if (!values) {
        values = g_ptr_array_new();
        g_hash_table_insert(args->values, (char *)name, values);
    }
    g_ptr_array_add(values, value);
}

static bool check_operands(const cli_args *args)
{
    const cli_command *command = args->command;
    if (args->operand_count < command->min_operands)
        cli_usage_error(args, "expected %s", command->operands);
    else if (args->operand_count > command->max_operands)
        cli_usage_error(args, "unexpected argument '%s'", args->operands[command->max_operands]);
    else
        return true;
    return false;
}

static void refuse_option(const cli_args *args, const struct option *options, const char *word)
{
    g_autofree char *typed = g_strndup(word, strcspn(word, "="));
    spelling_guess guess = {0};
    for (; options->name && g_str_has_prefix(typed, "--"); options++)
        spelling_consider(&guess, typed + 2, options->name, options->name);

    if (optopt >= FIRST_OPTION)
        cli_usage_error(args, "%s takes no value", typed);
    else if (optopt)
        cli_usage_error(args, "unknown option '-%c'", optopt);
    else if (guess.meaning)
        cli_note("unknown option '%s'; did you mean '--%s'?", typed, (const char *)guess.meaning);
    else
        cli_usage_error(args, "unknown option '%s'", typed);
}

bool cli_parse(const cli_command *command, char **words, const char *store, cli_args *args)
{
    int count = (int)g_strv_length(words);
    g_autoptr(GArray) table = g_array_new(TRUE, TRUE, sizeof(struct option));
    add_options(table, command->options);
    add_options(table, cli_common_options);
    const struct option *options = (struct option *)table->data;

    *args = (cli_args){.command = command};
    args->values =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
    if (store)
        add_value(args, "db", (char *)store);
    for (int found; (found = getopt_long(count, words, ":h", options, NULL)) != -1;) {
        if (found == ':')
            cli_usage_error(args, "%s needs a value", words[optind - 1]);
        if (found == '?')
            refuse_option(args, options, words[optind - 1]);
        if (found == ':' || found == '?')
            return false;
        add_value(args, found == 'h' ? "help" : options[found - FIRST_OPTION].name, optarg);
    }
    args->operands = words + optind;
    args->operand_count = count - optind;
    return cli_flag(args, "help") || check_operands(args);
}

void cli_args_clear(cli_args *args)
{
    g_clear_pointer(&args->values, g_hash_table_unref);
}

bool cli_flag(const cli_args *args, const char *name)
{
    return g_hash_table_contains(args->values, name);
}

const char *cli_value(const cli_args *args, const char *name)
{
    const GPtrArray *values = g_hash_table_lookup(args->values, name);
    return values ? values->pdata[values->len - 1] : NULL;
}

const char *cli_value_at(const cli_args *args, const char *name, unsigned index)
{
    const GPtrArray *values = g_hash_table_lookup(args->values, name);
    return values && index < values->len ? values->pdata[index] : NULL;
}

bool cli_integer(const cli_args *args, const char *name, int64_t min, int64_t max, int64_t *value)
{
    const char *text = cli_value(args, name);
    gint64 number = *value;
    if (text && !g_ascii_string_to_signed(text, 10, min, max, &number, NULL)) {
        cli_usage_error(args, "--%s takes a whole number from %jd to %jd, not '%s'", name,
                        (intmax_t)min, (intmax_t)max, text);
        return false;
    }
    *value = number;
    return true;
}

bool cli_choice(const cli_args *args, const char *name, const char *choices, int *index)
{
    const char *text = cli_value(args, name);
    if (!text)
        return true;

    g_auto(GStrv) words = g_strsplit(choices, "|", 0);
    for (int i = 0; words[i]; i++) {
        if (strcmp(words[i], text) == 0) {
            *index = i;
            return true;
        }
    }
    cli_usage_error(args, "--%s takes %s, not '%s'", name, choices, text);
    return false;
}

const char *cli_store_path(const cli_args *args)
{
    const char *given = cli_value(args, "db");
    const char *inherited = g_getenv("GOVMARK_DB");
    return given ? given : inherited && *inherited ? inherited : "govmark.db";
}
