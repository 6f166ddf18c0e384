/* What an edit, or another value of a rule, would do to the findings of a whole design. These may
 * take long, so call them in a task. Their results hold the design, and need nothing else. */
#pragma once

#include "session/design/findings.h"

#define GRL_MAX_CURVE_VALUES 100

/* The design as it stands. It owns nothing. */
typedef struct
{
  const GrlDesign *design;
  const GrlFindings *findings; /* of it; with NULL they are found first */
  GrlFindingsDepth depth;      /* of those */
} GrlBaseline;

typedef struct
{
  GrlFindings *before, *after;
  GArray *went, *came; /* of GrlMarker */
} GrlWhatIf;

/* `edited` is the baseline's design after any edits. NULL if the budget was spent. */
GrlWhatIf *grl_what_if (GrlBaseline baseline, const GrlDesign *edited, const GrlBudget *budget);
void grl_what_if_free (GrlWhatIf *self);

/* How little a rule must give for one group of findings, by cause, to go. */
typedef struct
{
  char *cause; /* the group's title */
  int n_findings;
  char *rule;        /* "metal2.SPACING"; NULL if no value of a rule was found to clear it */
  double now, value; /* the value in force, and the largest at which the group is gone */
  char *edit;        /* that sets it */
} GrlRelaxation;

/* An array that owns its GrlRelaxation, one for each group, the largest first. A violation is tried
 * with its own rule on its own layer. NULL if the budget was spent. */
GArray *grl_find_relaxations (const GrlFindings *findings, const GrlBudget *budget);

typedef struct
{
  double value;
  int n_findings, n_went, n_came;
  char *edit; /* that sets the value */
} GrlCurvePoint;

/* The count of findings over the values of one rule. */
typedef struct
{
  char *rule;       /* "metal2.SPACING" */
  const char *unit; /* "µm", "µm²" or "" */
  double now;       /* in force; for all layers at once, the largest of theirs */
  int n_now;        /* findings */
  GArray *points;   /* of GrlCurvePoint, ascending */

  /* Of GrlRelaxation, as above; groups that break no rule of their own are tried with this one. */
  GArray *relaxations;
  gboolean is_partial; /* points or relaxations are still to come, or the budget was spent */
} GrlRuleCurve;

/* Called on the working thread after each point, with a curve to which it may keep a reference. */
typedef void (*GrlRuleCurveFunc) (const GrlRuleCurve *so_far, gpointer data);

/* `varied` is "[LAYER.]RULE", for values around the one in force, or "[LAYER.]RULE=V1,V2…". Once
 * the budget is spent it gives what it has. `grown` may be NULL. */
GrlRuleCurve *grl_vary_rule (GrlBaseline baseline, const char *varied, GrlRuleCurveFunc grown,
                             gpointer data, const GrlBudget *budget, GError **error);
GrlRuleCurve *grl_rule_curve_ref (const GrlRuleCurve *self);
void grl_rule_curve_unref (GrlRuleCurve *self);

/* Fails as grl_vary_rule would, without the work. */
gboolean grl_rule_check_varied (const GrlDesign *design, const char *varied, GError **error);

/* The rules that have a value in the design, as `varied` takes them. */
GStrv grl_design_list_rule_names (const GrlDesign *design);

/* "metal2.SPACING from 0.07 to 0.065", or that no rule clears it. */
char *grl_relaxation_describe (const GrlRelaxation *self);

static inline const GrlCurvePoint *
grl_rule_curve_point (const GrlRuleCurve *self, guint i)
{
  return &g_array_index (self->points, GrlCurvePoint, i);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlWhatIf, grl_what_if_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (GrlRuleCurve, grl_rule_curve_unref)
