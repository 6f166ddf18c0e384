/* The rule table, and the values that one problem gives its rules.
 *
 * A rule is one row, here or in tech/rule-list.h, and one file in rules/. The encoder, the router,
 * the explanations, the options and the panels all read the table. Only the checker does not, so
 * that it can catch them. A larger value never allows what a smaller one forbids, and 0 forbids
 * nothing. */
#pragma once

#include "model/part.h"
#include "model/tech/rule-list.h"

/* clang-format off */
typedef enum
{
  GRL_RULE_MAR,
  GRL_RULE_EOL,
  GRL_RULE_PRL,
  GRL_RULE_SHR,
  GRL_RULE_VR,
  GRL_RULE_NOSTACK,
  GRL_RULE_VBLOCK,
#define GRL_RULE_ID(ID, name) GRL_RULE_##ID,
  GRL_LEF_RULES (GRL_RULE_ID, GRL_SKIP_ROW)
#undef GRL_RULE_ID
  GRL_N_RULES
} GrlRuleId;
/* clang-format on */

#define GRL_NO_RULE GRL_N_RULES

/* The rules of grid clips come before this one, and those of real technologies from it on. */
#define GRL_FIRST_LEF_RULE GRL_RULE_SPACING

/* A set of rules, one bit each. */
typedef guint64 GrlRuleMask;
#define GRL_RULE_BIT(id) ((GrlRuleMask) 1 << (id))

typedef enum
{
  GRL_VALUE_SWITCH, /* 0 or 1 */
  GRL_VALUE_WHOLE,  /* a whole number of grid units */
  GRL_VALUE_REAL
} GrlValueKind;

typedef enum
{
  GRL_SUBJECT_LINE_ENDS, /* a value for each routed layer */
  GRL_SUBJECT_VIAS       /* a value for each cut, named by the layer below it */
} GrlSubject;

typedef struct _GrlProblem GrlProblem;
typedef void (*GrlPartFunc) (GrlPart part, gpointer data);

/* How far apart two parts are, by a rule's own yardstick, and how far they have to be. */
typedef struct
{
  double actual, needed;
} GrlMeasure;

typedef struct
{
  const char *name;  /* in options, edits and JSON */
  const char *title; /* untranslated, like `help`: pass them through gettext */
  const char *help;
  GrlSubject subject;
  GrlValueKind kind;
  double initial, max;
  int step;              /* a whole number is a multiple of this, unless it is 0 */
  gboolean between_nets; /* it does not hold within one net */
  gboolean in_studies; /* it can be put on a design too, in pitches, where it binds routed metal */
  gboolean physical;   /* it speaks of real rectangles, in microns, and has no `forbids` */

  /* Calls `func` on each part that may not stand with `part`, which is of the rule's subject. The
   * relation is symmetric. */
  void (*forbids) (const GrlProblem *problem, GrlPart part, GrlPartFunc func, gpointer data);

  /* For a pair that the rule forbids. NULL when the rule is not about a distance. */
  GrlMeasure (*measure) (const GrlProblem *problem, GrlPart a, GrlPart b);
} GrlRule;

const GrlRule *grl_rule_get (GrlRuleId id);

/* The rule of this name, whatever its case, or GRL_NO_RULE. */
GrlRuleId grl_rule_find (const char *name);

/* Whether the rule means anything on this grid: a clip and a window of a design each have theirs.
 */
gboolean grl_rule_applies (GrlRuleId id, const GrlGrid *grid);

/* Whether the rule has a value of its own on this layer. */
gboolean grl_rule_has_layer (GrlRuleId id, const GrlGrid *grid, int layer);
gboolean grl_rule_check_value (GrlRuleId id, double value, GError **error);
gboolean grl_rule_parse_value (GrlRuleId id, const char *text, double *value, GError **error);

#define GRL_ALL_LAYERS 0

/* A plain value. */
typedef struct
{
  /* By layer. Under GRL_ALL_LAYERS stands the value last given to all of them. */
  double value[GRL_N_RULES][GRL_MAX_LAYERS + 1];

  /* Rules that are switched off, and keep their values for when they are switched on again. */
  GrlRuleMask off;
} GrlRules;

void grl_rules_init (GrlRules *self);

/* Also switches the rule on. */
void grl_rules_set (GrlRules *self, GrlRuleId id, int layer, double value);

/* The value in force: 0 while the rule is switched off. */
static inline double
grl_rules_get (const GrlRules *self, GrlRuleId id, int layer)
{
  return self->off & GRL_RULE_BIT (id) ? 0 : self->value[id][layer];
}

/* The rules that have a value above 0 on some layer of the grid. */
GrlRuleMask grl_rules_in_force (const GrlRules *self, const GrlGrid *grid);

/* Whether the same values are in force on every layer of the grid. */
gboolean grl_rules_equal (const GrlRules *a, const GrlRules *b, const GrlGrid *grid);

/* A rule on one layer, or on GRL_ALL_LAYERS. */
typedef struct
{
  GrlRuleId rule;
  int layer;
} GrlSetting;

/* An array of GrlSetting that says all about the values in force: on a clip, each rule and then the
 * layers that differ; on a design, the layers on which each rule has a value. */
GArray *grl_rules_list (const GrlRules *self, const GrlGrid *grid);

/* "eol", or "M2.eol". */
char *grl_setting_name (GrlSetting self, const GrlGrid *grid);
