/* A conflict as an argument by cases, short enough to follow on the picture.
 *
 * Every step is about one need, such as a pin's need for a via. It lists the ways to meet the need
 * that are ruled out, each with its reason, and the choices that are left. With none left the step
 * is a dead end, with one that choice is forced, and with more the argument splits into cases. */
#pragma once

#include "base/budget.h"
#include "model/conflict.h"

/* A part, and whose it is. Each index may be GRL_NONE. */
typedef struct
{
  GrlPart part;
  int net;
  int pin;   /* that the metal leads away from */
  int fixed; /* the obstacle that it is on */
} GrlClaim;

/* `part` cannot be used, because `rule` forbids it together with `by`. */
typedef struct
{
  GrlPart part;
  GrlRuleId rule; /* GRL_NO_RULE: `by` takes up the room */
  GrlClaim by;
} GrlExclusion;

typedef enum
{
  GRL_NEED_VIA, /* a pin needs one of its vias */
  GRL_NEED_END, /* the run through `site` ends at a line end, or reaches the metal that is chosen */
  GRL_NEED_WAY_ON, /* a piece of a net is not all of it, so one more edge leads out of the piece */
  GRL_NEED_PATH,   /* the same for all the room that the piece can reach */
  GRL_NEED_CURE    /* in a window, the metal so far breaks a rule unless more is added */
} GrlNeedKind;

typedef struct
{
  GrlNeedKind kind;
  int net;
  int pin;      /* where the metal in question starts, or GRL_NONE */
  GrlSite site; /* on that metal */
  GrlSide side; /* of GRL_NEED_END */

  /*< private >*/
  int violation;
} GrlNeed;

typedef enum
{
  /* By the number of choices: none, one, more. */
  GRL_STEP_DEAD_END,
  GRL_STEP_FORCED,
  GRL_STEP_CASES,

  /* These are about the conflict as a whole, and have no need. */
  GRL_STEP_CUT,       /* `sites` are the only gaps */
  GRL_STEP_RIVALS,    /* the conflict's nets compete for `sites` */
  GRL_STEP_NEAR_MISS, /* `violation` is in the conflict's near miss */
  GRL_STEP_CONCLUSION,

  /* These are about the geometry of a window, whatever its tracks. */
  GRL_STEP_FAULT,  /* something is wrong with a pin, or among the fixed metal, as it stands */
  GRL_STEP_POCKET, /* all the room that a pin can reach */
  GRL_STEP_EXIT,   /* where that room comes nearest to opening */
  GRL_STEP_GAPS    /* the gaps of a cut, and how many wires each takes */
} GrlStepType;

typedef struct _GrlStepDetail GrlStepDetail; /* private */

typedef struct
{
  GrlStepType type;
  GrlNeed need;
  GArray *excluded; /* of GrlExclusion */
  GArray *choices;  /* of GrlPart */
  GArray *sites;    /* of GrlSite: the piece or the room of the need, or the gaps */
  GrlViolation violation;

  /* For each choice of GRL_STEP_CASES, the line of argument that refutes it. A line is an array of
   * steps: any that are forced, and then a dead end or more cases. */
  GPtrArray *cases;

  /* Only the steps that are told have the rest. */
  char *text;
  int depth;     /* how many suppositions it stands under */
  GArray *metal; /* of GrlClaim: what has been supposed or forced so far */
  guint n_fresh; /* how many of those, at the end, this very step supposes */

  GrlStepDetail *detail; /* NULL on a clip */
} GrlStep;

/* Never changed once it has been handed on. */
typedef struct
{
  GrlProblem *problem;
  GrlConflict *conflict;

  /* The first line of the whole argument. NULL if the conflict is one of counting, or if no short
   * argument was found: then the steps describe the conflict and say so. */
  GPtrArray *proof;
  GPtrArray *steps; /* as they are told: of cases that fail alike, only the first */

  char *pattern; /* of a pin-shape conflict, such as "3-3-3"; or NULL */
  char *advice;  /* who can fix it */
} GrlExplanation;

/* How long to look for an argument. Effort is counted in steps, so every run gives the same. */
typedef enum
{
  GRL_EXPLAIN_QUICKLY,   /* a few milliseconds at most */
  GRL_EXPLAIN_THOROUGHLY /* a few tenths of a second at most */
} GrlDiligence;

GrlExplanation *grl_explain (const GrlProblem *problem, const GrlConflict *conflict,
                             GrlDiligence diligence);
GrlExplanation *grl_explanation_ref (const GrlExplanation *self);
void grl_explanation_unref (GrlExplanation *self);

static inline int
grl_explanation_n_steps (const GrlExplanation *self)
{
  return (int) self->steps->len;
}

static inline const GrlStep *
grl_explanation_step (const GrlExplanation *self, int i)
{
  return (const GrlStep *) g_ptr_array_index (self->steps, i);
}

/* "dead-end", "forced", "cases", "cut", "rivals", "near-miss", "conclusion", "fault", "pocket",
 * "exit" or "gaps". */
const char *grl_step_type_name (GrlStepType type);

static inline gboolean
grl_step_has_need (const GrlStep *self)
{
  return self->type <= GRL_STEP_CASES;
}

static inline const GrlExclusion *
grl_step_exclusion (const GrlStep *self, guint i)
{
  return &g_array_index (self->excluded, GrlExclusion, i);
}

static inline GrlPart
grl_step_choice (const GrlStep *self, guint i)
{
  return g_array_index (self->choices, GrlPart, i);
}

/* Appends to `claims` what it takes to meet the need by that choice. */
void grl_need_claim (const GrlNeed *need, const GrlGrid *grid, GrlPart choice, GArray *claims);

/* Where an excluded part is said to be: a wire that a run cannot take, at the site that it leads
 * to. */
GrlPart grl_need_locate (const GrlNeed *need, const GrlGrid *grid, GrlPart excluded);

/* The distance that the exclusion's rule measures, and the one that it asks for: in microns on a
 * design. FALSE if it is not about a distance. */
gboolean grl_exclusion_measure (const GrlExclusion *self, const GrlProblem *problem,
                                GrlMeasure *measure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlExplanation, grl_explanation_unref)
