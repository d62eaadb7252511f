#include "follow/broker.h"

#include <amqp.h>
#include <amqp_ssl_socket.h>
#include <amqp_tcp_socket.h>
#include <string.h>
#include <sys/time.h>

#include "base/lazy.h"

// clang-format off
#define RABBITMQ_CALLS(CALL)                                                                       \
    CALL(amqp_, new_connection) CALL(amqp_, destroy_connection) CALL(amqp_, tcp_socket_new)        \
    CALL(amqp_, ssl_socket_new) CALL(amqp_, ssl_socket_set_cacert)                                 \
    CALL(amqp_, ssl_socket_set_verify_peer) CALL(amqp_, ssl_socket_set_verify_hostname)            \
    CALL(amqp_, ssl_socket_set_ssl_versions) CALL(amqp_, socket_open_noblock)                      \
    CALL(amqp_, set_handshake_timeout) CALL(amqp_, set_rpc_timeout)                                \
    CALL(amqp_, login_with_properties) CALL(amqp_, channel_open) CALL(amqp_, queue_declare)        \
    CALL(amqp_, queue_bind) CALL(amqp_, basic_qos) CALL(amqp_, basic_consume)                      \
    CALL(amqp_, basic_ack) CALL(amqp_, basic_reject) CALL(amqp_, get_rpc_reply)                    \
    CALL(amqp_, simple_wait_frame_noblock) CALL(amqp_, maybe_release_buffers)                      \
    CALL(amqp_, connection_close) CALL(amqp_, cstring_bytes) CALL(amqp_, error_string2)
// clang-format on
LAZY_DECLARE(rabbitmq, RABBITMQ_CALLS);
LAZY_DEFINE(rabbitmq, RABBITMQ_CALLS, "librabbitmq.so.4")

/* The Publishing API's. It is the operator's to make, so it is never declared here. */
#define EXCHANGE "published_documents"

/* A goodbye that goes unanswered can at worst cause some messages to be repeated. */
enum { ANSWER_SECONDS = 5, GOODBYE_SECONDS = 1 };

static const amqp_table_t NO_ARGUMENTS;

struct broker {
    amqp_connection_state_t connection;
    amqp_channel_t channel;
    bool is_sound; /* so that it is worth saying goodbye */
    size_t max_size;
    delivery message;
    uint64_t received; /* of its body */
};

/* ---- Failures ---- */

static char *text_of(amqp_bytes_t bytes)
{
    return g_utf8_make_valid(bytes.len ? bytes.bytes : "", (gssize)bytes.len);
}

static bool check_status(broker *self, int status, govmark_error **error)
{
    if (status == AMQP_STATUS_OK)
        return true;
    self->is_sound = false;
    return fail(error, GOVMARK_ERROR_IO, "%s", rabbitmq.error_string2(status));
}

static bool refuse_method(broker *self, amqp_method_t method, govmark_error **error)
{
    g_autofree char *reason = NULL;
    if (method.id == AMQP_CONNECTION_CLOSE_METHOD)
        reason = text_of(((amqp_connection_close_t *)method.decoded)->reply_text);
    else if (method.id == AMQP_CHANNEL_CLOSE_METHOD)
        reason = text_of(((amqp_channel_close_t *)method.decoded)->reply_text);
    else if (method.id == AMQP_BASIC_CANCEL_METHOD)
        reason = g_strdup("the queue has been deleted or moved");
    self->is_sound = self->is_sound && method.id != AMQP_CONNECTION_CLOSE_METHOD;
    return fail(error, GOVMARK_ERROR_IO, "%s", reason ? reason : "an unexpected answer");
}

static bool check_reply(broker *self, amqp_rpc_reply_t reply, govmark_error **error)
{
    if (reply.reply_type == AMQP_RESPONSE_SERVER_EXCEPTION)
        return refuse_method(self, reply.reply, error);
    return reply.reply_type == AMQP_RESPONSE_NORMAL ||
           check_status(self, reply.library_error, error);
}

/* `answer` is what a call to the broker gave, which is NULL if it failed. */
static bool check_call(broker *self, const void *answer, govmark_error **error)
{
    return answer || check_reply(self, rabbitmq.get_rpc_reply(self->connection), error);
}

