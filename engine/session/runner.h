/* Background work for one owner, one task at a time. The newest wins: a new task cancels the last,
 * and nothing that a cancelled task reports is delivered, so a result never outlives its question.
 *
 * Use a runner from the thread that made it. Tasks start, and their reports are delivered, when
 * that thread's main context runs. A delivery may start or cancel tasks, and may free the runner.
 */
#pragma once

#include "base/budget.h"

/* The time for work that nobody asked for, which must not keep a processor busy for long. */
#define GRL_UNASKED_SECONDS 30

typedef struct _GrlRunner GrlRunner;
typedef struct _GrlTask GrlTask;

/* Runs on another thread, so it may read only its input, and states that never change. */
typedef void GrlTaskFunc (GrlTask *task, gpointer input);

/* Runs on the owner's thread, and borrows the result. */
typedef void GrlDeliveryFunc (gpointer owner, gpointer result);

/* The runner does not hold its owner, which frees it before going away. */
GrlRunner *grl_runner_new (gpointer owner);

/* The same for work that nobody asked for: a task gets one thread, and GRL_UNASKED_SECONDS. */
GrlRunner *grl_runner_new_modest (gpointer owner);

/* Both cancel the task. The first waits for its thread, and the second leaves that to end by
 * itself, for work that is slow to notice. */
void grl_runner_free (GrlRunner *self);
void grl_runner_abandon (GrlRunner *self);

/* The time and the threads for each task from now on; 0 sets no limit. */
void grl_runner_set_limits (GrlRunner *self, double seconds, int jobs);

/* `func` gets what a task tells its budget, a few times a second, with the owner as its data. */
void grl_runner_watch_progress (GrlRunner *self, GrlProgressFunc func);

/* Takes the input. `destroy` may be NULL, and may be called on either thread. */
void grl_runner_start (GrlRunner *self, GrlTaskFunc *func, gpointer input, GDestroyNotify destroy);

/* Spends the task's budget, so that it ends early. What it reports is still delivered. */
void grl_runner_stop (GrlRunner *self);

/* The same, but nothing more is delivered. The second also waits for the thread. */
void grl_runner_cancel (GrlRunner *self);
void grl_runner_cancel_and_wait (GrlRunner *self);

/* From the start of a task until it is cancelled, its last report is delivered, or it has ended. */
gboolean grl_runner_is_busy (const GrlRunner *self);

/* The rest is for the task's own threads. Each report takes its result. `destroy` may be NULL,
 * as for a result that is part of the input: that lasts until the last delivery. */
const GrlBudget *grl_task_get_budget (GrlTask *self);

/* A part of the outcome. All are delivered, in order. */
void grl_task_report (GrlTask *self, GrlDeliveryFunc *deliver, gpointer result,
                      GDestroyNotify destroy);

/* The best so far. Only a few a second are delivered: any later report replaces it. */
void grl_task_report_draft (GrlTask *self, GrlDeliveryFunc *deliver, gpointer result,
                            GDestroyNotify destroy);

/* The last report. The runner is no longer busy when it is delivered. */
void grl_task_finish (GrlTask *self, GrlDeliveryFunc *deliver, gpointer result,
                      GDestroyNotify destroy);
