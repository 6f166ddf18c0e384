/* The scan of a placed design: a window for the pins of each cell, with those of its neighbours
 * that are near enough to compete with them. */
#include "design/scan-private.h"

#include "base/ints.h"
#include "base/text.h"
#include "design/before/cluster.h"
#include "design/before/pin-alone.h"
#include "explain/trial.h"
#include "model/design/names.h"
#include "solve/solve.h"

#include <glib/gi18n-lib.h>

#define SECONDS_A_CONFLICT 30.0

enum
{
  NEIGHBOUR_TRACKS = 2,
  LARGEST_CLUSTER = 40, /* tracks; a larger cell is taken in tiles */
  TILE = 12,
  LEAST_GROWTH = 4, /* tracks on each side of a window that fails; they double */
  MOST_GROWTH = 16
};

/* A first guess at equal surroundings, which needs no window: the cells in the box. */
static char *
describe_cells (const GrlDesign *design, GrlBox box)
{
  g_autoptr (GArray) near = grl_ints_new ();
  guint64 sum = 0;

  grl_design_find_components (design, box, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlComponent *component = grl_design_component (design, grl_ints_at (near, i));
      g_autofree char *text =
          g_strdup_printf ("%s %d %d %d", component->macro->name, component->orient,
                           component->at.x - box.x0, component->at.y - box.y0);
      guint64 hash = g_str_hash (text);

      if (grl_box_overlaps (grl_component_outline (component), box))
        sum += hash * hash;
    }
  return g_strdup_printf ("%d %d %" G_GUINT64_FORMAT, grl_box_width (box), grl_box_height (box),
                          sum);
}

typedef struct
{
  const GrlDesign *design;
  GPtrArray *groups;
  GHashTable *by_cells;
} Listing;

static void
add_cluster (Listing *self, GrlBox box)
{
  char *cells = describe_cells (self->design, box);
  GArray *group = g_hash_table_lookup (self->by_cells, cells);

  if (group == NULL)
    g_ptr_array_add (self->groups, group = grl_boxes_new ());
  g_hash_table_insert (self->by_cells, cells, group);
  if (grl_box_touches (box, self->design->die))
    grl_boxes_add (group, box);
}

/* Each pin that no earlier tile holds starts one. */
static void
add_tiles (Listing *self, const GArray *pins)
{
  g_autoptr (GArray) tiles = grl_boxes_new ();

  for (guint i = 0; i < pins->len; i++)
    {
      GrlBox centre = grl_box_at (grl_box_centre (grl_boxes_at (pins, i)));
      gboolean held = FALSE;

      for (guint k = 0; k < tiles->len; k++)
        held |= grl_box_covers (grl_boxes_at (tiles, k), centre);
      if (held)
        continue;
      grl_boxes_add (tiles, grl_design_box_around (self->design, centre, TILE));
      add_cluster (self, grl_boxes_at (tiles, tiles->len - 1));
    }
}

static void
add_pin (const GrlDesign *design, GrlPinRef pin, GArray *pins)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  if (grl_design_pin_needs_access (design, pin))
    grl_design_add_terminal_shapes (design, pin, shapes);
  if (shapes->len > 0)
    grl_boxes_add (pins, grl_shapes_at (shapes, 0)->box);
}

static void
add_component (Listing *self, int index)
{
  const GrlComponent *component = grl_design_component (self->design, index);
  int pitch = grl_design_track_pitch (self->design);
  g_autoptr (GArray) pins = grl_boxes_new ();

  for (guint i = 0; i < component->macro->pins->len; i++)
    add_pin (self->design, (GrlPinRef){ index, (int) i }, pins);
  if (MAX (component->macro->width, component->macro->height) / LARGEST_CLUSTER > pitch)
    add_tiles (self, pins);
  else if (pins->len > 0)
    add_cluster (self,
                 grl_box_grow_xy (grl_component_outline (component), NEIGHBOUR_TRACKS * pitch, 0));
}

GPtrArray *
grl_scan_list_clusters (const GrlDesign *design)
{
  g_autoptr (GHashTable) by_cells = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GArray) io_pins = grl_boxes_new ();
  Listing self = { design, g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
                   by_cells };

  for (guint i = 0; i < design->components->len; i++)
    add_component (&self, (int) i);
  for (guint i = 0; i < design->io_pins->len; i++)
    add_pin (design, (GrlPinRef){ GRL_NONE, (int) i }, io_pins);
  add_tiles (&self, io_pins);
  return self.groups;
}

