/* The solver's word on a pin that has no plain escape. */
#include "design/before/pin-alone.h"

#include "base/ints.h"
#include "design/window/cutout.h"
#include "model/cause.h"
#include "model/design/changes.h"
#include "model/design/names.h"
#include "model/proof.h"
#include "solve/options.h"

#define SECONDS_A_PIN 10.0

enum
{
  LARGE_WINDOW = 40, /* tracks */
  WINDOW_GROWTH = 4, /* that a window may add to its box */
  LARGEST_PIN = 150,
  MOST_STAGES = 8,
  MOST_DEFEATS = 2 /* after which it leaves further pins undecided */
};

typedef struct
{
  GrlVerdict verdict;
  GrlHolds holds;
  int distance, gap_plane;
  gboolean was_defeated; /* it searched, and gave up */
  gboolean in_doubt;     /* more room or more layers might route it */
  gboolean is_its_own; /* the refutation needs no other pin of the net, and no neighbouring cell */
} Outcome;

struct _GrlPinSolver
{
  GHashTable *known; /* outcomes, by surroundings */
  int n_defeats;
};

GrlPinSolver *
grl_pin_solver_new (void)
{
  GrlPinSolver *self = g_new0 (GrlPinSolver, 1);

  self->known =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, g_free);
  return self;
}

void
grl_pin_solver_free (GrlPinSolver *self)
{
  g_hash_table_unref (self->known);
  g_free (self);
}

/* The design without the movable wiring in and around the box. A window asks nothing of a pin whose
 * net has wiring elsewhere, and does not free one with wiring and a non-default rule. So the pin's
 * net loses its rule, and unless `keeps_own`, its fixed wiring. */
static GrlDesign *
strip (const GrlDesign *design, int own_net, gboolean keeps_own, GrlBox box)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) nets = grl_ints_new ();
  GrlDesign *stripped;

  grl_design_find_shapes (design, box, GRL_ALL_PLANES, G_MAXUINT, shapes);
  if (grl_design_net (design, own_net)->wiring->len > 0)
    grl_ints_add (nets, own_net);
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_shape_is_movable (design, grl_shapes_at (shapes, i)))
      grl_ints_add (nets, grl_shapes_at (shapes, i)->net);
  if (nets->len == 0)
    return grl_design_ref (design);
  grl_ints_make_set (nets);
  stripped = grl_design_derive (design);
  for (int i = 0; i < grl_ints_len (nets); i++)
    {
      int net = grl_ints_at (nets, i);
      const GArray *old = grl_design_net (design, net)->wiring;
      GArray *kept = grl_segments_new ();

      for (guint k = 0; k < old->len; k++)
        if (grl_segments_at (old, k)->special
            || (grl_segments_at (old, k)->locked && (net != own_net || keeps_own)))
          g_array_append_vals (kept, grl_segments_at (old, k), 1);
      grl_design_put_wiring (stripped, net, kept);
      if (net == own_net)
        grl_design_net (stripped, net)->rule = NULL;
    }
  return stripped;
}

static gboolean
blames_a_neighbour (const GrlPinSite *site, const GrlCutout *window, const GrlAnswer *answer)
{
  for (int i = 0; i < grl_ints_len (answer->conflict->obstacles); i++)
    {
      const GrlFixed *fixed =
          grl_problem_fixed (answer->problem, grl_ints_at (answer->conflict->obstacles, i));
      int component = grl_fixed_is_of_cell (fixed)
                          ? grl_ints_at (window->components, fixed->real.cell)
                          : GRL_NONE;

      if (component != site->pin.component && grl_component_is_small (site->design, component))
        return TRUE;
    }
  return FALSE;
}