/* ---- Connecting ---- */

static amqp_socket_t *new_socket(broker *self, const char *ca_file, govmark_error **error)
{
    amqp_socket_t *socket = ca_file ? rabbitmq.ssl_socket_new(self->connection)
                                    : rabbitmq.tcp_socket_new(self->connection);
    if (!socket)
        fail(error, GOVMARK_ERROR_IO, "cannot make a socket");
    if (!socket || !ca_file)
        return socket;

    rabbitmq.ssl_socket_set_verify_peer(socket, true);
    rabbitmq.ssl_socket_set_verify_hostname(socket, true);
    rabbitmq.ssl_socket_set_ssl_versions(socket, AMQP_TLSv1_2, AMQP_TLSvLATEST);
    if (rabbitmq.ssl_socket_set_cacert(socket, ca_file) == AMQP_STATUS_OK)
        return socket;
    fail(error, GOVMARK_ERROR_IO, "cannot read any certificate authority from %s", ca_file);
    return NULL;
}

static bool connect_to(broker *self, const broker_address *address, govmark_error **error)
{
    struct timeval patience = {ANSWER_SECONDS};
    rabbitmq.set_handshake_timeout(self->connection, &patience);
    rabbitmq.set_rpc_timeout(self->connection, &patience);
    amqp_socket_t *socket = new_socket(self, address->ca_file, error);
    if (!socket)
        return false;

    int status = rabbitmq.socket_open_noblock(socket, address->host, address->port, &patience);
    if (status == AMQP_STATUS_SOCKET_ERROR)
        return fail(error, GOVMARK_ERROR_IO, "cannot connect");
    if (status == AMQP_STATUS_SSL_CONNECTION_FAILED)
        return fail(error, GOVMARK_ERROR_IO,
                    "TLS failed: is this its TLS port, and is its certificate signed by an "
                    "authority in %s?",
                    address->ca_file);
    return check_status(self, status, error);
}

/* Without this capability, a consumer whose queue is deleted is never told. */
static bool log_in(broker *self, const broker_address *address, govmark_error **error)
{
    amqp_table_entry_t capability = {rabbitmq.cstring_bytes("consumer_cancel_notify"),
                                     {AMQP_FIELD_KIND_BOOLEAN, {.boolean = true}}};
    amqp_table_entry_t properties[] = {
        {rabbitmq.cstring_bytes("capabilities"),
         {AMQP_FIELD_KIND_TABLE, {.table = {1, &capability}}}},
        {rabbitmq.cstring_bytes("connection_name"),
         {AMQP_FIELD_KIND_UTF8, {.bytes = rabbitmq.cstring_bytes("govmark")}}},
    };
    amqp_rpc_reply_t reply = rabbitmq.login_with_properties(
        self->connection, address->virtual_host, 0, AMQP_DEFAULT_FRAME_SIZE,
        address->heartbeat_seconds, &(amqp_table_t){G_N_ELEMENTS(properties), properties},
        AMQP_SASL_METHOD_PLAIN, address->user, address->password);
    self->is_sound = check_reply(self, reply, error);
    return self->is_sound;
}

static bool open_channel(broker *self, govmark_error **error)
{
    return check_call(self, rabbitmq.channel_open(self->connection, ++self->channel), error);
}

static const void *declare(broker *self, amqp_bytes_t queue, bool only_look)
{
    return rabbitmq.queue_declare(self->connection, self->channel, queue, only_look,
                                  /* durable */ true, false, false, NO_ARGUMENTS);
}

/* An operator's own queue may have arguments, and declaring it without them is refused. */
static bool find_or_declare(broker *self, amqp_bytes_t queue, govmark_error **error)
{
    g_autoptr(govmark_error) absence = NULL;
    if (check_call(self, declare(self, queue, true), &absence))
        return true;
    if (!self->is_sound)
        return error_propagate(error, g_steal_pointer(&absence));

    /* The refusal has closed the channel. */
    return open_channel(self, error) && check_call(self, declare(self, queue, false), error);
}

