#include "design/diagnosis/proposals.h"

#include <glib/gi18n-lib.h>

#define SECONDS_A_PROPOSAL 10.0
#define SECONDS_TO_TRY_HARDER 15.0
#define SECONDS_FOR_FURTHER_FIXES 10.0 /* once there is one */

enum
{
  MOST_OF_A_KIND = 2,
  MOST_FAILURES_OF_A_KIND = 40
};

/* What the diagnoses of one search share. */
typedef struct
{
  GrlMarkerDiagnosis public;
  GrlMarkerDiagnosis *first; /* that owns all but the fixes; NULL if this is it */
} Diagnosis;

GrlMarkerDiagnosis *
grl_marker_diagnosis_new (const GrlDesign *design, GrlOffence *offence)
{
  GrlMarkerDiagnosis *self = &g_atomic_rc_box_new0 (Diagnosis)->public;

  self->design = grl_design_ref (design);
  self->offence = offence;
  self->fixes = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_design_fix_unref);
  return self;
}

GrlMarkerDiagnosis *
grl_marker_diagnosis_ref (const GrlMarkerDiagnosis *self)
{
  return g_atomic_rc_box_acquire ((GrlMarkerDiagnosis *) self);
}

static void
clear_diagnosis (gpointer data)
{
  GrlMarkerDiagnosis *self = data, *first = ((Diagnosis *) data)->first;

  g_ptr_array_unref (self->fixes);
  if (first != NULL)
    {
      grl_marker_diagnosis_unref (first);
      return;
    }
  grl_design_unref (self->design);
  grl_offence_free (self->offence);
  g_free (self->heading);
  g_free (self->verdict);
  g_clear_pointer (&self->cutout, grl_cutout_free);
  g_clear_pointer (&self->answer, grl_answer_unref);
}

void
grl_marker_diagnosis_unref (GrlMarkerDiagnosis *self)
{
  g_atomic_rc_box_release_full (self, clear_diagnosis);
}

static void
say (GrlMarkerDiagnosis *self, const char *heading, const char *verdict, const char *more)
{
  self->heading = g_strdup (heading);
  self->verdict = g_strjoin (" ", verdict, more, NULL);
}

static void
give_verdict (GrlMarkerDiagnosis *self)
{
  const GrlConflict *conflict = self->answer != NULL ? self->answer->conflict : NULL;

  if (self->offence->markers->len == 0)
    say (self, _ ("Nothing to fix here"), _ ("Gridlock can only fix what its own checker finds."),
         NULL);
  else if (self->fixes->len > 0)
    say (self, _ ("A router could have avoided this"),
         self->remedy == GRL_REMEDY_REROUTE
             ? _ ("There is a legal way for the wiring that takes part, and nothing else has to "
                  "move.")
             : _ ("There is a legal way for the wiring that takes part, once other nets give way."),
         NULL);
  else if (self->offence->is_settled)
    say (self, _ ("No router could have avoided this"),
         _ ("It lies between shapes that no router moves, so one of them has to change."), NULL);
  else if (conflict != NULL)
    say (self,
         conflict->holds == GRL_HOLDS_ANY_ROUTER && !conflict->can_move
             ? _ ("No router could have avoided this")
             : _ ("Rerouting nearby does not help"),
         conflict->text, grl_remedy_advice (self->remedy));
  else
    say (self, _ ("It is not known whether a router could have avoided this"),
         grl_remedy_advice (self->remedy), NULL);
}

static GrlMarkerDiagnosis *
ask_the_router (const GrlDesign *design, const GrlMarker *marker, const GrlBudget *budget)
{
  GrlMarkerDiagnosis *self = grl_marker_diagnosis_new (design, grl_offence_new (design, marker));
  GrlRemedy remedy = { GRL_REMEDY_FIXED };
  GrlDesignFix *fix = NULL;

  if (self->offence->markers->len == 0)
    remedy.kind = GRL_REMEDY_UNKNOWN;
  else if (!self->offence->is_settled)
    fix = grl_settle (design, self->offence, &(GrlProposal){ 0 }, TRUE, &remedy, budget);
  if (fix != NULL)
    g_ptr_array_add (self->fixes, fix);
  self->remedy = remedy.kind;
  self->cutout = remedy.cutout;
  self->answer = remedy.answer;
  self->box = remedy.cutout != NULL
                  ? grl_grid_area (remedy.cutout->problem->grid)
                  : grl_design_box_around (design, marker->box, GRL_WINDOW_TRACKS);
  give_verdict (self);
  return self;
}

typedef struct
{
  GrlMarkerDiagnosis *first, *latest;
  guint most_fixes;
  GrlMarkerDiagnosisFunc found;
  gpointer data;
  GrlBudget budget;
  GPtrArray *subjects; /* of the proposals that have worked */
  gboolean is_thorough;
  int n_fixes[GRL_N_DESIGN_FIX_KINDS], n_failures[GRL_N_DESIGN_FIX_KINDS];
} Search;

static int
compare_fixes (gconstpointer a, gconstpointer b)
{
  return (*(GrlDesignFix *const *) a)->size - (*(GrlDesignFix *const *) b)->size;
}