static Outcome
solve_problem (const GrlPinSite *site, const GrlCutout *window, const GrlProblem *problem,
               const GrlBudget *parent)
{
  GrlBudget budget = grl_budget_share (parent, SECONDS_A_PIN);
  GrlSolveOptions options = { .detail = GRL_DETAIL_ROUGH, .n_stages = MOST_STAGES };
  g_autoptr (GrlAnswer) answer = NULL;
  const GrlConflict *conflict;
  Outcome outcome = { 0 };

  budget.progress = NULL;
  answer = grl_solve_with (problem, &options, &budget);
  outcome.verdict = answer->verdict;
  outcome.was_defeated = answer->verdict == GRL_VERDICT_UNKNOWN;
  if ((conflict = answer->conflict) == NULL)
    return outcome;
  outcome.holds = conflict->holds;
  outcome.in_doubt = conflict->holds != GRL_HOLDS_ANY_ROUTER
                     && (conflict->can_move
                         || (conflict->obstacles->len > 0
                             && grl_conflict_question (conflict) == GRL_QUESTION_WHOLE));
  outcome.is_its_own = !blames_a_neighbour (site, window, answer);
  if (conflict->proof != NULL && conflict->proof->gaps->len > 0)
    {
      const GrlGap *exit = grl_proof_gap (conflict->proof, 0);

      outcome.distance = exit->needed - exit->width;
      outcome.gap_plane = exit->via == GRL_NONE ? exit->plane : 0;
    }
  return outcome;
}

/* The same window with no other pin of the net, which has to leave instead. NULL if it has none. */
static GrlProblem *
leave_alone (const GrlPinSite *site, const GrlProblem *problem)
{
  g_autofree char *name = grl_design_terminal_name (site->design, site->pin);
  g_autoptr (GrlProblem) alone = grl_problem_copy (problem);
  gboolean changed = FALSE;

  for (int i = 0; i < grl_problem_n_pins (alone); i++)
    {
      GrlPin *pin = &g_array_index (alone->pins, GrlPin, i);

      if (pin->net == GRL_NONE || pin->off || g_str_equal (pin->name, name))
        continue;
      pin->off = changed = TRUE;
      g_array_index (alone->nets, GrlNet, pin->net).leaves = TRUE;
    }
  return changed ? g_steal_pointer (&alone) : NULL;
}

/* A net may fail for another of its pins, so this one is then tried by itself. */
static Outcome
solve_window (const GrlPinSite *site, gboolean with_own_wiring, GrlBox box, int top,
              const GrlBudget *budget)
{
  int pitch = grl_design_track_pitch (site->design);
  g_autoptr (GrlDesign) design = strip (site->design, site->net, with_own_wiring,
                                        grl_box_grow (box, GRL_WINDOW_TRACKS * pitch));
  g_autoptr (GArray) nets = grl_ints_new ();
  g_autoptr (GrlCutout) window = NULL;
  g_autoptr (GrlProblem) alone = NULL;
  GrlCutoutPlan plan = { box, .top = top, .free_nets = nets, .rules = &site->terms->numbers,
                         .lean = TRUE };
  Outcome outcome;

  grl_ints_add (nets, site->net);
  if ((window = grl_cutout_new (design, &plan, NULL)) == NULL || window->nets->len == 0)
    return (Outcome){ GRL_VERDICT_UNKNOWN };
  outcome = solve_problem (site, window, window->problem, budget);
  if (outcome.verdict == GRL_VERDICT_ROUTABLE
      || (alone = leave_alone (site, window->problem)) == NULL)
    return outcome;
  if (outcome.verdict == GRL_VERDICT_UNKNOWN)
    return solve_problem (site, window, alone, budget).verdict == GRL_VERDICT_ROUTABLE
               ? (Outcome){ GRL_VERDICT_ROUTABLE }
               : outcome;
  outcome = solve_problem (site, window, alone, budget);
  outcome.is_its_own = FALSE;
  return outcome;
}