/* Exclusively, since two stores on one queue would each hear of half the changes. */
static bool consume(broker *self, amqp_bytes_t queue, govmark_error **error)
{
    amqp_connection_state_t connection = self->connection;
    const void *answer =
        rabbitmq.queue_bind(connection, self->channel, queue, rabbitmq.cstring_bytes(EXCHANGE),
                            rabbitmq.cstring_bytes("#"), NO_ARGUMENTS);
    if (answer)
        answer = rabbitmq.basic_qos(connection, self->channel, 0, BROKER_PREFETCH, false);
    if (answer)
        answer = rabbitmq.basic_consume(connection, self->channel, queue, (amqp_bytes_t){0}, false,
                                        false, /* exclusive */ true, NO_ARGUMENTS);
    return check_call(self, answer, error);
}

broker *broker_open(const broker_address *address, const char *queue, size_t max_size,
                    govmark_error **error)
{
    g_autoptr(broker) self = g_new(broker, 1);
    *self = (broker){rabbitmq.new_connection(), .max_size = max_size,
                     .message.body = g_string_new(NULL)};
    amqp_bytes_t name = rabbitmq.cstring_bytes(queue);
    bool is_consuming = connect_to(self, address, error) && log_in(self, address, error) &&
                        open_channel(self, error) && find_or_declare(self, name, error) &&
                        consume(self, name, error);
    return is_consuming ? g_steal_pointer(&self) : NULL;
}

void broker_close(broker *self)
{
    rabbitmq.set_rpc_timeout(self->connection, &(struct timeval){GOODBYE_SECONDS});
    if (self->is_sound)
        rabbitmq.connection_close(self->connection, AMQP_REPLY_SUCCESS);
    rabbitmq.destroy_connection(self->connection);
    g_free(self->message.key);
    g_string_free(self->message.body, TRUE);
    g_free(self);
}

/* ---- Messages ---- */

static bool take_method(broker *self, amqp_method_t method, govmark_error **error)
{
    if (method.id != AMQP_BASIC_DELIVER_METHOD)
        return refuse_method(self, method, error);

    const amqp_basic_deliver_t *deliver = method.decoded;
    g_free(self->message.key);
    self->message.key = text_of(deliver->routing_key);
    self->message.tag = deliver->delivery_tag;
    g_string_truncate(self->message.body, 0);
    self->received = 0;
    return true;
}

/* Returns whether the message is now whole. */
static bool take_content(broker *self, const amqp_frame_t *frame)
{
    if (frame->frame_type == AMQP_FRAME_HEADER) {
        self->message.size = frame->payload.properties.body_size;
    } else {
        amqp_bytes_t piece = frame->payload.body_fragment;
        self->received += piece.len;
        if (MAX(self->message.size, self->received) <= self->max_size)
            g_string_append_len(self->message.body, piece.bytes, (gssize)piece.len);
    }
    return self->message.key && self->received >= self->message.size;
}

/* A frame at a time, because amqp_consume_message() holds a body of any size in memory. */
bool broker_receive(broker *self, int wait_ms, const delivery **next, govmark_error **error)
{
    for (*next = NULL; !*next;) {
        struct timeval wait = {wait_ms / 1000, wait_ms % 1000 * G_TIME_SPAN_MILLISECOND};
        amqp_frame_t frame;
        rabbitmq.maybe_release_buffers(self->connection);
        int status = rabbitmq.simple_wait_frame_noblock(self->connection, &frame, &wait);
        if (status != AMQP_STATUS_OK)
            return status == AMQP_STATUS_TIMEOUT || check_status(self, status, error);

        if (frame.frame_type != AMQP_FRAME_METHOD)
            *next = take_content(self, &frame) ? &self->message : NULL;
        else if (!take_method(self, frame.payload.method, error))
            return false;
    }
    return true;
}

bool broker_acknowledge(broker *self, uint64_t tag, govmark_error **error)
{
    return check_status(self, rabbitmq.basic_ack(self->connection, self->channel, tag, true),
                        error);
}

bool broker_reject(broker *self, uint64_t tag, govmark_error **error)
{
    return check_status(self, rabbitmq.basic_reject(self->connection, self->channel, tag, false),
                        error);
}
