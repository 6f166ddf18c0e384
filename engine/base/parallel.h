/* Independent pieces of work, shared among the threads that a budget allows. */
#pragma once

#include "base/budget.h"

typedef void GrlPieceFunc (guint i, gpointer data, const GrlBudget *budget);

/* Calls `func` for each i below `n`, even once the budget is spent, and reports the progress as
 * `phase`. Each piece gets a silent budget of one thread. */
void grl_for_each (guint n, GrlPieceFunc *func, gpointer data, const char *phase,
                   const GrlBudget *budget);
