/* The checker for real rectangles, whether of a whole design or of a window. */
#pragma once

#include "model/tech/lef-rule.h"
#include "model/tech/tech.h"
#include "model/violation.h"

typedef enum
{
  GRL_PRESENT = 1, /* the metal that is in the box stays */
  GRL_ABSENT = 2,  /* what is bare of the box stays bare */
  GRL_AS_IT_IS = GRL_PRESENT | GRL_ABSENT
} GrlNeeds;

/* What a violation needs of the conductor of `shape`, or of every one if that is GRL_NONE. */
typedef struct
{
  GrlBox box;
  int plane, shape;
  GrlNeeds needs;
} GrlPremise;

/* What a violation needs of the nets. Metal that touches stays one conductor in any case. */
typedef enum
{
  GRL_NETS_UNSAID,
  GRL_NETS_AS_THEY_ARE,
  GRL_NETS_APART, /* only that `a` and `b` are two conductors */
  GRL_NETS_ANY
} GrlNetsNeeded;

/* A violation makes a promise. Take any layout that has the shapes `a` and `b` and those that its
 * premises name, that meets the premises and `nets`, and has `rule` and `also` in force. Whatever
 * else is drawn or left out, it has a short, or a violation at this place. See promise.h. */
typedef struct
{
  GrlBox box; /* the gap, overlap or shape that is wrong */
  int plane;
  GrlViolationKind kind;
  GrlRuleId rule;
  int a, b;              /* the shapes to blame, by index; the same when one is enough */
  GrlBox side_a, side_b; /* the metal of each that takes part */
  GrlBox third;          /* other metal without which the rule would not hold; may be empty */
  double actual, needed; /* in microns or square microns; both 0 if the rule is not a distance */
  gboolean settled;      /* it is there without any routed shape */
  gboolean of_shapes;    /* its sides are `a` and `b` themselves, not merged metal */

  GrlRuleMask also; /* other rules without which it would be none */
  GrlNetsNeeded nets;
  guint first_premise, end_premise;
} GrlDrcViolation;

typedef struct
{
  const GrlTech *tech;
  const GrlTechRules *tech_rules; /* the rules in force */
  const GArray *shapes;           /* of GrlShape */
  GrlBox known;                   /* no shape that touches this is missing */
  GArray *premises;               /* of GrlPremise, to add to; NULL if they are not wanted */

  /* For the check of a design, which has no use for violations that are settled and lie within one
   * conductor or concern a keep-out. They may be left out, and shapes that do not touch `known`
   * passed over. */
  gboolean of_design;
} GrlDrcInput;

static inline GArray *
grl_premises_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlPremise));
}

static inline const GrlPremise *
grl_premises_at (const GArray *premises, guint i)
{
  return &g_array_index (premises, GrlPremise, i);
}

static inline void
grl_premises_add (GArray *premises, GrlNeeds needs, int shape, int plane, GrlBox box)
{
  GrlPremise premise = { box, plane, shape, needs };

  g_assert (grl_box_breadth (box) > 0);
  g_array_append_val (premises, premise);
}

static inline GArray *
grl_drc_violations_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (GrlDrcViolation));
}

static inline GrlDrcViolation *
grl_drc_violations_at (const GArray *violations, guint i)
{
  return &g_array_index (violations, GrlDrcViolation, i);
}

/* Appends all that is wrong on one plane. Within grl_drc_halo of the edge of `known`, violations
 * may be missed or made up. */
void grl_drc_check_plane (const GrlDrcInput *layout, int plane, GArray *violations);

/* The same without telling which are settled, in half the time. */
void grl_drc_find_violations (const GrlDrcInput *layout, int plane, GArray *violations);

/* Whether it is the `old` violation still: of its rule, within its place, and no further from what
 * the rule asks. A stricter rule brings more old violations, but only milder ones than any that the
 * weaker rule forbade. So it never excuses more. */
gboolean grl_drc_is_no_worse (const GrlDrcViolation *violation, const GrlDrcViolation *old);

/* Whether it concerns no net that the `old` one does not. Each indexes its own shapes. Only then
 * may the old one excuse it: a wire through two shapes that are shorted is a short of its own. */
gboolean grl_drc_is_of_same_nets (const GrlDrcViolation *violation, const GArray *shapes,
                                  const GrlDrcViolation *old, const GArray *old_shapes);

/* Whether it is worth reporting even between shapes that no router can move. */
gboolean grl_drc_counts_among_fixed (const GrlDrcViolation *violation);

/* Fixed shapes that meet only at a corner do not conduct, so they are too near and not shorted. */
GrlDrcViolation grl_drc_as_reported (GrlDrcViolation violation, const GArray *shapes,
                                     const GrlTechRules *tech_rules);

/* Whether it could come of a wire having been cut off, so that more metal may end it. */
gboolean grl_drc_may_come_of_cutting (const GrlDrcViolation *violation, const GArray *shapes);

/* How far from a violation the metal that decides it may lie. */
int grl_drc_halo (const GrlTechRules *tech_rules, int plane);

/* The same where shapes ask for up to `own_spacing` themselves, and whatever an edit has made of
 * the least width. */
int grl_drc_full_halo (const GrlTech *tech, const GrlTechRules *tech_rules, int plane,
                       int own_spacing);

/* The planes whose shapes the check of `plane` reads. */
static inline GrlPlaneMask
grl_drc_planes_read (int plane)
{
  return GRL_PLANE_IS_CUT (plane) ? grl_planes_between (plane - 1, plane + 1)
                                  : GRL_PLANE_BIT (plane);
}