static int
compare_shapes (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, G_STRUCT_OFFSET (GrlShape, net));
}

static void
describe_grid (GArray *key, const GrlGrid *grid)
{
  g_array_append_vals (key, (int[]){ grid->n_layers, grid->n_rows, grid->n_cols }, 3);
  for (int i = 0; i < grid->n_cols + grid->n_rows; i++)
    {
      gboolean is_col = i < grid->n_cols;
      int at = is_col ? grid->x[i] : grid->y[i - grid->n_cols], layers = 0;

      for (int layer = 1; layer <= grid->n_layers; layer++)
        {
          const GrlLayer *on = &grid->layers[layer];
          gboolean has = is_col ? on->has_col[i] : on->has_row[i - grid->n_cols];

          layers = (int) (((guint) layers << 2 | has << 1
                           | (has && grl_tech_is_on_track (grid->tech, layer, is_col, at)))
                          & G_MAXINT);
        }
      grl_ints_add (key, at - (is_col ? grid->x[0] : grid->y[0]));
      grl_ints_add (key, layers);
    }
}

/* All that the verdict depends on, without names and wherever the window lies. */
static GBytes *
describe_surroundings (const GrlProblem *problem)
{
  g_autoptr (GArray) shapes = grl_problem_list_shapes (problem);
  g_autoptr (GArray) nets = grl_ints_new ();
  GArray *key = grl_ints_new ();
  gsize size;

  describe_grid (key, problem->grid);
  for (guint i = 0; i < shapes->len; i++)
    grl_shapes_at (shapes, i)->box =
        grl_box_move (grl_shapes_at (shapes, i)->box, -problem->grid->x[0], -problem->grid->y[0]);
  g_array_sort (shapes, compare_shapes);
  for (guint i = 0; i < shapes->len; i++)
    {
      GrlShape shape = *grl_shapes_at (shapes, i);
      gboolean is_free = shape.net >= 0 && shape.net < grl_problem_n_nets (problem);
      int number = 0;

      while (number < grl_ints_len (nets) && grl_ints_at (nets, number) != shape.net)
        number++;
      if (number == grl_ints_len (nets))
        grl_ints_add (nets, shape.net);
      shape.item = is_free ? grl_problem_net (problem, shape.net)->leaves : GRL_NONE;
      shape.owner =
          shape.owner < grl_problem_n_pins (problem) && grl_problem_pin (problem, shape.owner)->off;
      shape.net = number;
      g_array_append_vals (key, &shape, sizeof shape / sizeof (int));
    }
  size = key->len * sizeof (int);
  return g_bytes_new_take (g_array_free (key, FALSE), size);
}

/* "NAND2_X1/A" for "u12/A". */
static char *
name_by_type (const GrlProblem *problem, const char *name, int cell)
{
  if (cell == GRL_NONE)
    return g_strdup (name);
  return g_strconcat (grl_problem_cell (problem, cell)->type, strrchr (name, '/'), NULL);
}

static char *
list_distinct (GPtrArray *names)
{
  g_ptr_array_sort (names, grl_compare_strings);
  for (guint i = names->len; i-- > 1;)
    if (strcmp (names->pdata[i], names->pdata[i - 1]) == 0)
      g_ptr_array_remove_index (names, i);
  return grl_text_list (names, names->len);
}

char *
grl_scan_name_cause (const GrlAnswer *answer)
{
  const GrlProblem *problem = answer->problem;
  const GrlConflict *conflict = answer->conflict;
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) rules = g_ptr_array_new ();
  g_autofree char *listed = NULL, *rule_names = NULL;

  for (int i = 0; i < grl_ints_len (conflict->pins); i++)
    {
      const GrlPin *pin = grl_problem_pin (problem, grl_ints_at (conflict->pins, i));

      g_ptr_array_add (members, pin->cell == GRL_NONE
                                    ? g_strdup (_ ("an IO pin"))
                                    : name_by_type (problem, pin->name, pin->cell));
    }
  for (int i = 0; i < grl_ints_len (conflict->obstacles); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, grl_ints_at (conflict->obstacles, i));
      g_autofree char *name = name_by_type (problem, fixed->name, fixed->real.cell);

      g_ptr_array_add (members, g_strdup_printf (_ ("%s on %s"), name,
                                                 grl_tech_plane_name (problem->grid->tech,
                                                                      grl_fixed_plane (fixed))));
    }
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (conflict->rules & GRL_RULE_BIT (id))
      g_ptr_array_add (rules, (char *) grl_rule_get (id)->name);
  listed = members->len > 0 ? list_distinct (members) : g_strdup (_ ("wires"));
  rule_names = grl_text_list (rules, rules->len);
  if (conflict->pin_fault == GRL_PIN_FAULT_SHORT)
    return g_strdup_printf (_ ("%s, shorted"), listed);
  if (conflict->pin_fault == GRL_PIN_FAULT_ABOVE_LAYERS)
    return g_strdup_printf (
        _ ("%s on %s, above the router’s layers"), listed,
        problem->grid
            ->layers[g_array_index (conflict->violations, GrlViolation, 0).a.part.site.layer]
            .name);
  if (conflict->holds == GRL_HOLDS_ANY_ROUTER)
    return rules->len > 0 ? g_strdup_printf (_ ("%s, under %s, for any router"), listed, rule_names)
                          : g_strdup_printf (_ ("%s, for any router"), listed);
  return rules->len > 0 ? g_strdup_printf (_ ("%s, under %s"), listed, rule_names)
                        : g_steal_pointer (&listed);
}

