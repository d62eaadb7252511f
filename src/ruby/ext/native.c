/*
 * Govmark::Native: strings in, a string out. It keeps no object between calls and runs no Ruby
 * during a parse, so the collector, fibers and exceptions never meet a half-built document.
 */
#include <pthread.h>
#include <ruby.h>
#include <ruby/thread.h>

#include "render/write_gem.h"
#include "ruby/ext/request.h"

/* Getting the interpreter's lock back can take a busy thread's whole turn, so small pages keep it.
 */
enum { LARGE_PAGE = 32 * 1024 };

/*
 * Held for reading by renders that have let go of the interpreter's lock, and for writing by
 * fork(), so that a child never inherits a lock of GLib's or PCRE2's from a thread that it lacks.
 */
static pthread_rwlock_t fork_gate = PTHREAD_RWLOCK_INITIALIZER;

static void close_gate(void)
{
    pthread_rwlock_wrlock(&fork_gate);
}

static void open_gate(void)
{
    pthread_rwlock_unlock(&fork_gate);
}

/* The child's thread is not the one that closed the gate, so it cannot open it. */
static void replace_gate(void)
{
    pthread_rwlock_init(&fork_gate, NULL);
}

static void *answer_unlocked(void *call)
{
    pthread_rwlock_rdlock(&fork_gate);
    request_answer(call);
    pthread_rwlock_unlock(&fork_gate);
    return NULL;
}

static VALUE exception_for(const govmark_error *error)
{
    govmark_error_kind kind = govmark_error_get_kind(error);
    bool is_input = kind == GOVMARK_ERROR_INPUT || kind == GOVMARK_ERROR_LIMIT;
    return rb_exc_new_str(rb_path2class(is_input ? "Govmark::InputError" : "Govmark::Error"),
                          rb_utf8_str_new_cstr(govmark_error_message(error)));
}

/* An interrupt, such as a time-out, is raised on either side of the unlocked part. */
static VALUE answer(VALUE address)
{
    request *call = (request *)address;
    request_read_options(call);
    if (call->source.length < LARGE_PAGE)
        request_answer(call);
    else
        rb_thread_call_without_gvl(answer_unlocked, call, NULL, NULL);

    if (call->error)
        rb_exc_raise(exception_for(call->error));
    return rb_utf8_str_new(call->answer, (long)call->answer_length);
}

static VALUE release(VALUE address)
{
    request_clear((request *)address);
    return Qnil;
}

/* No other thread can change this copy, and the collector cannot move it while it is on the stack.
 */
static VALUE pinned(VALUE text)
{
    return rb_str_new_frozen(StringValue(text));
}

static bytes bytes_of(VALUE text)
{
    return (bytes){RSTRING_PTR(text), (size_t)RSTRING_LEN(text)};
}

static VALUE run(request_kind kind, VALUE source, VALUE options, VALUE records)
{
    source = pinned(source);
    options = pinned(options);
    records = NIL_P(records) ? Qnil : pinned(records);
    request call = {
        .kind = kind,
        .source = bytes_of(source),
        .options_json = bytes_of(options),
        .records = NIL_P(records) ? (bytes){0} : bytes_of(records),
    };
    VALUE result = rb_ensure(answer, (VALUE)&call, release, (VALUE)&call);
    RB_GC_GUARD(source);
    RB_GC_GUARD(options);
    RB_GC_GUARD(records);
    return result;
}

static VALUE native_html(G_GNUC_UNUSED VALUE self, VALUE source, VALUE options)
{
    return run(REQUEST_HTML, source, options, Qnil);
}

static VALUE native_describe(G_GNUC_UNUSED VALUE self, VALUE source, VALUE options, VALUE records)
{
    return run(REQUEST_DESCRIPTION, source, options, records);
}

static VALUE native_allow_list(G_GNUC_UNUSED VALUE self)
{
    g_autoptr(json_t) allowed = gem_allow_list();
    g_autofree char *json = json_dumps(allowed, JSON_COMPACT);
    return rb_utf8_str_new_cstr(json);
}

GOVMARK_API void Init_govmark_native(void);

void Init_govmark_native(void)
{
    pthread_atfork(close_gate, open_gate, replace_gate);

    VALUE govmark = rb_define_module("Govmark");
    rb_define_const(govmark, "VERSION", rb_obj_freeze(rb_utf8_str_new_cstr(govmark_version())));

    VALUE native = rb_define_module_under(govmark, "Native");
    rb_define_module_function(native, "html", native_html, 2);
    rb_define_module_function(native, "describe", native_describe, 3);
    rb_define_module_function(native, "allow_list", native_allow_list, 0);
}
