/* The benchmark's peer: takes COUNT messages from QUEUE at URL, and only acknowledges them. */
#include <amqp.h>
#include <amqp_tcp_socket.h>
#include <stdlib.h>

/* As govmark has them. */
enum { CHANNEL = 1, PREFETCH = 512, BATCH = 256 };

static amqp_connection_state_t subscribe(char *url, const char *queue)
{
    struct amqp_connection_info broker;
    amqp_connection_state_t connection = amqp_new_connection();
    if (amqp_parse_url(url, &broker) ||
        amqp_socket_open(amqp_tcp_socket_new(connection), broker.host, broker.port))
        exit(EXIT_FAILURE);
    amqp_login(connection, broker.vhost, 0, AMQP_DEFAULT_FRAME_SIZE, 0, AMQP_SASL_METHOD_PLAIN,
               broker.user, broker.password);
    amqp_channel_open(connection, CHANNEL);
    amqp_basic_qos(connection, CHANNEL, 0, PREFETCH, 0);
    if (!amqp_basic_consume(connection, CHANNEL, amqp_cstring_bytes(queue), amqp_empty_bytes, 0, 0,
                            0, amqp_empty_table))
        exit(EXIT_FAILURE);
    return connection;
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return EXIT_FAILURE;

    amqp_connection_state_t connection = subscribe(argv[1], argv[2]);
    for (long left = strtol(argv[3], NULL, 10); left--;) {
        amqp_envelope_t message;
        amqp_maybe_release_buffers(connection);
        if (amqp_consume_message(connection, &message, NULL, 0).reply_type != AMQP_RESPONSE_NORMAL)
            return EXIT_FAILURE;
        if (left % BATCH == 0)
            amqp_basic_ack(connection, CHANNEL, message.delivery_tag, 1);
        amqp_destroy_envelope(&message);
    }
    amqp_connection_close(connection, AMQP_REPLY_SUCCESS);
    return amqp_destroy_connection(connection);
}