/* What one window showed, in a form that carries over to its like. */
typedef struct
{
  GrlRemedyKind kind;
  char *cause;
  GArray *pins; /* of GrlShape: one of each pin of the conflict, from the corner of the box */
  GrlHolds holds;
  gboolean may_be_the_edge;
} Outcome;

static void
free_outcome (gpointer data)
{
  Outcome *self = data;

  g_free (self->cause);
  g_array_unref (self->pins);
  g_free (self);
}

/* A window stacks no vias. Whether there is room for a stack was judged with each pin alone. */
static void
switch_off_stacked_pins (GrlCutout *cutout)
{
  for (int i = 0; i < grl_problem_n_pins (cutout->problem); i++)
    {
      const GrlPin *pin = grl_problem_pin (cutout->problem, i);
      g_autoptr (GrlProblem) old = NULL;
      GrlPinRef terminal;

      if (pin->cell != GRL_NONE || pin->off
          || !grl_design_resolve_terminal (cutout->design, pin->name, &terminal, NULL)
          || !grl_design_pin_needs_a_stack (cutout->design, terminal))
        continue;
      cutout->problem = grl_problem_copy (old = cutout->problem);
      g_array_index (cutout->problem->pins, GrlPin, i).off = TRUE;
    }
}

/* Unless --layers says so, the pins' own layer is not routed. A cell is not blamed without
 * saying if that is all. */
static char *
name_cause (const GrlCutout *cutout, GrlCutoutPlan plan, const GrlAnswer *answer,
            const GrlBudget *budget)
{
  const GrlTech *tech = cutout->design->tech;
  g_autofree char *cause = grl_scan_name_cause (answer);
  g_auto (GrlTrials) trials = grl_trials_begin (NULL, 1, budget);
  g_autoptr (GrlCutout) lower = NULL;

  plan.bottom = 1;
  if (answer->conflict->class == GRL_CONFLICT_PIN_SHAPE && tech->router.bottom == 0
      && answer->problem->grid->layers[1].pins_only)
    lower = grl_cutout_new (cutout->design, &plan, NULL);
  if (lower != NULL)
    switch_off_stacked_pins (lower);
  if (lower == NULL || !grl_trials_find_routing (&trials, lower->problem))
    return g_steal_pointer (&cause);
  return g_strdup_printf (_ ("%s, unless wires may run on %s"), cause, tech->layers[1].name);
}

/* Pin access and a pocket say whether they reach the edge. A failure to route the whole does not.
 */
static gboolean
may_rest_on_the_edge (const GrlConflict *conflict)
{
  return conflict->holds != GRL_HOLDS_ANY_ROUTER
         && (conflict->can_move
             || (conflict->proof == NULL
                 && grl_conflict_question (conflict) == GRL_QUESTION_WHOLE));
}

