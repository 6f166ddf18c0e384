/* A verdict on one problem, with its evidence. */
#pragma once

#include "model/conflict.h"

typedef enum
{
  GRL_VERDICT_UNKNOWN, /* the search was cancelled, or ran out of time */
  GRL_VERDICT_ROUTABLE,
  GRL_VERDICT_UNROUTABLE
} GrlVerdict;

/* Filled in by whoever made it, and never changed once it has been handed on. */
typedef struct _GrlAnswer GrlAnswer;
struct _GrlAnswer
{
  GrlProblem *problem;
  GrlVerdict verdict;
  GrlRouting *routing;   /* if routable; the checker has passed it */
  int cost;              /* of the routing */
  int lower_bound;       /* no legal routing costs less; GRL_NONE unless it was optimised */
  GrlConflict *conflict; /* if unroutable */
  const char *method;    /* the step that settled it: "reuse", "access", "search", "cut"… */
  double ms;             /* wall time, from the problem in memory to this answer */

  /* Unless this one is routable, the last answer before it that was, or NULL. Its routing is where
   * the search starts after the next edit. */
  GrlAnswer *last_routable;

  /* The solver's own note that the routing joins every net and breaks no rule, so that after an
   * edit only what has changed need be checked. Others leave it FALSE. */
  gboolean is_checked;
};

/* An answer that is still unknown. */
GrlAnswer *grl_answer_new (const GrlProblem *problem);
GrlAnswer *grl_answer_ref (const GrlAnswer *self);
void grl_answer_unref (GrlAnswer *self);

static inline gboolean
grl_answer_is_optimal (const GrlAnswer *self)
{
  return self->routing != NULL && self->lower_bound == self->cost;
}

/* Of a routable answer: its cost, what that is made of, and its bound if it has one. */
char *grl_answer_describe_cost (const GrlAnswer *self);

/* "routable", "unroutable" or "unknown", and the same as a translated heading. */
const char *grl_verdict_name (GrlVerdict verdict);
const char *grl_verdict_title (GrlVerdict verdict);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlAnswer, grl_answer_unref)
