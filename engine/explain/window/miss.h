/* A miss: a violation in a window of a design, as it is told and drawn: which two things, how far
 * apart, and how far they have to be. Nothing here knows one rule from another. */
#pragma once

#include "check/lef/inspector.h"
#include "explain/steps/steps.h"
#include "model/tech/proof-words.h"

/* One side of a miss. Each index may be GRL_NONE; with no pin and no fixed metal it is new. */
typedef struct
{
  GrlBox box;  /* the shape */
  GrlBox side; /* the metal or the edge that the rule measures from */
  int net, pin, fixed;
  gboolean is_via;
} GrlParty;

typedef struct
{
  GrlRuleId rule; /* GRL_NO_RULE: a short */
  int plane;      /* 0: there is no miss */
  GrlBox box;
  GrlParty a, b;      /* if only one is new metal, it is `a` */
  gboolean is_of_one; /* it is about one shape, and not about the room between two */
  GrlMeasure measure; /* both 0 if the rule measures nothing */
} GrlMiss;

/* A miss that stands for all of its kind in a step. */
typedef struct
{
  GrlMiss miss;     /* the one that misses by the least */
  GArray *tried;    /* of GrlClaim: the metal that it takes, beyond the step's own */
  int n_ways;       /* that it rules out; 0 if it is about metal that is there, or about a cure */
  gboolean follows; /* it is what more metal would break, if that were added to cure another */
  const GPtrArray *line; /* of the proof, that shows that nothing cures it; or NULL */
} GrlReason;

typedef enum
{
  GRL_FLAW_NONE,
  GRL_FLAW_TOO_HIGH, /* above the router's top layer */
  GRL_FLAW_OFF_TRACK,
  GRL_FLAW_WIDTH
} GrlFlawKind;

/* What is wrong with a pin by itself, under the rules of a conflict. */
typedef struct
{
  GrlFlawKind kind;
  int pin, layer;
  GrlBox box;          /* its largest shape on its lowest layer */
  int offset, breadth; /* from the nearest track, and across the tracks */
} GrlFlaw;

/* What only the steps of a window have. */
struct _GrlStepDetail
{
  /* For GRL_NEED_CURE: the violation, and the net of each choice and of each exclusion. If it is
   * `at_most`, the violation is that of the piece with all the metal that it could still gain. */
  GrlMiss violation;
  gboolean at_most;
  GArray *choice_nets, *excluded_nets;

  /* Only steps that are told have the rest. */
  GPtrArray *doomed;   /* by exclusion: the line of the proof that it stands for, or NULL */
  GPtrArray *hopeless; /* the same for a violation that nothing cures */
  GArray *misses;      /* of GrlMiss, by exclusion */
  GArray *reasons;     /* of GrlReason */
  GrlRouting *attempt; /* of GRL_STEP_NEAR_MISS */
  GrlFlaw flaw;        /* of GRL_STEP_FAULT */
};

/* Made on first use. */
GrlStepDetail *grl_step_detail (GrlStep *self);
void grl_step_detail_free (GrlStepDetail *self);

static inline guint
grl_step_n_reasons (const GrlStep *self)
{
  return self->detail != NULL ? self->detail->reasons->len : 0;
}

static inline const GrlReason *
grl_step_reason (const GrlStep *self, guint i)
{
  return &g_array_index (self->detail->reasons, GrlReason, i);
}

/* One that takes no metal beyond the step's. */
void grl_step_add_reason (GrlStep *self, GrlMiss miss, int n_ways);

/* What an exclusion breaks; NULL if it is no matter of real shapes. */
const GrlMiss *grl_step_miss (const GrlStep *self, guint exclusion);

/* Whether the exclusion only says that an earlier case has dealt with that choice. */
gboolean grl_step_is_covered (const GrlStep *self, guint exclusion);

int grl_step_choice_net (const GrlStep *self, guint choice);
int grl_step_excluded_net (const GrlStep *self, guint exclusion);

/* grl_need_claim, for a choice of any need. */
void grl_step_claim (const GrlStep *self, const GrlGrid *grid, guint choice, GArray *claims);

/* Appends the shapes of a claim. Those of a via have an `item`, as those of a routing do. */
void grl_claim_add_shapes (GrlClaim self, const GrlGrid *grid, GArray *shapes);

static inline gboolean
grl_violation_is_of_one (const GrlDrcViolation *self, const GrlShape *a, const GrlShape *b)
{
  return grl_shapes_are_one_conductor (a, b)
         && (a->plane != b->plane || grl_box_touches (self->side_a, self->side_b));
}

GrlMiss grl_miss_of (const GrlInspector *inspector, const GrlDrcViolation *violation);

/* What the checker makes of an excluded part, on `net`, beside `metal`, an array of GrlClaim. */
GrlMiss grl_miss_of_exclusion (GrlInspector *inspector, const GArray *metal,
                               const GrlExclusion *why, int net);

/* The same with only the fixed metal there, for no net in particular. A clip has no misses. */
GrlMiss grl_miss_of_ban (const GrlProblem *problem, const GrlExclusion *ban);

/* The same for a violation of `routing`, or of the fixed metal alone if that is NULL. */
GrlMiss grl_miss_of_violation (const GrlProblem *problem, const GrlRouting *routing,
                               const GrlViolation *violation);

static inline gboolean
grl_miss_is_measured (const GrlMiss *self)
{
  return self->measure.actual != self->measure.needed;
}

static inline gboolean
grl_party_is_new (const GrlParty *self)
{
  return self->pin == GRL_NONE && self->fixed == GRL_NONE;
}

/* How far a box's middle lies from the nearest track of a layer, with its sign; 0 without tracks.
 */
int grl_box_off_track (GrlBox box, const GrlGrid *grid, int layer);

/* The short that is all there is to a conflict, if it is one. */
GrlMiss grl_conflict_find_short (const GrlConflict *conflict, const GrlProblem *problem);

/* In flaws.c. The flaw of a pin, and the first of a conflict's pins. */
GrlFlaw grl_pin_find_flaw (const GrlProblem *problem, const GrlConflict *conflict, int pin);
GrlFlaw grl_conflict_find_flaw (const GrlConflict *conflict, const GrlProblem *problem);

/* In geometry.c. */
GrlBox grl_gap_place (const GrlGap *gap, const GrlGrid *grid);

/* Whether the steps prove the conflict, and do not only describe it. */
gboolean grl_explanation_is_proof (const GrlExplanation *self);

/* "No router can" or "Not on these tracks", translated; NULL for a clip, which is its tracks. */
const char *grl_conflict_strength (const GrlConflict *conflict, const GrlProblem *problem);

/* Metal that an edit has drawn on the grid is a wire. */
static inline GrlShapeKind
grl_fixed_kind (const GrlFixed *self)
{
  return self->real.n_shapes > 0 ? self->real.shapes[0].kind : GRL_SHAPE_WIRE;
}

/* The rest is in names.c. */
char *grl_party_name (const GrlParty *self, const GrlProblem *problem, int plane, GrlBox near);

/* A value of a rule, with its unit. */
char *grl_rule_value_phrase (GrlRuleId rule, double value);

/* "“Metal spacing” on M2". */
char *grl_miss_rule_phrase (const GrlMiss *self, const GrlProblem *problem);
char *grl_miss_title (const GrlMiss *self, const GrlTech *tech);

/* "the distance from … to … is 0.05 µm, and must be at least 0.1 µm", with no full stop. */
char *grl_miss_phrase (const GrlMiss *self, const GrlProblem *problem);
char *grl_miss_phrase_between (const GrlMiss *self, const char *a, const char *b);
