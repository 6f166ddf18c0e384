#include "design/access/macro.h"
#include "design/access/row.h"

#include "base/ints.h"
#include "base/parallel.h"
#include "check/lef/drc.h"
#include "model/tech/real.h"
#include "model/tech/router-limits.h"
#include "solve/solve.h"

#include <glib/gi18n-lib.h>

/* One placement of a cell, while it is being studied. */
typedef struct
{
  GrlRow row;
  GrlAccess *access;
  GrlProblem *problem;
  GrlLinear *linear;
  const GrlBudget *budget;
} Study;

static void
clear_pin (gpointer data)
{
  g_array_unref (((GrlPinAccess *) data)->candidates);
}

static GrlAccess *
access_new (const GrlMacro *macro)
{
  GrlAccess *self = g_new0 (GrlAccess, 1);

  self->pins = g_array_new (FALSE, FALSE, sizeof (GrlPinAccess));
  self->tracks = g_array_new (FALSE, FALSE, sizeof (GrlCellTrack));
  self->metal = grl_shapes_new ();
  g_array_set_clear_func (self->pins, clear_pin);
  for (int i = 0; i < (int) macro->pins->len; i++)
    if (!grl_macro_pin (macro, i)->supply)
      {
        GrlPinAccess pin = { i, grl_macro_pin_layer (macro, i),
                             .candidates = g_array_new (FALSE, FALSE, sizeof (GrlCandidate)) };

        pin.cause = pin.layer == 0 ? GRL_PIN_NO_METAL : GRL_PIN_FINE;
        g_array_append_val (self->pins, pin);
      }
  return self;
}

static void
access_free (gpointer data)
{
  GrlAccess *self = data;

  g_array_unref (self->pins);
  g_array_unref (self->tracks);
  g_array_unref (self->metal);
  g_free (self->conflict);
  g_clear_pointer (&self->offsets[0], g_array_unref);
  g_clear_pointer (&self->offsets[1], g_array_unref);
  g_free (self);
}

/* A wire can also run into a pin on its own layer, so without a via the engine tries that. */
static gboolean
study_high_pin (const Study *self, GrlPinAccess *pin, GError **error)
{
  GrlRow row = self->row;
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlAnswer) answer = NULL;

  if (pin->layer > grl_router_top (row.cells[0]->library->tech))
    {
      pin->cause = GRL_PIN_OUTSIDE_LAYERS;
      return TRUE;
    }
  row.only = pin;
  for (int thorough = FALSE; thorough <= TRUE && !pin->reachable; thorough++)
    {
      g_clear_pointer (&problem, grl_problem_unref);
      if ((problem = grl_row_cut (&row, thorough, error)) == NULL)
        return FALSE;
      grl_judge_pin (&row, problem, self->linear, pin, self->budget);
    }
  if (pin->reachable)
    return TRUE;
  answer = grl_solve (problem, NULL, self->budget);
  pin->reachable = answer->verdict == GRL_VERDICT_ROUTABLE;
  pin->cause = pin->reachable ? GRL_PIN_FINE : pin->cause;
  return TRUE;
}

/* A router that may draw on the pins' own layer can lead them to a via elsewhere, or away. */
static GrlReach
reach_by_wires (const Study *self, GError **error)
{
  GrlSolveOptions options = { .detail = GRL_DETAIL_VERDICT, .linear = self->linear };
  GrlRow row = self->row;
  g_autoptr (GrlProblem) problem = NULL;
  g_autoptr (GrlAnswer) answer = NULL;
  GrlReach reach = { GRL_SAT };

  row.on_first_layer = TRUE;
  if ((problem = grl_row_cut (&row, FALSE, error)) == NULL)
    return (GrlReach){ GRL_UNKNOWN };
  answer = grl_solve_with (problem, &options, self->budget);
  if (answer->routing == NULL)
    return (GrlReach){ answer->verdict == GRL_VERDICT_UNKNOWN ? GRL_UNKNOWN : GRL_UNSAT };
  grl_routing_add_shapes (answer->routing, answer->problem->grid, reach.metal = grl_shapes_new ());
  return reach;
}

