#include "tests/support/unit.h"

#include <string.h>

#include "follow/address.h"

TEST(a_url_has_the_usual_defaults)
{
    broker_address *address = broker_address_parse("amqp://broker.example/\n", NULL, NULL);
    assert_string_equal(address->host, "broker.example");
    assert_int_equal(address->port, 5672);
    assert_string_equal(address->virtual_host, "/");
    assert_null(address->ca_file);
    broker_address_free(address);
}

TEST(its_parts_are_percent_decoded)
{
    broker_address *address =
        broker_address_parse("amqps://me:p%2F%40:x@[::1]/a%2Fb?heartbeat=5", "ca.pem", NULL);
    assert_string_equal(address->user, "me");
    assert_string_equal(address->password, "p/@:x");
    assert_string_equal(address->host, "::1");
    assert_int_equal(address->port, 5671);
    assert_string_equal(address->virtual_host, "a/b");
    assert_string_equal(address->ca_file, "ca.pem");
    assert_int_equal(address->heartbeat_seconds, 5);
    broker_address_free(address);
}

TEST(a_bad_url_is_refused_without_being_repeated)
{
    const char *urls[] = {
        "http://me:secret@host",    "amqp://me:12/secret@host", "amqp://me:a@secret@host",
        "amqp://me:12#secret@host", "amqp://me:secret%zz@host", "amqp://me:secret@",
        "amqp://me:secret",         "me:secret@host",           "amqp://me:secret@h?heartbeat=0",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(urls); i++) {
        g_autoptr(govmark_error) error = NULL;
        assert_null(broker_address_parse(urls[i], NULL, &error));
        assert_null(strstr(govmark_error_message(error), "secret"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_url_has_the_usual_defaults),
        cmocka_unit_test(its_parts_are_percent_decoded),
        cmocka_unit_test(a_bad_url_is_refused_without_being_repeated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
