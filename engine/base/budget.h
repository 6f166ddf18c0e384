/* How long work may go on, on how many threads, and who hears of its progress. */
#pragma once

#include <gio/gio.h>

/* `phase` is a short translated phrase that outlives the work. `fraction` runs from 0 to 1, and is
 * negative when there is no telling. Called on any thread. */
typedef void (*GrlProgressFunc) (const char *phase, double fraction, gpointer data);

/* A plain value that owns nothing. All zeros, like a NULL pointer, sets no limit. */
typedef struct _GrlBudget GrlBudget;
struct _GrlBudget
{
  GCancellable *cancellable;
  gint64 deadline; /* on the monotonic clock */
  int jobs;        /* 0: one for each processor */
  GrlProgressFunc progress;
  gpointer progress_data;
  const GrlBudget *parent; /* when the parent is spent, so is this */
};

/* A share of `parent`, which may be NULL and must outlive it. It reports where the parent does,
 * and is spent after `seconds` at the latest; 0 adds no limit. */
GrlBudget grl_budget_share (const GrlBudget *parent, double seconds);

/* The time that is left, in the terms of grl_budget_share: 0 only if there is no limit. */
double grl_budget_get_seconds (const GrlBudget *self);

gboolean grl_budget_is_spent (const GrlBudget *self);
int grl_budget_get_jobs (const GrlBudget *self);
void grl_budget_report (const GrlBudget *self, const char *phase, double fraction);