/* Leaves the window that settled it: one with every kind of access point if the usual ones fail. */
static GrlReach
reach_low_pins (Study *self, GError **error)
{
  GrlRouterLimits router = self->row.cells[0]->library->tech->router;
  GrlReach reach = { GRL_UNSAT };

  for (int thorough = FALSE; thorough <= TRUE && reach.outcome != GRL_SAT; thorough++)
    {
      g_clear_pointer (&self->problem, grl_problem_unref);
      if ((self->problem = grl_row_cut (&self->row, thorough, error)) == NULL)
        return (GrlReach){ GRL_UNKNOWN };
      reach = grl_reach_pins (self->problem, thorough ? GRL_NEW_SITES_ALL : GRL_NEW_SITES_NONE,
                              self->linear, self->budget);
    }
  if (reach.outcome == GRL_UNSAT && (router.bottom == 1 || router.top == 1))
    reach = reach_by_wires (self, error);
  for (guint i = 0; i < self->access->pins->len; i++)
    {
      GrlPinAccess *pin = grl_access_pin (self->access, i);

      if (pin->layer != 1)
        continue;
      if (router.top == 1)
        pin->cause = GRL_PIN_OUTSIDE_LAYERS;
      else
        grl_judge_pin (&self->row, self->problem, self->linear, pin, self->budget);
      if (reach.outcome == GRL_SAT && !pin->reachable)
        *pin = (GrlPinAccess){ pin->pin, pin->layer, TRUE, GRL_PIN_FINE, pin->candidates };
    }
  return reach;
}

static int
pin_of_net (const Study *self, int net)
{
  return grl_macro_find_pin (self->row.cells[0]->macro, grl_problem_net (self->problem, net)->name);
}

static void
keep_metal (const Study *self, const GArray *metal)
{
  for (guint i = 0; i < metal->len; i++)
    {
      GrlShape shape = *grl_shapes_at (metal, i);

      shape.box =
          grl_placement_undo (&self->row.placements[0], self->row.cells[0]->macro, shape.box);
      shape.item = pin_of_net (self, shape.net);
      grl_shapes_add (self->access->metal, shape);
    }
}

static void
blame_exclusion (const Study *self)
{
  g_autoptr (GArray) nets = grl_ints_new ();

  self->access->conflict = grl_explain_unreached (self->problem, nets, self->budget);
  for (int i = 0; i < grl_ints_len (nets); i++)
    for (guint k = 0; k < self->access->pins->len; k++)
      if (grl_access_pin (self->access, k)->pin == pin_of_net (self, grl_ints_at (nets, i)))
        grl_access_pin (self->access, k)->cause = GRL_PIN_EXCLUDED;
}

/* The window with another net's wire along a track. Where the cell has metal of its own on that
 * track, they overlap: the checker blames no via for that. */
static GrlProblem *
block_track (const Study *self, GrlShape wire)
{
  GrlProblem *blocked = grl_problem_copy (self->problem);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlFixed fixed = { .net = GRL_NONE };

  grl_shapes_add (shapes, wire);
  fixed.run = grl_grid_run_of_shapes (blocked->grid, shapes);
  fixed.real = grl_problem_keep_real (blocked, shapes, GRL_NONE, 0);
  grl_problem_add_fixed (blocked, fixed);
  return blocked;
}

/* Whether one of the ways to reach the pins that are known already keeps clear of the wire. */
static gboolean
is_avoided (const Study *self, const GPtrArray *ways, GrlShape wire)
{
  g_autofree GrlTechRules *tech_rules =
      grl_tech_rules_with_rules (&self->problem->grid->tech->rules, &self->problem->rules);

  for (guint i = 0; i < ways->len; i++)
    {
      g_autoptr (GArray) shapes = g_array_copy (ways->pdata[i]);
      g_autoptr (GArray) violations = grl_drc_violations_new ();
      GrlDrcInput input = { self->problem->grid->tech, tech_rules, shapes, GRL_BOX_EVERYWHERE };

      grl_shapes_add (shapes, wire);
      grl_drc_find_violations (&input, wire.plane, violations);
      if (violations->len == 0)
        return TRUE;
    }
  return FALSE;
}

/* A track counts as spare only once a way round it is found, so a score is never too high. Further
 * access points would find a few more, in up to three times the time. */
static gboolean
is_spare (const Study *self, GPtrArray *ways, GrlBox line)
{
  const GrlTech *tech = self->problem->grid->tech;
  GrlSegment segment = grl_segment_wire (tech, NULL, 2, (GrlPoint){ line.x0, line.y0 },
                                         (GrlPoint){ line.x1, line.y1 });
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GrlProblem) blocked = NULL;
  GrlReach reach;

  grl_segment_add_shapes (&segment, tech, GRL_NONE, GRL_NONE, shapes);
  if (is_avoided (self, ways, *grl_shapes_at (shapes, 0)))
    return TRUE;
  blocked = block_track (self, *grl_shapes_at (shapes, 0));
  reach = grl_reach_pins (blocked, GRL_NEW_SITES_FOR_ENDS, self->linear, self->budget);
  if (reach.outcome == GRL_SAT)
    g_ptr_array_add (ways, reach.metal);
  return reach.outcome == GRL_SAT;
}

