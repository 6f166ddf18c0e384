/* The checker for real rectangles, whether of a whole design or of a window. */
#pragma once

#include "model/tech/tech.h"
#include "model/violation.h"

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
} GrlDrcViolation;

typedef struct
{
  const GrlTech *tech;
  const GrlTechRules *tech_rules; /* the rules in force */
  const GArray *shapes;           /* of GrlShape */
  GrlBox known;                   /* no shape that touches this is missing */
} GrlDrcInput;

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

/* How far from a violation the metal that decides it may lie. */
int grl_drc_halo (const GrlTechRules *tech_rules, int plane);

/* The planes whose shapes the check of `plane` reads. */
static inline GrlPlaneMask
grl_drc_planes_read (int plane)
{
  GrlPlaneMask own = GRL_PLANE_BIT (plane);

  return GRL_PLANE_IS_CUT (plane) ? (own >> 1 | own | own << 1) & GRL_ALL_PLANES : own;
}
