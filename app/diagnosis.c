#include "report.h"

enum
{
  LINE_WIDTH = 100,
  INDENT = 2,
  MAX_DEPTH = 8
};

GrlDiagnosis
grl_diagnose (const GrlAnswer *answer, const GrlDiagnosisOptions *options, const GrlBudget *budget)
{
  GrlDiagnosisOptions asked = options != NULL ? *options : (GrlDiagnosisOptions){ 0 };

  /* Congestion and windows take longer to argue than the rest, and far longer to prove. */
  gboolean is_hard = answer->conflict != NULL
                     && (answer->conflict->found_as == GRL_CONFLICT_CONGESTION
                         || answer->problem->grid->tech != NULL);
  GrlDiligence diligence = asked.fixes || asked.all || (options != NULL && is_hard)
                               ? GRL_EXPLAIN_THOROUGHLY
                               : GRL_EXPLAIN_QUICKLY;
  GrlDiagnosis self = { g_ptr_array_new_with_free_func ((GDestroyNotify) grl_explanation_unref),
                        asked.all };
  gint64 start = g_get_monotonic_time ();
  g_autoptr (GPtrArray) conflicts =
      asked.all ? grl_find_conflicts (answer, NULL, NULL, &self.rest, budget) : g_ptr_array_new ();

  if (!asked.all && answer->conflict != NULL)
    g_ptr_array_add (conflicts, answer->conflict);
  for (guint i = 0; i < conflicts->len; i++)
    g_ptr_array_add (self.explanations,
                     grl_explain (answer->problem, conflicts->pdata[i],
                                  grl_budget_is_spent (budget) ? GRL_EXPLAIN_QUICKLY : diligence));
  self.ms = (double) (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND;
  if (asked.fixes)
    self.fixes = grl_find_fixes (answer, NULL, NULL, budget);
  return self;
}

void
grl_diagnosis_clear (GrlDiagnosis *self)
{
  g_clear_pointer (&self->explanations, g_ptr_array_unref);
  g_clear_pointer (&self->fixes, g_ptr_array_unref);
}

/* A numbered paragraph, with its lines broken between words. */
static void
print_item (GrlCli *cli, int number, int depth, const char *text)
{
  g_autofree char *label =
      g_strdup_printf ("%*s%2d.", INDENT * (1 + MIN (depth, MAX_DEPTH)), "", number);
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  int margin = (int) strlen (label), column = margin;

  grl_cli_print (cli, "%s", label);
  for (char **word = words; *word != NULL; word++)
    {
      int width = 1 + (int) g_utf8_strlen (*word, -1);

      if (column > margin && column + width > LINE_WIDTH)
        {
          grl_cli_print (cli, "\n%*s", margin, "");
          column = margin;
        }
      grl_cli_print (cli, " %s", *word);
      column += width;
    }
  grl_cli_print (cli, "\n");
}

void
grl_diagnosis_print_explanation (GrlCli *cli, const GrlExplanation *explanation,
                                 gboolean with_advice)
{
  grl_report_conflict (cli, explanation->problem, explanation->conflict);
  if (explanation->pattern != NULL)
    grl_report_field (cli, _ ("Pattern"), explanation->pattern);
  grl_cli_print (cli, "\n%s\n", _ ("Why"));
  for (int i = 0; i < grl_explanation_n_steps (explanation); i++)
    print_item (cli, i + 1, grl_explanation_step (explanation, i)->depth,
                grl_explanation_step (explanation, i)->text);
  if (with_advice)
    grl_cli_print (cli, "\n%s\n", explanation->advice);
}

static void
print_fixes (GrlCli *cli, const GPtrArray *fixes)
{
  grl_cli_print (cli, "\n%s\n",
                 fixes->len > 0 ? _ ("Fixes, smallest first; each is proved to make it routable")
                                : _ ("No fix was found in the time allowed."));
  for (guint i = 0; i < fixes->len; i++)
    {
      const GrlFix *fix = fixes->pdata[i];
      g_autofree char *quoted = g_shell_quote (fix->edit);

      print_item (cli, (int) i + 1, 0, fix->text);
      grl_cli_print (cli, "        --edit %s\n", quoted);
    }
}

void
grl_diagnosis_print (GrlCli *cli, const GrlDiagnosis *self)
{
  guint n_conflicts = self->explanations->len;

  for (guint i = 0; i < n_conflicts; i++)
    {
      if (self->has_all)
        grl_cli_print (cli, _ ("\n── Conflict %u of %u ──\n"), i + 1, n_conflicts);
      grl_diagnosis_print_explanation (cli, self->explanations->pdata[i], TRUE);
    }
  if (self->has_all && n_conflicts > 0)
    grl_cli_print (cli, "\n%s\n",
                   self->rest == GRL_VERDICT_ROUTABLE
                       ? _ ("Without the nets that are named above, the rest is routable.")
                       : _ ("Time ran out, so there may be more conflicts."));
  if (self->fixes != NULL)
    print_fixes (cli, self->fixes);
}

void
grl_diagnosis_add_to_json (const GrlDiagnosis *self, GrlJson *json)
{
  if (self->explanations->len > 0)
    grl_json_explanation (json, "conflict", self->explanations->pdata[0]);
  if (self->has_all)
    {
      grl_json_begin_array (json, "conflicts");
      for (guint i = 0; i < self->explanations->len; i++)
        grl_json_explanation (json, NULL, self->explanations->pdata[i]);
      grl_json_end (json);
      grl_json_string (json, "rest", grl_verdict_name (self->rest));
    }
  if (self->fixes != NULL)
    grl_json_fixes (json, "fixes", self->fixes);
}
