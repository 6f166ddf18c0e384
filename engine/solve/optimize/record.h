/* The best routing so far and the best bound, and who is told when either improves. */
#pragma once

#include "solve/optimize/mesh.h"
#include "solve/optimize/optimize.h"

typedef struct
{
  GrlMesh *mesh;
  GrlAnswer *answer;
  GPtrArray *layout; /* of its routing, with metal and line ends */
  const GrlBudget *budget;
  GrlAnswerFunc improved;
  gpointer data;
  gint64 origin; /* the time from which the answer's `ms` counts */
  guint32 seed;
} GrlRecord;

void grl_record_init (GrlRecord *self, const GrlAnswer *start, GrlAnswerFunc improved,
                      gpointer data, const GrlBudget *budget);
void grl_record_clear (GrlRecord *self);

/* The answer as it stands, with all the time that went into it. */
GrlAnswer *grl_record_finish (GrlRecord *self);

/* Takes the layout if it is cheaper and the checker passes it, and returns whether it did. */
gboolean grl_record_offer (GrlRecord *self, const GPtrArray *layout);

/* Lets the router settle the layout's clashes, briefly, and offers the result. Returns the work
 * that this took, in about microseconds. */
gint64 grl_record_offer_repaired (GrlRecord *self, const GPtrArray *layout);

/* No routing is cheaper than both `bound` and the best so far. */
void grl_record_raise_bound (GrlRecord *self, int bound);

static inline gboolean
grl_record_is_final (const GrlRecord *self)
{
  return grl_answer_is_optimal (self->answer) || grl_budget_is_spent (self->budget);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlRecord, grl_record_clear)
