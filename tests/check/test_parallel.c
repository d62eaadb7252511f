#include "base/parallel.h"
#include "tests/support/unit.h"

enum { MANY = 5000 };

typedef struct {
    size_t number, square;
} sum;

typedef struct {
    size_t taken, stop_at, out_of_order;
} tally;

typedef struct {
    int copies;
    bool can_be_copied;
    GThread *user; /* the only thread that may work with these */
} tools;

static void *copy_tools(void *original)
{
    tools *first = original;
    first->copies++;
    return first->can_be_copied ? g_new0(tools, 1) : NULL;
}

static void square(void *item, void *given)
{
    sum *each = item;
    tools *own = given;
    own->user = own->user ? own->user : g_thread_self();
    each->square = own->user == g_thread_self() ? each->number * each->number : 0;
    if (each->number % 7 == 0)
        g_thread_yield();
}

static bool take(void *item, void *context)
{
    const sum *each = item;
    tally *seen = context;
    seen->out_of_order += each->square != seen->taken * seen->taken;
    return ++seen->taken != seen->stop_at;
}

static bool run(size_t count, tools *own, tally *seen)
{
    static const parallel_steps STEPS = {copy_tools, g_free, square, take, g_free};
    parallel *work = parallel_new(&STEPS, own, seen);
    for (size_t i = 0; i < count; i++)
        if (!parallel_add(work, g_memdup2(&(sum){i}, sizeof(sum))))
            break;
    return parallel_end(work);
}

static void results_come_in_order(G_GNUC_UNUSED void **state)
{
    for (int can_be_copied = 0; can_be_copied <= 1; can_be_copied++) {
        tally seen = {0};
        assert_true(run(MANY, &(tools){.can_be_copied = can_be_copied}, &seen));
        assert_int_equal(seen.taken, MANY);
        assert_int_equal(seen.out_of_order, 0);
    }
}

static void nothing_is_taken_after_a_stop(G_GNUC_UNUSED void **state)
{
    const size_t stops[] = {1, 300, MANY - 1};
    for (size_t i = 0; i < G_N_ELEMENTS(stops); i++) {
        tally seen = {.stop_at = stops[i]};
        assert_false(run(MANY, &(tools){.can_be_copied = true}, &seen));
        assert_int_equal(seen.taken, stops[i]);
    }
}

static void a_few_items_start_no_thread(G_GNUC_UNUSED void **state)
{
    tools own = {.can_be_copied = true};
    assert_true(run(3, &own, &(tally){0}));
    assert_int_equal(own.copies, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_come_in_order),
        cmocka_unit_test(nothing_is_taken_after_a_stop),
        cmocka_unit_test(a_few_items_start_no_thread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