/* Scores the cell if `metal` is a way to reach its pins, and lists its tracks in any case. */
static void
survey_tracks (const Study *self, GArray *metal)
{
  const GrlMacro *macro = self->row.cells[0]->macro;
  const GrlCellPlacement *placement = &self->row.placements[0];
  const GrlTech *tech = self->problem->grid->tech;
  gboolean lies = tech->layers[2].direction == GRL_HORIZONTAL;
  GrlBox cell = grl_placement_apply (placement, macro, grl_macro_outline (macro));
  GrlBox far = grl_box_grow (grl_grid_area (self->problem->grid),
                             grl_tech_window_margin (tech, GRL_METAL_PLANE (2)));
  g_autoptr (GPtrArray) ways = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) tracks = grl_ints_new ();
  int n_spare = 0;

  if (metal != NULL)
    g_ptr_array_add (ways, g_array_ref (metal));
  grl_tech_list_tracks (tech, 2, tech->layers[2].direction, (lies ? cell.y0 : cell.x0) + 1,
                        (lies ? cell.y1 : cell.x1) - 1, tracks);
  grl_ints_make_set (tracks);
  for (int i = 0; i < grl_ints_len (tracks); i++)
    {
      int at = grl_ints_at (tracks, i);
      GrlBox line = lies ? (GrlBox){ far.x0, at, far.x1, at } : (GrlBox){ at, far.y0, at, far.y1 };
      GrlCellTrack track = { grl_placement_undo (placement, macro,
                                                 grl_box_intersection (line, cell)),
                             metal != NULL && is_spare (self, ways, line) };

      n_spare += track.spare;
      g_array_append_val (self->access->tracks, track);
    }
  if (metal != NULL)
    self->access->score = 1 + (double) n_spare / MAX (tracks->len, 1);
}

static GrlVerdict
study (Study *self, GError **error)
{
  g_auto (GrlReach) reach = reach_low_pins (self, error);
  gboolean each_reachable = TRUE;

  if (reach.outcome == GRL_UNKNOWN)
    return GRL_VERDICT_UNKNOWN;
  for (guint i = 0; i < self->access->pins->len; i++)
    {
      GrlPinAccess *pin = grl_access_pin (self->access, i);

      if (pin->layer > 1 && !study_high_pin (self, pin, error))
        return GRL_VERDICT_UNKNOWN;
      each_reachable &= pin->reachable;
    }
  survey_tracks (self, each_reachable ? reach.metal : NULL);
  if (reach.outcome == GRL_UNSAT && each_reachable)
    blame_exclusion (self);
  if (reach.outcome == GRL_UNSAT || !each_reachable)
    return GRL_VERDICT_UNROUTABLE;
  g_assert (reach.metal != NULL);
  keep_metal (self, reach.metal);
  self->access->off_grid = reach.off_grid;
  return GRL_VERDICT_ROUTABLE;
}

static const GrlAccess *
find_access (GrlCellAccess *self, guint index, GrlLinear *linear, const GrlBudget *budget)
{
  const GrlCellPlacement *placement = grl_cell_placement (self, index);
  gboolean is_block = grl_macro_is_signal_block (self->macro);
  g_autoptr (GError) error = NULL;
  Study work = { { { self }, { *placement } }, .linear = linear, .budget = budget };

  for (guint i = 0; i < index && !is_block; i++)
    if (grl_placements_are_alike (self->library->tech, self->macro, grl_cell_placement (self, i),
                                  placement))
      return grl_cell_placement (self, i)->access;
  g_ptr_array_add (self->accesses, work.access = access_new (self->macro));
  if (!grl_budget_is_spent (budget))
    work.access->verdict =
        is_block ? grl_study_block (self, placement, work.access, budget) : study (&work, &error);
  if (error != NULL)
    work.access->conflict = g_strdup (error->message);
  if (grl_budget_is_spent (budget))
    work.access->verdict = GRL_VERDICT_UNKNOWN;
  if (work.access->verdict != GRL_VERDICT_ROUTABLE)
    work.access->score = 0;
  g_clear_pointer (&work.problem, grl_problem_unref);
  return work.access;
}

