/* Work in the background for one widget, one piece at a time. A new piece cancels the last, and
 * nothing that a cancelled piece reports is delivered, so a result never outlives its question. */
#pragma once

#include "gridlock.h"

typedef struct _GrlRunner GrlRunner;
typedef struct _GrlTask GrlTask;

typedef void GrlTaskFunc (GrlTask *task, gpointer input);
typedef void GrlDeliveryFunc (gpointer owner, gpointer result);

GrlRunner *grl_runner_new (gpointer owner);

/* Waits for the work to stop. */
void grl_runner_free (GrlRunner *self);

void grl_runner_start (GrlRunner *self, GrlTaskFunc *func, gpointer input, GDestroyNotify destroy);
void grl_runner_cancel (GrlRunner *self);

/* These two are for the working thread. `deliver` is called on the main one, and borrows the
 * result; `destroy` may be NULL. */
const GrlBudget *grl_task_get_budget (GrlTask *self);
void grl_task_report (GrlTask *self, GrlDeliveryFunc *deliver, gpointer result,
                      GDestroyNotify destroy);
