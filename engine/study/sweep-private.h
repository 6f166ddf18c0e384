#pragma once

#include "study/sweep.h"

/* All that is known of one clip under one setting. */
typedef struct
{
  GrlProblem *problem;
  char *key; /* the same for the same problem, in any run */
  gboolean tried;
  gboolean has_more_sites; /* than it was opened with, and than its key stands for */
  gboolean refuted;
  GrlRouting *routing; /* that the checker has passed, or NULL */
  int cost, lower_bound;
  double seconds; /* the longest that it has been allowed; G_MAXDOUBLE for no limit */
  double ms;
} GrlSweepPoint;

struct _GrlSweep
{
  GrlStudy *study;
  GrlStudyPointFunc func;
  gpointer data;

  /* While it runs. */
  double seconds;
  const GrlBudget *budget;

  GMutex lock;           /* for what follows */
  GrlSweepPoint *points; /* like the study's */
  int n_points, n_taken, n_finished;

  char *journal;
  gboolean journal_is_cached;
  GString *foreign_lines; /* of the journal: about points that are not these */
  gint64 next_save;
  GError *error;
};

static inline gboolean
grl_sweep_point_is_proved (const GrlSweepPoint *self)
{
  return self->refuted || (self->routing != NULL && self->lower_bound >= self->cost);
}

/* Takes the routing, which is on the point's own grid, if it is legal here and cheaper than the
 * point's own; returns whether it did.
 */
gboolean grl_sweep_point_offer (GrlSweepPoint *self, const GrlRouting *routing);

/* Lets a point and the others of its clip learn from each other, and reports those that changed. */
void grl_sweep_share (GrlSweep *self, int index);

/* In compare.c. Whether two settings of one clip cost the same, and `a` allows all that `b` does.
 */
gboolean grl_problem_is_as_loose (const GrlProblem *a, const GrlProblem *b);

/* A checksum of all that bears on the problem's cheapest routing. */
char *grl_problem_fingerprint (const GrlProblem *problem);

/* In journal.c. Unless `is_last`, it saves only now and then. A failure is kept in `error`. */
void grl_sweep_save (GrlSweep *self, gboolean is_last);