/* Most windows are routable, and need neither a tidy routing nor every access point. */
static Outcome *
solve_cluster (const GrlCutout *cutout, GrlCutoutPlan plan, const GrlBudget *parent)
{
  g_auto (GrlTrials) trials = grl_trials_begin (NULL, 1, parent);
  GrlBudget budget = grl_budget_share (parent, SECONDS_A_CONFLICT);
  Outcome *self =
      g_memdup2 (&(Outcome){ GRL_REMEDY_REROUTE, NULL, grl_shapes_new () }, sizeof *self);
  g_autoptr (GrlAnswer) answer = NULL;

  if (grl_trials_find_routing (&trials, cutout->problem))
    return self;
  answer = grl_solve (cutout->problem, NULL, &budget);
  if (answer->routing)
    return self;
  self->kind = grl_remedy_for_failure (answer);
  self->cause = self->kind == GRL_REMEDY_UNKNOWN ? g_strdup (_ ("no verdict"))
                                                 : name_cause (cutout, plan, answer, &budget);
  if (answer->conflict == NULL)
    return self;
  self->holds = answer->conflict->holds;
  self->may_be_the_edge = may_rest_on_the_edge (answer->conflict);
  for (int i = 0; i < grl_ints_len (answer->conflict->pins); i++)
    {
      GrlShape shape = grl_problem_pin (answer->problem, grl_ints_at (answer->conflict->pins, i))
                           ->real.shapes[0];

      shape.box = grl_box_move (shape.box, -plan.box.x0, -plan.box.y0);
      grl_shapes_add (self->pins, shape);
    }
  return self;
}

typedef struct
{
  const GrlDesign *design;
  GHashTable *known; /* outcomes, by surroundings */
  const GrlBudget *budget;
  GHashTable *settled; /* the surroundings that needed no solver */
} Solver;

typedef struct
{
  GrlBox box;
  GrlCutout *cutout;
  const Outcome *outcome;
  gboolean is_new; /* nothing like it was solved before */
} Window;

static void
add_place (GrlScan *scan, const Window *window)
{
  const GrlProblem *problem = window->cutout->problem;
  const Outcome *outcome = window->outcome;
  GrlBox box = window->box;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  GrlMarker *place;
  int plane = 0;

  for (guint k = 0; k < outcome->pins->len; k++)
    for (int i = 0; i < grl_problem_n_pins (problem); i++)
      {
        const GrlShape *shape = grl_problem_pin (problem, i)->real.shapes,
                       *wanted = grl_shapes_at (outcome->pins, k);

        if (shape->plane != wanted->plane
            || !grl_box_equal (shape->box, grl_box_move (wanted->box, box.x0, box.y0)))
          continue;
        g_ptr_array_add (names, (char *) grl_problem_pin (problem, i)->name);
        plane = shape->plane;
      }
  g_ptr_array_add (names, NULL);
  place = grl_markers_add (scan->places, grl_remedy_name (outcome->kind), plane, box,
                           (const char *const *) names->pdata);
  place->note = g_strdup (outcome->cause);
  grl_scan_set_holds (scan, place, outcome->holds);
}

/* On an error, the window has no cutout. */
static Window
solve_window (const Solver *self, GrlCutoutPlan plan, GError **error)
{
  Window window = { plan.box, grl_cutout_new (self->design, &plan, error) };
  g_autoptr (GBytes) key = NULL;
  Outcome *outcome;

  if (window.cutout == NULL)
    return window;
  switch_off_stacked_pins (window.cutout);
  key = describe_surroundings (window.cutout->problem);
  outcome = g_hash_table_lookup (self->known, key);
  window.is_new = outcome == NULL;
  if (window.is_new)
    {
      outcome = solve_cluster (window.cutout, plan, self->budget);
      g_hash_table_insert (self->known, g_steal_pointer (&key), outcome);
    }
  window.outcome = outcome;
  return window;
}

/* The scan chose the window, so its edge is nobody's fault: the same nets get more room. A larger
 * window takes its place if it routes, or fails for another cause. */
static void
grow_window (const Solver *self, GrlCutoutPlan plan, Window *window)
{
  g_autoptr (GArray) nets = g_array_copy (window->cutout->nets);
  GrlBox first = plan.box, die = grl_box_union (self->design->die, first);
  gboolean goes_on = window->outcome->may_be_the_edge;

  grl_ints_make_set (nets);
  plan.free_nets = nets;
  for (int n = LEAST_GROWTH; goes_on && n <= MOST_GROWTH && !grl_box_covers (plan.box, die)
                             && !grl_budget_is_spent (self->budget);
       n *= 2)
    {
      Window larger;

      plan.box = grl_box_intersection (
          grl_box_grow (first, n * grl_design_track_pitch (self->design)), die);
      larger = solve_window (self, plan, NULL);
      if (larger.cutout == NULL)
        return;
      goes_on = larger.outcome->may_be_the_edge;
      if (larger.outcome->kind == GRL_REMEDY_UNKNOWN
          || g_strcmp0 (larger.outcome->cause, window->outcome->cause) == 0)
        grl_cutout_free (larger.cutout);
      else
        {
          grl_cutout_free (window->cutout);
          *window = (Window){ larger.box, larger.cutout, larger.outcome, window->is_new };
        }
    }
}

