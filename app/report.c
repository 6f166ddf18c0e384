#include "report.h"

#include "check/remains.h"
#include "model/tech/surroundings.h"
#include "model/words/title.h"
#include "solve/options.h"
#include "teach/plan.h"

#include <math.h>
#include <unistd.h>

enum
{
  LABEL_WIDTH = 12,
  MOST_NAMES = 24,
  MOST_NETS_ON_SCREEN = 30
};

void
grl_report_clear (GrlReport *self)
{
  g_clear_pointer (&self->answer, grl_answer_unref);
  grl_diagnosis_clear (&self->diagnosis);
}

void
grl_report_field (GrlCli *cli, const char *label, const char *text)
{
  grl_cli_print (cli, "  %s%*s %s\n", label, (int) MAX (LABEL_WIDTH - g_utf8_strlen (label, -1), 0),
                 "", text);
}

static void
print_list (GrlCli *cli, const char *label, const GPtrArray *items)
{
  g_autofree char *text = grl_text_list (items, MOST_NAMES);

  if (items->len > 0)
    grl_report_field (cli, label, text);
}

void
grl_report_rules (GrlCli *cli, const GrlProblem *problem, GrlRuleMask rules)
{
  g_autoptr (GArray) settings = grl_rules_list (&problem->rules, problem->grid);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < settings->len; i++)
    {
      GrlSetting setting = g_array_index (settings, GrlSetting, i);
      g_autofree char *name = grl_setting_name (setting, problem->grid);

      if (rules & GRL_RULE_BIT (setting.rule))
        g_string_append_printf (
            text, " %s=%s", name,
            grl_number (grl_rules_get (&problem->rules, setting.rule, setting.layer)).text);
    }
  if (text->len > 0)
    grl_report_field (cli, _ ("Rules"), text->str + 1);
}

void
grl_report_conflict (GrlCli *cli, const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GPtrArray) nets = g_ptr_array_new ();
  g_autoptr (GPtrArray) cut = g_ptr_array_new_with_free_func (g_free);

  grl_cli_print (cli, "\n%s\n%s\n\n", grl_conflict_title (conflict, problem), conflict->text);
  for (int i = 0; i < grl_ints_len (conflict->nets); i++)
    g_ptr_array_add (nets,
                     (char *) grl_problem_net (problem, grl_ints_at (conflict->nets, i))->name);
  print_list (cli, _ ("Nets"), nets);
  for (int i = 0; i < MIN (grl_ints_len (conflict->pins), MOST_NAMES); i++)
    {
      g_autofree char *text =
          grl_pin_describe (problem, grl_problem_pin (problem, grl_ints_at (conflict->pins, i)));

      grl_report_field (cli, i == 0 ? _ ("Pins") : "", text);
    }
  if (grl_ints_len (conflict->pins) > MOST_NAMES)
    grl_report_field (cli, "", "…");
  for (int i = 0; i < grl_ints_len (conflict->obstacles); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, grl_ints_at (conflict->obstacles, i));
      g_autofree char *text = problem->grid->tech != NULL
                                  ? grl_fixed_describe_real (fixed, problem->grid)
                                  : grl_place_in_words (problem->grid, fixed->run, fixed->is_via);

      grl_report_field (cli, i == 0 ? _ ("Obstacles") : "", text);
    }
  for (guint i = 0; i < conflict->cut->len; i++)
    {
      GrlSite site = g_array_index (conflict->cut, GrlSite, i);

      g_ptr_array_add (cut,
                       grl_place_in_words (problem->grid, grl_run_between (site, site), FALSE));
    }
  print_list (cli, _ ("Cut"), cut);
  grl_report_rules (cli, problem, conflict->rules);
  if (!conflict->minimal && conflict->proof != NULL)
    grl_cli_print (
        cli, "\n%s\n",
        _ ("These are enough to forbid a routing. It was not shown that each is needed."));
  else if (!conflict->minimal)
    grl_cli_print (
        cli, "\n%s\n",
        _ ("The conflict is proved, but time ran out before it was shown to be minimal."));
}

static void
append_place (GString *line, const GrlGrid *grid, GrlRun run, gboolean is_via)
{
  g_autofree char *place = grl_place_in_words (grid, run, is_via);

  g_string_append_printf (line, "%s%s", line->len > 0 ? ", " : "", place);
}

static void
append_via (GString *line, const GrlGrid *grid, const GrlVia *via)
{
  GrlViaShape shape = grl_via_shape (grid, (GrlPart){ GRL_PART_VIA + via->shape });

  append_place (line, grid, grl_run_between (via->site, via->site), TRUE);
  if (shape != GRL_VIA_1X1)
    g_string_append_printf (line, " (%s)", grl_via_shape_name (shape));
}

