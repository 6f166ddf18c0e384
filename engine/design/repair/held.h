/* Metal that repair may not move, and metal that only exact search may not. */
#pragma once

#include "design/repair/task.h"

/* Whether no wire that may move takes part in a task's targets; with `wants_all`, in one of them.
 */
gboolean grl_task_is_held (const GrlRepairTask *task);

/* Makes a failure of exact search at `whole` unknown, if it says nothing of the task. A window
 * neither redraws a net with a non-default rule nor stacks vias above its layers, and negotiation
 * does both. */
void grl_task_drop_false_cause (const GrlRepairTask *task, const GrlMarker *whole,
                                GrlRemedy *remedy);

/* A sentence about the targets' pins above the router's layers; or NULL. */
char *grl_task_name_high_pins (const GrlRepairTask *task);
