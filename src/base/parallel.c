#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>

/* A thread and its connection cost about as much as rendering ITEMS_A_THREAD small pages. */
enum { WINDOW = 256, ITEMS_A_THREAD = 8, MAX_HELPERS = 15 };

typedef struct {
    parallel *shared;
    void *tools;
    pthread_t thread;
} helper;

typedef struct {
    void *item;
    bool is_done;
} slot;

struct parallel {
    const parallel_steps *steps;
    void *tools, *context;
    helper helpers[MAX_HELPERS];
    size_t helper_count, most_helpers;
    bool is_stopped;

    /* Not GLib's, whose every signal is a system call, even with nobody waiting. */
    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t has_work, has_result;
    slot slots[WINDOW];
    size_t taken, begun, added; /* counts of items, each at most the next */
    bool is_ending;
};

/* A container or taskset may allow fewer than the machine has. */
static size_t usable_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    return g_get_num_processors();
}

parallel *parallel_new(const parallel_steps *steps, void *tools, void *context)
{
    parallel *self = g_new0(parallel, 1);
    self->steps = steps;
    self->tools = tools;
    self->context = context;
    self->most_helpers = MIN(usable_cores() - 1, MAX_HELPERS);
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->has_work, NULL);
    pthread_cond_init(&self->has_result, NULL);
    return self;
}

/* Called with the lock, which it lets go of meanwhile. */
static void work_on_next(parallel *self, void *tools)
{
    slot *next = &self->slots[self->begun++ % WINDOW];
    pthread_mutex_unlock(&self->lock);
    self->steps->work(next->item, tools);
    pthread_mutex_lock(&self->lock);
    next->is_done = true;
    pthread_cond_signal(&self->has_result);
}

static void *help(void *argument)
{
    const helper *own = argument;
    parallel *self = own->shared;
    pthread_mutex_lock(&self->lock);
    while (!self->is_ending) {
        if (self->begun < self->added)
            work_on_next(self, own->tools);
        else
            pthread_cond_wait(&self->has_work, &self->lock);
    }
    pthread_mutex_unlock(&self->lock);
    return NULL;
}

/*
 * Linux often starts a thread on its maker's core, and moves it only a few milliseconds later,
 * which is the time of a hundred pages. So it starts on another, and may then run on any.
 */
static bool start_thread(helper *own)
{
#ifdef __GLIBC__
    cpu_set_t allowed;
    pthread_attr_t elsewhere;
    int own_core = sched_getcpu();
    if (own_core >= 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0 &&
        pthread_attr_init(&elsewhere) == 0) {
        cpu_set_t others = allowed;
        CPU_CLR((size_t)own_core, &others);
        pthread_attr_setaffinity_np(&elsewhere, sizeof others, &others);
        bool has_started = pthread_create(&own->thread, &elsewhere, help, own) == 0;
        pthread_attr_destroy(&elsewhere);
        if (has_started) {
            pthread_setaffinity_np(own->thread, sizeof allowed, &allowed);
            return true;
        }
    }
#endif
    return pthread_create(&own->thread, NULL, help, own) == 0;
}

static void start_helper(parallel *self)
{
    helper *added = &self->helpers[self->helper_count];
    *added = (helper){self, self->steps->copy_tools(self->tools)};
    if (added->tools && start_thread(added)) {
        self->helper_count++;
        return;
    }
    g_clear_pointer(&added->tools, self->steps->free_tools);
    self->most_helpers = self->helper_count;
}

/* Works on later items, if there are any, for as long as another thread has the oldest. */
static void take_oldest(parallel *self)
{
    pthread_mutex_lock(&self->lock);
    const slot *oldest = &self->slots[self->taken % WINDOW];
    while (!oldest->is_done) {
        if (self->begun < self->added)
            work_on_next(self, self->tools);
        else
            pthread_cond_wait(&self->has_result, &self->lock);
    }
    self->taken++;
    pthread_mutex_unlock(&self->lock);

    self->is_stopped = !self->steps->take(oldest->item, self->context);
    self->steps->free_item(oldest->item);
}

bool parallel_add(parallel *self, void *item)
{
    if (!self->is_stopped && self->added - self->taken == WINDOW)
        take_oldest(self);
    if (self->is_stopped) {
        self->steps->free_item(item);
        return false;
    }

    pthread_mutex_lock(&self->lock);
    self->slots[self->added++ % WINDOW] = (slot){item};
    size_t waiting = self->added - self->begun;
    pthread_cond_signal(&self->has_work);
    pthread_mutex_unlock(&self->lock);

    if (self->helper_count < MIN(self->most_helpers, waiting / ITEMS_A_THREAD))
        start_helper(self);
    return true;
}

static void end_helpers(parallel *self)
{
    pthread_mutex_lock(&self->lock);
    self->is_ending = true;
    pthread_cond_broadcast(&self->has_work);
    pthread_mutex_unlock(&self->lock);
    for (size_t i = 0; i < self->helper_count; i++) {
        pthread_join(self->helpers[i].thread, NULL);
        self->steps->free_tools(self->helpers[i].tools);
    }
}

void parallel_catch_up(parallel *self)
{
    while (!self->is_stopped && self->taken < self->added)
        take_oldest(self);
}

bool parallel_end(parallel *self)
{
    parallel_catch_up(self);
    end_helpers(self);
    for (size_t i = self->taken; i < self->added; i++)
        self->steps->free_item(self->slots[i % WINDOW].item);

    bool is_complete = !self->is_stopped;
    pthread_cond_destroy(&self->has_work);
    pthread_cond_destroy(&self->has_result);
    pthread_mutex_destroy(&self->lock);
    g_free(self);
    return is_complete;
}
