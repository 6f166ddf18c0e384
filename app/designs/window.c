/* From --box, --pin, --net and --free to a window of a design. */
#include "designs/design.h"

#include "explain/fixes/moves.h"
#include "model/design/edit.h"
#include "model/tech/router-limits.h"
#include "model/tech/surroundings.h"

#define SECONDS_FOR_A_LAYER 10.0

/* For rules that reach further a window is not widened, and says so. */
#define MOST_PITCHES_WIDER 50

gboolean
grl_cli_picks_window (const GrlCli *cli)
{
  return cli->box != NULL || cli->pin != NULL || cli->net != NULL;
}

gboolean
grl_cli_find_box (const GrlCli *cli, const GrlDesign *design, GrlBox *box, GError **error)
{
  const int n_spare_tracks = 4;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPinRef pin;
  int net;

  if ((cli->box != NULL) + (cli->pin != NULL) + (cli->net != NULL) != 1)
    {
      grl_cli_refuse (cli, error,
                      _ ("pick a window of the design with one of --box, --pin and --net"));
      return FALSE;
    }
  if (cli->box != NULL)
    return grl_box_from_microns (cli->box, design->tech, box, error);
  if (cli->pin != NULL && grl_design_resolve_terminal (design, cli->pin, &pin, error))
    grl_design_add_terminal_shapes (design, pin, shapes);
  else if (cli->net != NULL && grl_design_resolve_net (design, cli->net, &net, error))
    grl_design_add_net_shapes (design, net, shapes);
  else
    return FALSE;
  if (shapes->len == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("%s is not placed"), cli->pin ? cli->pin : cli->net);
  *box = grl_box_grow (grl_shapes_bounds (shapes),
                       grl_box_width (grl_design_box_around (design, (GrlBox){ 0 }, n_spare_tracks))
                           / 2);
  *box = grl_design_box_around (design, *box, GRL_WINDOW_TRACKS);
  return TRUE;
}

static gboolean
find_free_nets (const GrlCli *cli, const GrlDesign *design, GArray *nets, GError **error)
{
  for (char **name = cli->free_nets; name && *name; name++)
    {
      int net;

      if (!grl_design_resolve_net (design, *name, &net, error))
        return FALSE;
      grl_ints_add (nets, net);
    }
  grl_ints_make_set (nets);
  return TRUE;
}

/* Takes over `cutout`, and cuts it again if the edits make its rules reach past what it knows. It
 * still starts from the design's rules, since the edits are yet to be made. */
static GrlCutout *
widen_for_edits (GrlCli *cli, GrlCutout *cutout, GrlCutoutPlan plan, const GrlBudget *budget,
                 GError **error)
{
  g_autoptr (GrlCutout) narrow = cutout;
  g_autoptr (GrlProblem) edited = grl_cli_apply_edits (cli, narrow->problem, NULL);
  int overreach = edited != NULL ? grl_problem_overreach (edited, NULL) : 0;
  GrlCutout *wide;

  if (overreach == 0 || overreach > MOST_PITCHES_WIDER)
    return g_steal_pointer (&narrow);
  plan.rules = &edited->rules;
  wide = grl_cutout_new_with_care (narrow->design, &plan, budget, error);
  if (wide != NULL)
    wide->problem->rules = narrow->problem->rules;
  return wide;
}

GrlCutout *
grl_cli_cut_window (GrlCli *cli, const GrlDesign *design, GError **error)
{
  g_autoptr (GArray) free_nets = grl_ints_new ();
  GrlCutoutPlan plan = { .free_nets = cli->free_nets ? free_nets : NULL };
  g_autoptr (GrlWork) work = NULL;
  g_autoptr (GrlCutout) cutout = NULL;

  if (!grl_cli_find_box (cli, design, &plan.box, error)
      || !find_free_nets (cli, design, free_nets, error))
    return NULL;
  work = grl_work_begin (cli);
  cutout = grl_cutout_new_with_care (design, &plan, grl_work_budget (work), error);
  if (cutout != NULL && cli->edits->len > 0)
    cutout = widen_for_edits (cli, cutout, plan, grl_work_budget (work), error);
  g_clear_pointer (&work, grl_work_end);
  if (cutout == NULL || !cli->interrupted)
    return g_steal_pointer (&cutout);
  grl_fail (error, GRL_ERROR_OUTPUT, _ ("stopped; nothing was written"));
  return NULL;
}

/* The router's layers decide how a window is cut, so an edit of them is the design's. */
static gboolean
take_layer_edits (GrlCli *cli, GrlDesign **design, GError **error)
{
  for (guint i = 0; i < cli->edits->len; i++)
    {
      GrlDesign *edited;

      if (!g_regex_match_simple ("^\\s*layers\\s+[^;\\d\\s][^;]*$", cli->edits->pdata[i],
                                 G_REGEX_CASELESS, 0))
        continue;
      if ((edited = grl_design_apply (*design, cli->edits->pdata[i], error)) == NULL)
        return grl_cli_blame_edit (cli, i, error);
      grl_design_unref (*design);
      *design = edited;
      g_ptr_array_remove_index (cli->edits, i--);
    }
  return TRUE;
}

GrlCutout *
grl_cli_load_window (GrlCli *cli, GError **error)
{
  g_autoptr (GrlDesign) design = grl_cli_load_def (cli, error);

  if (design == NULL || !take_layer_edits (cli, &design, error))
    return NULL;
  if (design->tech->router.top > 0 && cli->limited_design == NULL)
    cli->limited_design = grl_design_ref (design);
  return grl_cli_cut_window (cli, design, error);
}

static GrlFix *
try_a_layer_more (GrlCli *cli, gboolean is_above)
{
  g_autoptr (GrlMove) move = g_new0 (GrlMove, 1);
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GrlCutout) cutout = NULL;
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GrlWork) work = NULL;
  GrlBudget budget;

  *move = (GrlMove){ GRL_FIX_LAYER, .size = grl_design_fix_size (GRL_DESIGN_FIX_LAYER, !is_above) };
  move->edit = grl_edit_for_a_layer_more (cli->limited_design->tech, is_above, &move->text);
  design = move->edit != NULL ? grl_design_apply (cli->limited_design, move->edit, NULL) : NULL;
  cutout = design != NULL ? grl_cli_cut_window (cli, design, NULL) : NULL;
  problem = cutout != NULL ? grl_cli_apply_edits (cli, cutout->problem, NULL) : NULL;
  if (problem == NULL)
    return NULL;
  work = grl_work_begin (cli);
  budget = grl_budget_share (grl_work_budget (work), SECONDS_FOR_A_LAYER);
  answer = grl_solve (problem, NULL, &budget);
  return answer->routing != NULL ? grl_fix_new_proved (move, answer) : NULL;
}

void
grl_cli_add_layer_fix (GrlCli *cli, GPtrArray *fixes)
{
  GrlFix *fix = NULL;
  int place = 0;

  for (int is_above = TRUE; is_above >= FALSE && !fix && cli->limited_design && !cli->interrupted;
       is_above--)
    fix = try_a_layer_more (cli, is_above);
  if (fix == NULL)
    return;
  while (place < (int) fixes->len && ((const GrlFix *) fixes->pdata[place])->size <= fix->size)
    place++;
  g_ptr_array_insert (fixes, place, fix);
}