static GrlMacro *
extend_macro (const GrlMacro *original, const GArray *extensions)
{
  GrlMacro *macro = g_memdup2 (original, sizeof (GrlMacro));

  macro->pins = g_array_ref (original->pins);
  macro->shapes = g_array_copy (original->shapes);
  for (guint i = 0; i < extensions->len; i++)
    {
      grl_shapes_add (macro->shapes, *grl_shapes_at (extensions, i));
      macro->bounds = grl_box_union (macro->bounds, grl_shapes_at (extensions, i)->box);
      macro->planes |= GRL_PLANE_BIT (grl_shapes_at (extensions, i)->plane);
    }
  return macro;
}

/* A proof that the cell fails outranks a placement without a verdict. */
static double
rank (const GrlAccess *access)
{
  return access->verdict == GRL_VERDICT_UNROUTABLE ? -1 : access->score;
}

/* Of those that are upright, or turned by a quarter; GRL_NONE if there is none. */
static int
find_worst (const GrlCellAccess *self, gboolean turned)
{
  int worst = GRL_NONE;

  for (int i = 0; i < (int) self->placements->len; i++)
    if (grl_orient_is_turned (grl_cell_placement (self, i)->orient) == turned
        && (worst == GRL_NONE
            || rank (grl_cell_placement (self, i)->access)
                   < rank (grl_cell_placement (self, worst)->access)))
      worst = i;
  return worst;
}

/* Most macros are drawn for one direction of the layers, and a floorplan can keep to that. So their
 * quarter turns count only if those are accessible, and the upright ones are not. */
static guint
choose_worst (const GrlCellAccess *self)
{
  int upright = find_worst (self, FALSE), turned = find_worst (self, TRUE);

  return turned != GRL_NONE
                 && grl_cell_placement (self, upright)->access->verdict == GRL_VERDICT_UNROUTABLE
                 && grl_cell_placement (self, turned)->access->verdict == GRL_VERDICT_ROUTABLE
             ? turned
             : upright;
}

GrlCellAccess *
grl_cell_access_new (const GrlDesign *library, const GrlRules *rules, const GrlMacro *macro,
                     const GArray *extensions, const GrlBudget *budget)
{
  const int string_chunk_size = 256;
  GrlCellAccess *self = g_atomic_rc_box_new0 (GrlCellAccess);
  g_autoptr (GrlLinear) linear = grl_linear_new ();
  GrlBudget quiet = grl_budget_share (budget, 0);

  quiet.progress = NULL;
  quiet.jobs = 1;
  self->library = grl_design_ref (library);
  self->rules = *rules;
  self->original = macro;
  self->extensions = extensions ? g_array_copy ((GArray *) extensions) : grl_shapes_new ();
  self->macro = extend_macro (macro, self->extensions);
  self->placements =
      (grl_macro_is_signal_block (macro) ? grl_list_block_placements
                                         : grl_list_placements) (library, self->macro);
  self->accesses = g_ptr_array_new_with_free_func (access_free);
  self->strings = g_string_chunk_new (string_chunk_size);
  for (guint i = 0; i < self->placements->len; i++)
    {
      const GrlAccess *access = find_access (self, i, linear, &quiet);

      g_array_index (self->placements, GrlCellPlacement, i).access = access;
    }
  self->worst = choose_worst (self);
  return self;
}

GrlCellAccess *
grl_cell_access_ref (const GrlCellAccess *self)
{
  return g_atomic_rc_box_acquire ((GrlCellAccess *) self);
}

static void
clear (gpointer data)
{
  GrlCellAccess *self = data;

  g_string_chunk_free (self->strings);
  g_ptr_array_unref (self->accesses);
  g_array_unref (self->placements);
  grl_macro_free (self->macro);
  g_array_unref (self->extensions);
  grl_design_unref (self->library);
}

void
grl_cell_access_unref (GrlCellAccess *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

typedef struct
{
  const GrlDesign *library;
  const GrlRules *rules;
  const GPtrArray *macros;
  GPtrArray *cells;
} Batch;

static void
study_cell (guint i, gpointer data, const GrlBudget *budget)
{
  Batch *batch = data;

  batch->cells->pdata[i] =
      grl_cell_access_new (batch->library, batch->rules, batch->macros->pdata[i], NULL, budget);
}

GPtrArray *
grl_library_access (const GrlDesign *library, const GrlRules *rules, const GPtrArray *macros,
                    const GrlBudget *budget)
{
  Batch batch = { library, rules, macros,
                  g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_access_unref) };

  g_ptr_array_set_size (batch.cells, (int) macros->len);
  grl_for_each (macros->len, study_cell, &batch, _ ("Checking pin access"), budget);
  return batch.cells;
}
