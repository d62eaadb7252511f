/* Tasks' calls, carried by the HTTP client. */
#include "publish/publisher.h"

static void *open_client(const govmark_publisher *publisher, govmark_error **error)
{
    return publisher_client(publisher, error);
}

static void close_client(void *channel)
{
    client_free(channel);
}

static void send_call(void *channel, task *asking, void *tag)
{
    client_send(channel, &asking->call, asking->request_id, tag);
}

static bool push_calls(void *channel, govmark_error **error)
{
    return client_push(channel, error);
}

static bool wait_for_news(void *channel, int wake_fd, int timeout_ms, govmark_error **error)
{
    return client_wait(channel, wake_fd, timeout_ms, error);
}

static void *receive_reply(void *channel, api_reply *reply)
{
    return client_receive(channel, reply);
}

const channel_kind http_channel = {
    open_client, close_client, send_call, push_calls, wait_for_news, receive_reply,
};
