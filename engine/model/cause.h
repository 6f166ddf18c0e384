/* The things that can be to blame for a conflict. Each can be taken away by itself. */
#pragma once

#include "model/conflict.h"

/* In the order in which a conflict is thinned out. */
typedef enum
{
  GRL_CAUSE_PIN, /* its need for access; a member only in the access question */
  GRL_CAUSE_NET, /* with its pins and fixed metal */
  GRL_CAUSE_OBSTACLE,
  GRL_CAUSE_RULE,
  GRL_N_CAUSE_KINDS
} GrlCauseKind;

typedef struct
{
  GrlCauseKind kind;
  int index; /* of a pin, a net or fixed metal; or a GrlRuleId */
} GrlCause;

typedef enum
{
  /* Can each pin that must be joined to something get a via and a legal run on the first routed
   * layer, with nothing further connected? A relaxation of the other. */
  GRL_QUESTION_ACCESS,
  GRL_QUESTION_WHOLE
} GrlQuestion;

/* A list of causes is a GArray of GrlCause. */
GArray *grl_causes_new (void);
void grl_causes_add (GArray *causes, GrlCauseKind kind, int index);

static inline GrlCause
grl_causes_at (const GArray *causes, guint i)
{
  return g_array_index (causes, GrlCause, i);
}

/* The members of a conflict, and the question that it is a conflict of. */
GArray *grl_conflict_causes (const GrlConflict *self);
GrlQuestion grl_conflict_question (const GrlConflict *self);

/* The problem with everything but `causes` switched off. Indices stay as they are. For the access
 * question, the pins among the causes need access even if they are the last of their net. */
GrlProblem *grl_problem_restrict (const GrlProblem *self, GrlQuestion question,
                                  const GArray *causes);
