/* Gives the fuzz target that it is linked with each input in fixtures/fuzz. Targets assert. */
#include "tests/support/unit.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void replay_folder(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    size_t count = 0;
    assert_non_null(folder);
    for (const char *name; (name = g_dir_read_name(folder)); count++) {
        g_autofree char *file = g_build_filename(path, name, NULL);
        g_autofree char *bytes = NULL;
        size_t length = 0;
        assert_true(g_file_get_contents(file, &bytes, &length, NULL));
        assert_int_equal(LLVMFuzzerTestOneInput((const uint8_t *)bytes, length), 0);
    }
    assert_true(count > 0);
}

TEST(kept_inputs_pass)
{
    replay_folder(FIXTURES "/fuzz/csv");
    replay_folder(FIXTURES "/fuzz/graphql");
    replay_folder(FIXTURES "/fuzz/records");
    replay_folder(FIXTURES "/fuzz/render");
    replay_folder(FIXTURES "/fuzz/workbook");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_inputs_pass)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