static void
add_fix (Search *self, GrlDesignFix *fix)
{
  Diagnosis *next = g_atomic_rc_box_new (Diagnosis);

  *next = (Diagnosis){ *self->latest, grl_marker_diagnosis_ref (self->first) };
  next->public.fixes =
      g_ptr_array_copy (self->latest->fixes, (GCopyFunc) (GCallback) grl_design_fix_ref, NULL);
  g_ptr_array_add (next->public.fixes, fix);
  g_ptr_array_sort (next->public.fixes, compare_fixes);
  grl_marker_diagnosis_unref (self->latest);
  self->latest = &next->public;
  self->n_fixes[fix->kind]++;
  if (self->latest->fixes->len == 1)
    self->budget.deadline = grl_budget_share (&self->budget, SECONDS_FOR_FURTHER_FIXES).deadline;
  if (self->found != NULL)
    self->found (self->latest, self->data);
}

static gboolean
is_over (const Search *self)
{
  return grl_budget_is_spent (&self->budget)
         || (self->most_fixes > 0 && self->latest->fixes->len >= self->most_fixes);
}

/* Tries those of the kinds from `low` to `high`. */
static void
try_proposals (Search *self, const GPtrArray *proposals, GrlDesignFixKind low,
               GrlDesignFixKind high)
{
  for (guint i = 0; i < proposals->len && !is_over (self); i++)
    {
      const GrlProposal *proposal = proposals->pdata[i];
      GrlBudget share = grl_budget_share (&self->budget, SECONDS_A_PROPOSAL);
      GrlDesignFixKind kind = proposal->kind;
      GrlDesignFix *fix;

      share.progress = NULL;
      if (kind < low || kind > high || self->n_fixes[kind] >= MOST_OF_A_KIND
          || self->n_failures[kind] >= MOST_FAILURES_OF_A_KIND
          || g_ptr_array_find_with_equal_func (self->subjects, proposal->subject, g_str_equal,
                                               NULL))
        continue;
      grl_budget_report (&self->budget, _ ("Looking for fixes"), (double) i / proposals->len);
      if (grl_proposal_is_futile (proposal, self->first, &share))
        continue;
      fix = grl_settle (self->first->design, self->first->offence, proposal, self->is_thorough,
                        NULL, &share);
      self->n_failures[kind] += fix == NULL;
      if (fix == NULL)
        continue;
      g_ptr_array_add (self->subjects, g_strdup (proposal->subject));
      add_fix (self, fix);
    }
}

static void
try_harder (Search *self, const GPtrArray *proposals)
{
  GrlBudget outer = self->budget;
  g_autoptr (GPtrArray) joint = NULL;

  self->is_thorough = TRUE;
  self->budget = grl_budget_share (&outer, SECONDS_TO_TRY_HARDER);
  memset (self->n_failures, 0, sizeof self->n_failures);
  try_proposals (self, proposals, GRL_DESIGN_FIX_REROUTE, GRL_DESIGN_FIX_LIBRARY);
  self->budget = grl_budget_share (&outer, SECONDS_TO_TRY_HARDER);
  if (self->latest->fixes->len == 0 && !is_over (self))
    joint = grl_list_joint_proposals (self->first, &self->budget);
  self->budget = outer;
  memset (self->n_failures, 0, sizeof self->n_failures);
  if (joint != NULL)
    try_proposals (self, joint, GRL_DESIGN_FIX_REROUTE, GRL_DESIGN_FIX_RULE);
}

/* More effort, and several changes at once, come only where nothing else has worked, but before any
 * rule. */
static void
find_fixes (Search *self)
{
  g_autoptr (GPtrArray) proposals = grl_list_proposals (self->first);

  try_proposals (self, proposals, GRL_DESIGN_FIX_REROUTE, GRL_DESIGN_FIX_LIBRARY);
  if (self->latest->fixes->len == 0)
    try_harder (self, proposals);
  try_proposals (self, proposals, GRL_DESIGN_FIX_RULE, GRL_DESIGN_FIX_RULE);
}

GrlMarkerDiagnosis *
grl_marker_diagnosis_find_fixes (GrlMarkerDiagnosis *first, guint most_fixes,
                                 GrlMarkerDiagnosisFunc found, gpointer data,
                                 const GrlBudget *budget)
{
  g_autoptr (GPtrArray) subjects = g_ptr_array_new_with_free_func (g_free);
  Search self = { first, grl_marker_diagnosis_ref (first), most_fixes, found,
                  data,  grl_budget_share (budget, 0),     subjects };

  if (found != NULL)
    found (first, data);
  if (first->fixes->len == 0 && first->offence->markers->len > 0 && !is_over (&self))
    find_fixes (&self);
  return self.latest;
}

GrlMarkerDiagnosis *
grl_marker_diagnose (const GrlDesign *design, const GrlMarker *marker, guint most_fixes,
                     GrlMarkerDiagnosisFunc found, gpointer data, const GrlBudget *budget)
{
  g_autoptr (GrlMarkerDiagnosis) first = ask_the_router (design, marker, budget);

  return grl_marker_diagnosis_find_fixes (first, most_fixes, found, data, budget);
}