struct _GrlPlacedScan
{
  const GrlDesign *design;
  const GrlRules *rules;
  GrlRouterTerms *terms;
  GHashTable *failed; /* the names of the pins that fail alone */
};

GrlPlacedScan *
grl_placed_scan_new (const GrlDesign *design, const GrlRules *rules, const GPtrArray *alarms)
{
  GrlPlacedScan self = { design, rules, grl_router_terms_new (design, rules),
                         g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL) };

  for (guint i = 0; alarms != NULL && i < alarms->len; i++)
    {
      const GrlAlarm *alarm = alarms->pdata[i];

      for (guint k = 0;
           alarm->bottleneck == NULL && grl_alarm_is_refutation (alarm) && k < alarm->places->len;
           k++)
        g_hash_table_add (self.failed, g_strdup (grl_markers_at (alarm->places, k)->nets[0]));
    }
  return g_memdup2 (&self, sizeof self);
}

void
grl_placed_scan_free (GrlPlacedScan *self)
{
  grl_router_terms_free (self->terms);
  g_hash_table_unref (self->failed);
  g_free (self);
}

/* Drops the nets that have a pin there which fails alone. Returns the nets that are left, or NULL
 * if that is all of them. */
static GArray *
drop_failed_nets (const GrlPlacedScan *self, GArray *pins)
{
  g_autoptr (GArray) failed = grl_ints_new ();
  GArray *left;

  for (guint i = 0; i < pins->len && g_hash_table_size (self->failed) > 0; i++)
    {
      g_autofree char *name =
          grl_design_terminal_name (self->design, g_array_index (pins, GrlPinRef, i));

      if (g_hash_table_contains (self->failed, name))
        grl_ints_add (failed,
                      grl_design_terminal_net (self->design, g_array_index (pins, GrlPinRef, i)));
    }
  if (failed->len == 0)
    return NULL;
  left = grl_ints_new ();
  for (guint i = pins->len; i-- > 0;)
    {
      int net = grl_design_terminal_net (self->design, g_array_index (pins, GrlPinRef, i));

      if (grl_ints_contain (failed, net))
        g_array_remove_index (pins, i);
      else
        grl_ints_add (left, net);
    }
  grl_ints_make_set (left);
  return left;
}

/* Most windows need no solver. One with a pin that fails alone is unroutable, but its other nets
 * may have a trouble of their own. */
static gboolean
scan_window (GrlScan *scan, const GrlPlacedScan *placed, const Solver *solver, GrlBox box,
             GError **error)
{
  g_autoptr (GArray) pins = grl_design_list_pins_in (placed->design, box);
  g_autoptr (GArray) left = drop_failed_nets (placed, pins);
  GrlCutoutPlan plan = { box, .free_nets = left, .rules = placed->rules, .lean = TRUE };
  Window window;

  if (grl_pins_escape_together (placed->design, placed->terms, box, pins, solver->settled))
    {
      scan->n_windows[left != NULL ? GRL_VERDICT_UNROUTABLE : GRL_VERDICT_ROUTABLE]++;
      return TRUE;
    }
  if ((window = solve_window (solver, plan, error)).cutout == NULL)
    return FALSE;
  grow_window (solver, plan, &window);
  if (grl_budget_is_spent (solver->budget))
    grl_scan_leave_out (scan, box);
  else
    {
      scan->n_solved += window.is_new;
      scan->n_windows[left != NULL ? GRL_VERDICT_UNROUTABLE
                                   : grl_remedy_verdict (window.outcome->kind)]++;
      if (window.outcome->cause)
        add_place (scan, &window);
    }
  grl_cutout_free (window.cutout);
  return TRUE;
}

gboolean
grl_scan_solve_clusters (GrlScan *scan, const GrlPlacedScan *placed, const GArray *boxes,
                         const GrlBudget *budget, GError **error)
{
  g_autoptr (GHashTable) known = g_hash_table_new_full (
      g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, free_outcome);
  g_autoptr (GHashTable) settled =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  Solver solver = { placed->design, known, budget, settled };

  for (guint i = 0; i < boxes->len; i++)
    if (grl_budget_is_spent (budget))
      grl_scan_leave_out (scan, grl_boxes_at (boxes, i));
    else if (!scan_window (scan, placed, &solver, grl_boxes_at (boxes, i), error))
      return FALSE;
  scan->n_solved += (int) g_hash_table_size (settled);
  return TRUE;
}