/* The pin may leave the window, or else join its net's fixed wiring there. */
static Outcome
solve_in (const GrlPinSite *site, GrlBox box, int top, const GrlBudget *budget)
{
  Outcome outcome = solve_window (site, FALSE, box, top, budget), joined;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  gboolean has_own_wiring = FALSE;

  if (outcome.verdict == GRL_VERDICT_UNROUTABLE)
    grl_design_find_fixed_shapes (
        site->design, grl_box_grow (box, WINDOW_GROWTH * grl_design_track_pitch (site->design)),
        site->terms->top, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    has_own_wiring |= grl_shapes_at (shapes, i)->kind == GRL_SHAPE_WIRE
                      && grl_shapes_at (shapes, i)->net == site->net;
  if (!has_own_wiring)
    return outcome;
  joined = solve_window (site, TRUE, box, top, budget);
  joined.holds = outcome.holds == GRL_HOLDS_ANY_ROUTER ? joined.holds : outcome.holds;
  joined.in_doubt |= outcome.in_doubt && joined.verdict == GRL_VERDICT_UNROUTABLE;
  joined.is_its_own = FALSE;
  return joined;
}

/* All that a refutation can rest on, but for the neighbouring cells. */
static GBytes *
describe_surroundings (const GrlPinSite *site, GrlBox box)
{
  const GrlTech *tech = site->terms->tech;
  GrlBox seen = grl_box_grow (box, GRL_WINDOW_TRACKS / 2 * grl_design_track_pitch (site->design));
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_fixed_shapes (site->design, seen, tech->n_layers, shapes);
  for (int i = (int) shapes->len; i-- > 0;)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);

      shape->net = shape->net == site->net;
      shape->item = grl_shapes_are_one_pin (shape, grl_shapes_at (site->own, 0));
      if (shape->kind <= GRL_SHAPE_OBSTRUCTION && shape->owner != site->pin.component && !shape->net
          && grl_component_is_small (site->design, shape->owner))
        g_array_remove_index_fast (shapes, i);
    }
  return grl_describe_surroundings (site->design, shapes, seen,
                                    MIN (site->high + 2, tech->n_layers));
}

/* A refutation that the window's edge or its top layer may have caused is asked again with more of
 * both. A pin too large for a window counts only if no router can reach it. */
GrlVerdict
grl_pin_site_solve (const GrlPinSite *self, GrlPinSolver *solver, GrlPinHit *hit,
                    const GrlBudget *budget)
{
  GrlBox pin = grl_shapes_bounds (self->own), box;
  gboolean is_whole = MAX (grl_box_width (pin), grl_box_height (pin)) / LARGEST_PIN
                      <= grl_design_track_pitch (self->design);
  g_autoptr (GBytes) key = NULL;
  Outcome outcome;

  if (!is_whole)
    pin = grl_box_at (grl_box_centre (grl_shapes_at (self->own, 0)->box));
  box = grl_design_box_around (self->design, pin, GRL_WINDOW_TRACKS);
  key = describe_surroundings (self, box);
  if (g_hash_table_contains (solver->known, key))
    outcome = *(Outcome *) g_hash_table_lookup (solver->known, key);
  else if (solver->n_defeats >= MOST_DEFEATS)
    return GRL_VERDICT_UNKNOWN;
  else if ((outcome = solve_in (self, box, 0, budget)).in_doubt)
    outcome = solve_in (self, grl_design_box_around (self->design, pin, LARGE_WINDOW),
                        self->terms->top, budget);
  else if (outcome.is_its_own)
    g_hash_table_insert (solver->known, g_steal_pointer (&key),
                         g_memdup2 (&outcome, sizeof outcome));
  solver->n_defeats += outcome.was_defeated;
  hit->holds = outcome.holds;
  hit->distance = outcome.distance;
  hit->gap_plane = outcome.gap_plane;
  if (outcome.verdict == GRL_VERDICT_UNROUTABLE && !is_whole
      && outcome.holds != GRL_HOLDS_ANY_ROUTER)
    return GRL_VERDICT_UNKNOWN;
  return outcome.verdict;
}

/* A window reaches half its size beyond the pin, which leaves the other half for its own margins.
 */
int
grl_pin_solver_reach (const GrlDesign *design, const GrlRouterTerms *terms)
{
  return (int) MIN ((gint64) LARGE_WINDOW * grl_design_track_pitch (design)
                        + grl_pin_site_reach (design, terms, FALSE, design->tech->n_layers),
                    GRL_MAX_COORDINATE);
}
