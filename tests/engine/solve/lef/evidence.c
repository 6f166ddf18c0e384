/* A routing is legal in its design, and a conflict is one by itself and has the right class. */
#include "properties.h"

#include "base/ints.h"
#include "design/write-back.h"
#include "model/cause.h"
#include "pick-edit.h"
#include "solve/options.h"

static gboolean
is_open (const GrlDesign *design, int net)
{
  g_autoptr (GArray) markers = grl_markers_new ();

  return grl_design_check_net (design, net, markers) > 0;
}

static gboolean
lies_within (const GrlDesign *design, int index, GrlBox box)
{
  const GrlDesignNet *net = grl_design_net (design, index);

  for (guint i = 0; i < net->terminals->len; i++)
    if (!grl_box_covers (box, grl_design_terminal_box (design, grl_design_net_terminal (net, i))))
      return FALSE;
  return TRUE;
}

static void
write_back (Trial *self, const GrlCutout *cutout, const GrlAnswer *answer)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design =
      grl_cutout_write_back (cutout, answer->problem, answer->routing, NULL, &error);
  g_autofree char *marker = NULL;

  g_assert_no_error (error);
  marker = find_new_marker (cutout->design, design);
  trial_count (self, "written back");
  if (marker != NULL)
    trial_fail (self, "written back, the routing has %s", marker);
  for (int net = 0; net < (int) design->nets->len; net++)
    if (grl_design_net_needs_routing (grl_design_net (design, net)) && is_open (design, net)
        && (!is_open (cutout->design, net) || lies_within (design, net, self->sample->plan.box)))
      trial_fail (self, "written back, the routing leaves %s open",
                  grl_design_net (design, net)->name);
}

/* A conflict speaks of its own sites; or, if it holds for any router, of every routing. */
static gboolean
contradicts (const GrlAnswer *answer, const GrlConflict *conflict, const GrlProblem *members)
{
  const GrlGrid *grid = answer->problem->grid;

  if (answer->routing == NULL)
    return FALSE;
  if (conflict->holds != GRL_HOLDS_ANY_ROUTER)
    return grid->n_rows == members->grid->n_rows && grid->n_cols == members->grid->n_cols;
  return TRUE;
}

/* Whether a pin of the net has no via, or the net no routing, while the other nets only lie there.
 */
static gboolean
fails_alone (Trial *self, const GrlProblem *members, int net)
{
  g_autoptr (GrlProblem) less = grl_problem_copy (members);
  g_autoptr (GrlAnswer) answer = NULL;

  for (int i = 0; i < grl_problem_n_pins (less); i++)
    grl_problem_change_pin (less, i)->off |= grl_problem_pin (less, i)->net != net;
  for (int i = 0; i < grl_problem_n_fixed (less); i++)
    if (grl_problem_fixed (less, i)->net != GRL_NONE && grl_problem_fixed (less, i)->net != net)
      grl_problem_change_fixed (less, i)->off = TRUE;
  answer = trial_solve (self, less);
  return answer->conflict != NULL;
}

/* Congestion is of nets that compete. Pin-shape does not go away with the metal outside cells. */
static void
judge_class (Trial *self, const GrlConflict *conflict, const GrlProblem *members)
{
  g_autoptr (GrlProblem) cells = grl_problem_copy (members);
  g_autoptr (GrlAnswer) answer = NULL;

  if (conflict->class == GRL_CONFLICT_CONGESTION && conflict->nets->len < 2)
    trial_fail (self, "congestion of one net: %s", conflict->text);
  for (int i = 0; conflict->class == GRL_CONFLICT_CONGESTION && i < grl_ints_len (conflict->nets);
       i++)
    if (fails_alone (self, members, grl_ints_at (conflict->nets, i)))
      trial_fail (self, "congestion, though a net fails alone: %s", conflict->text);
  if (conflict->class != GRL_CONFLICT_PIN_SHAPE)
    return;
  for (int i = 0; i < grl_problem_n_fixed (cells); i++)
    if (grl_problem_fixed (cells, i)->net == GRL_NONE
        && !grl_fixed_is_of_cell (grl_problem_fixed (cells, i)))
      grl_problem_change_fixed (cells, i)->off = TRUE;
  answer = trial_solve (self, cells);
  if (contradicts (answer, conflict, members))
    trial_fail (self, "pin-shape, though the cells alone are routable: %s", conflict->text);
}