void
grl_report_routing (GrlCli *cli, const GrlProblem *problem, const GrlRouting *routing)
{
  int n_vias = grl_routing_n_vias (routing);
  int wire = 0, via = 0;

  for (int net = 0; net < grl_problem_n_nets (problem); net++)
    {
      g_autoptr (GString) line = g_string_new (NULL);

      for (; wire < grl_routing_n_wires (routing) && grl_routing_wire (routing, wire)->net == net;
           wire++)
        append_place (line, problem->grid, grl_routing_wire (routing, wire)->run, FALSE);
      for (; via < n_vias && grl_routing_via (routing, via)->net == net; via++)
        append_via (line, problem->grid, grl_routing_via (routing, via));
      if (line->len > 0)
        grl_report_field (cli, grl_problem_net (problem, net)->name, line->str);
    }
}

/* On a screen, few enough nets to leave the verdict in sight. */
static void
print_routing (GrlCli *cli, const GrlAnswer *answer)
{
  const GrlProblem *problem = answer->problem;
  const GrlRouting *routing = answer->routing;
  gboolean is_short = cli->output != NULL || !isatty (STDOUT_FILENO)
                      || grl_problem_n_nets (problem) <= MOST_NETS_ON_SCREEN;
  g_autofree char *cost = grl_answer_describe_cost (answer);
  g_autofree char *remains = grl_remains_describe (problem);

  grl_cli_print (cli, "%s\n\n", cost);
  if (remains != NULL)
    grl_cli_print (cli, "%s\n\n", remains);
  if (!is_short)
    grl_cli_print (cli, "%s\n", _ ("The routing is long: -o FILE or a pipe takes all of it."));
  else
    grl_report_routing (cli, problem, routing);
}

static void
print_text (GrlCli *cli, const GrlReport *self)
{
  const GrlAnswer *answer = self->answer;
  g_autofree char *limits = grl_problem_describe_limits (answer->problem);

  grl_cli_print (cli, _ ("%s: %s (%s ms)\n"), answer->problem->name,
                 grl_verdict_title (answer->verdict), grl_number (round (self->ms * 10) / 10).text);
  if (answer->verdict == GRL_VERDICT_ROUTABLE)
    print_routing (cli, answer);
  else if (answer->verdict == GRL_VERDICT_UNROUTABLE)
    grl_diagnosis_print (cli, &self->diagnosis);
  else
    grl_cli_print (cli, "%s\n",
                   _ ("The search was stopped before it found a routing or a conflict."));
  if (g_strcmp0 (answer->method, GRL_METHOD_TRACKS_ONLY) == 0)
    grl_cli_print (cli, "\n%s\n",
                   _ ("The conflict’s members alone leave a way off the tracks. Something else "
                      "bars it: other metal, or a rule such as that of --on-track."));
  if (answer->problem->grid->tech != NULL)
    grl_cli_print (cli, "\n%s\n", limits);
}

static void
add_remains (GrlJson *json, const GrlProblem *problem)
{
  g_autoptr (GArray) remains = grl_check_remains (problem);

  grl_json_begin_array (json, "fixed_violations");
  for (guint i = 0; i < remains->len; i++)
    grl_json_violation (json, NULL, problem, &g_array_index (remains, GrlViolation, i));
  grl_json_end (json);
}

static void
print_json (GrlCli *cli, const GrlReport *self)
{
  const GrlAnswer *answer = self->answer;
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "name", answer->problem->name);
  grl_json_add_answer (json, answer, self->ms);
  if (self->has_verdict_ms)
    grl_json_number (json, "verdict_ms", self->verdict_ms);
  if (answer->routing != NULL)
    add_remains (json, answer->problem);
  grl_diagnosis_add_to_json (&self->diagnosis, json);
  grl_cli_print_json (cli, json);
}

GrlExit
grl_report_status (GrlVerdict verdict)
{
  static const GrlExit statuses[] = {
    [GRL_VERDICT_UNKNOWN] = GRL_EXIT_UNDECIDED,
    [GRL_VERDICT_ROUTABLE] = GRL_EXIT_OK,
    [GRL_VERDICT_UNROUTABLE] = GRL_EXIT_FOUND,
  };

  return statuses[verdict];
}

static void
print_verdict_alone (GrlCli *cli, const GrlReport *self)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "name", self->answer->problem->name);
  grl_json_string (json, "verdict", grl_verdict_name (self->answer->verdict));
  grl_json_number (json, "ms", self->ms);
  if (cli->json)
    grl_cli_print_json (cli, json);
  else
    grl_cli_print (cli, "%s: %s\n%s\n", self->answer->problem->name,
                   grl_verdict_title (self->answer->verdict),
                   _ ("The lesson hides the diagnosis."));
}

GrlExit
grl_report_print (GrlCli *cli, const GrlReport *self)
{
  GrlReport shown = *self;

  if (cli->hidden & GRL_HIDES_FIXES)
    shown.diagnosis.fixes = NULL;
  if ((cli->hidden & GRL_HIDES_STEPS) && self->answer->conflict != NULL)
    print_verdict_alone (cli, self);
  else
    (cli->json ? print_json : print_text) (cli, &shown);
  return grl_report_status (self->answer->verdict);
}
