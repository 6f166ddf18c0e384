/* Violations that come of metal which repair may not move. */
#pragma once

#include "design/repair/task.h"

/* Whether that is so of all of a task's targets; with `wants_all`, of any. */
gboolean grl_task_is_held (const GrlRepairTask *task);

/* Sentences about the pins above the router's layers whose wiring holds a target; or NULL. */
char *grl_task_name_high_pins (const GrlRepairTask *task);
