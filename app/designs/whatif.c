/* `gridlock whatif` on a whole design. */
#include "designs/design.h"

#include "io/results/design-json.h"
#include "scene/export.h"
#include "scene/plot/curve-plot.h"
#include "session/design/what-if.h"

#define MOST_LISTED 20 /* of the findings that went or came, in text */
#define BAR_WIDTH 40

typedef struct
{
  const GrlDesign *design;
  GrlWhatIf *outcome;
  GrlRuleCurve *curve;
  GArray *relaxations;
} Results;

static void
clear_results (Results *self)
{
  g_clear_pointer (&self->outcome, grl_what_if_free);
  g_clear_pointer (&self->curve, grl_rule_curve_unref);
  g_clear_pointer (&self->relaxations, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Results, clear_results)

static void
print_change (GrlCli *cli, const GrlDesign *design, const char *heading, const GArray *markers)
{
  g_autoptr (GArray) groups = grl_findings_group (markers, design, GRL_GROUP_BY_CAUSE);

  if (markers->len == 0)
    return;
  grl_cli_print (cli, "\n%s\n", heading);
  if (markers->len <= MOST_LISTED)
    grl_cli_print_markers (cli, design->tech, markers);
  for (guint i = 0; markers->len > MOST_LISTED && i < groups->len; i++)
    grl_cli_print (cli, "%8u  %s\n", grl_marker_groups_at (groups, i)->members->len,
                   grl_marker_groups_at (groups, i)->title);
}

static void
print_curve (GrlCli *cli, const GrlRuleCurve *curve)
{
  int most = 1;

  for (guint i = 0; i < curve->points->len; i++)
    most = MAX (most, grl_rule_curve_point (curve, i)->n_findings);
  grl_cli_print (cli, "\n");
  grl_cli_print (cli, _ ("Findings over %s, which is %s"), curve->rule,
                 grl_number (curve->now).text);
  grl_cli_print (cli, "\n");
  for (guint i = 0; i < curve->points->len; i++)
    {
      const GrlCurvePoint *point = grl_rule_curve_point (curve, i);

      grl_cli_print (cli, "%10s %8d%s", grl_number (point->value).text, point->n_findings,
                     point->n_findings > 0 ? " " : "");
      for (gint64 k = 0; k * most < (gint64) point->n_findings * BAR_WIDTH; k++)
        grl_cli_print (cli, "█");
      grl_cli_print (cli, "\n");
    }
}

static void
print_text (GrlCli *cli, const Results *results)
{
  const GrlWhatIf *outcome = results->outcome;
  guint n_after = outcome->after->markers->len;

  if (cli->edits->len > 0)
    grl_cli_print (cli, _ ("%s: findings before %u, after %u; %u went and %u came\n"),
                   results->design->name, outcome->before->markers->len, n_after,
                   outcome->went->len, outcome->came->len);
  else
    grl_cli_print (cli, ngettext ("%s: %u finding\n", "%s: %u findings\n", n_after),
                   results->design->name, n_after);
  print_change (cli, results->design, _ ("Went"), outcome->went);
  print_change (cli, results->design, _ ("Came"), outcome->came);
  if (results->curve != NULL)
    print_curve (cli, results->curve);
  for (guint i = 0; results->relaxations != NULL && i < results->relaxations->len; i++)
    {
      const GrlRelaxation *relaxation = &g_array_index (results->relaxations, GrlRelaxation, i);
      g_autofree char *text = grl_relaxation_describe (relaxation);

      if (i == 0)
        grl_cli_print (cli, "\n%s\n", _ ("The least relaxation that clears each group"));
      grl_cli_print (cli, "%8d  %s: %s\n", relaxation->n_findings, relaxation->cause, text);
    }
  grl_cli_print_unmodelled (cli, results->design->tech);
}

static void
add_curve (GrlJson *json, const GrlRuleCurve *curve)
{
  grl_json_begin_object (json, "curve");
  grl_json_string (json, "rule", curve->rule);
  grl_json_number (json, "now", curve->now);
  grl_json_begin_array (json, "points");
  for (guint i = 0; i < curve->points->len; i++)
    {
      const GrlCurvePoint *point = grl_rule_curve_point (curve, i);

      grl_json_begin_object (json, NULL);
      grl_json_number (json, "value", point->value);
      grl_json_int (json, "findings", point->n_findings);
      grl_json_int (json, "went", point->n_went);
      grl_json_int (json, "came", point->n_came);
      grl_json_end (json);
    }
  grl_json_end (json);
  grl_json_end (json);
}

static void
add_relaxations (GrlJson *json, const GArray *relaxations)
{
  grl_json_begin_array (json, "relaxations");
  for (guint i = 0; i < relaxations->len; i++)
    {
      const GrlRelaxation *relaxation = &g_array_index (relaxations, GrlRelaxation, i);

      grl_json_begin_object (json, NULL);
      grl_json_string (json, "cause", relaxation->cause);
      grl_json_int (json, "findings", relaxation->n_findings);
      grl_json_string (json, "rule", relaxation->rule);
      if (relaxation->rule != NULL)
        {
          grl_json_number (json, "now", relaxation->now);
          grl_json_number (json, "value", relaxation->value);
          grl_json_string (json, "edit", relaxation->edit);
        }
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
print_json (GrlCli *cli, const Results *results)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);
  const GrlWhatIf *outcome = results->outcome;

  grl_json_string (json, "name", results->design->name);
  grl_json_int (json, "before", outcome->before->markers->len);
  grl_json_int (json, "after", outcome->after->markers->len);
  grl_json_int (json, "violations", outcome->after->violations->len);
  grl_json_markers (json, "went", results->design->tech, outcome->went);
  grl_json_markers (json, "came", results->design->tech, outcome->came);
  if (results->curve != NULL)
    add_curve (json, results->curve);
  if (results->relaxations != NULL)
    add_relaxations (json, results->relaxations);
  grl_json_strings (json, "unmodelled_rules", results->design->tech->unmodelled);
  grl_cli_print_json (cli, json);
}

/* With edits and no rule to vary, the question is only what they do. */
static GrlExit
work_out (GrlCli *cli, Results *results, GrlBaseline baseline, const char *varied, GError **error)
{
  g_autoptr (GrlWork) work = grl_work_begin (cli);
  const GrlBudget *budget = grl_work_budget (work);
  const GrlFindings *after;

  if ((results->outcome = grl_what_if (baseline, results->design, budget)) == NULL)
    return GRL_EXIT_UNDECIDED;
  after = results->outcome->after;
  if (varied == NULL && cli->edits->len > 0)
    return GRL_EXIT_OK;
  if (varied == NULL)
    results->relaxations = grl_find_relaxations (after, budget);
  else if ((results->curve = grl_vary_rule ((GrlBaseline){ after->design, after }, varied, NULL,
                                            NULL, budget, error))
           == NULL)
    return GRL_EXIT_ERROR;
  else if (!results->curve->is_partial)
    results->relaxations = g_array_ref (results->curve->relaxations);
  return results->relaxations != NULL ? GRL_EXIT_OK : GRL_EXIT_UNDECIDED;
}

/* --on-track says what the router is like, and so is no part of the change that is tried. */
static gboolean
keep_to_tracks (GrlCli *cli, GrlDesign **design, GError **error)
{
  g_autoptr (GrlDesign) old = *design;
  guint place;

  *design = grl_design_apply (old, GRL_ON_TRACK_EDIT, error);
  if (g_ptr_array_find_with_equal_func (cli->edits, GRL_ON_TRACK_EDIT, g_str_equal, &place))
    g_ptr_array_remove_index (cli->edits, place);
  return *design != NULL;
}

GrlExit
grl_design_command_whatif (GrlCli *cli, const char *varied, gboolean quick, GError **error)
{
  GrlPictureFormat format;
  gboolean is_drawn = cli->output && grl_picture_format_for_path (cli->output, &format, NULL);
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlDesign) edited = NULL;
  g_auto (Results) results = { 0 };
  GrlExit status;

  if (is_drawn && varied == NULL)
    return grl_cli_refuse (cli, error, _ ("a plot needs a rule; name it with --vary"));
  if ((design = grl_cli_load_def (cli, error)) == NULL)
    return GRL_EXIT_ERROR;
  if (cli->on_track && !keep_to_tracks (cli, &design, error))
    return GRL_EXIT_ERROR;
  edited = grl_design_ref (design);
  if (!grl_cli_edit_design (cli, &edited, error)
      || (varied != NULL && !grl_rule_check_varied (edited, varied, error)))
    return GRL_EXIT_ERROR;
  results.design = edited;
  status = work_out (
      cli, &results,
      (GrlBaseline){ design, .depth = quick ? GRL_FINDINGS_QUICK : GRL_FINDINGS_THOROUGH }, varied,
      error);
  if (status == GRL_EXIT_ERROR)
    return status;
  if (status == GRL_EXIT_UNDECIDED)
    grl_cli_warn (_ ("The work was stopped before it was through."));
  if (cli->printed != NULL && (is_drawn || results.outcome == NULL))
    g_string_free (g_steal_pointer (&cli->printed), TRUE);
  if (is_drawn && results.curve != NULL && !cli->interrupted
      && !grl_curve_plot_export (results.curve, cli->output, error))
    return GRL_EXIT_ERROR;
  if (results.outcome != NULL)
    (cli->json ? print_json : print_text) (cli, &results);
  return status;
}