static void
solve_members (Trial *self, const GrlAnswer *answer)
{
  g_autoptr (GArray) causes = grl_conflict_causes (answer->conflict);
  g_autoptr (GrlProblem) members =
      grl_problem_restrict (answer->problem, grl_conflict_question (answer->conflict), causes);
  g_autoptr (GrlAnswer) alone = trial_solve (self, members);

  trial_count (self, "members alone");
  if (contradicts (alone, answer->conflict, members))
    trial_fail (self, "the members alone are routable: %s", answer->conflict->text);
  judge_class (self, answer->conflict, members);
}

void
answer_has_its_evidence (Trial *self)
{
  g_autoptr (GrlCutout) cutout =
      trial_cut (self, one_in (self->random, 3) ? WITH_WIRING : WITH_CROWDING);
  g_autoptr (GrlAnswer) answer = trial_solve (self, cutout->problem);

  if (answer->routing != NULL)
    write_back (self, cutout, answer);
  if (answer->conflict != NULL)
    solve_members (self, answer);
}

typedef struct
{
  GCancellable *stop;
  gboolean is_told;
  int n_reports_left; /* after that */
} Interruption;

static void
hear_verdict (GrlVerdict verdict, gpointer data)
{
  ((Interruption *) data)->is_told = TRUE;
}

static void
count_down (const char *phase, double fraction, gpointer data)
{
  Interruption *self = data;

  if (self->is_told && self->n_reports_left-- == 0)
    g_cancellable_cancel (self->stop);
}

/* Returns whether the solve was cut short after it had told its verdict. */
static gboolean
interrupt (Trial *self, const GrlAnswer *before, const GrlProblem *problem, int n_reports)
{
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  Interruption interruption = { stop, FALSE, n_reports };
  GrlSolveOptions options = { before, .on_verdict = hear_verdict,
                              .on_verdict_data = &interruption };
  GrlSolveOptions on_its_sites = { .new_sites = GRL_NEW_SITES_NONE };
  GrlBudget budget = grl_budget_share (NULL, MOST_SECONDS);
  GrlBudget brief = budget;
  g_autoptr (GrlAnswer) answer = NULL;
  g_autoptr (GrlAnswer) again = NULL;

  brief.cancellable = stop;
  brief.progress = count_down;
  brief.progress_data = &interruption;
  brief.jobs = budget.jobs = 1;
  answer = grl_solve_with (problem, &options, &brief);
  if (!g_cancellable_is_cancelled (stop) || answer->routing != NULL)
    return FALSE;
  trial_count (self, "interrupted");
  again = grl_solve_with (answer->problem, &on_its_sites, &budget);
  if (answer->conflict == NULL)
    trial_fail (self, "the verdict that was told does not stand");
  else if (again->routing != NULL)
    trial_fail (self, "cut short, it refutes sites that have a routing: %s",
                answer->conflict->text);
  return TRUE;
}

void
interrupted_answer_holds (Trial *self)
{
  g_autoptr (GrlCutout) cutout = trial_cut (self, WITH_WIRING);
  g_autoptr (GrlAnswer) before = trial_solve (self, cutout->problem);

  for (int i = 0; i < 4; i++)
    {
      g_autofree char *place = pick_aimed_place (self->random, before);
      g_autofree char *edit = g_strconcat ("add obstacle ", place, NULL);
      g_autoptr (GrlProblem) edited = grl_problem_apply (cutout->problem, edit, NULL);

      for (int n_reports = 0; edited != NULL && interrupt (self, before, edited, n_reports);)
        n_reports += 1 + n_reports / 2;
    }
}
