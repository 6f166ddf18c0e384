/* Nearly every pin is settled by an escape that another instance of its cell had, if nothing new
 * lies near that. Only what has no escape at all comes before the solver. */
#include "design/before/pin-alone.h"

#include "base/ints.h"
#include "base/parallel.h"
#include "design/before/neighbours.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_PRECEDENTS = 48,
  MOST_ZONES = 6,
  MOST_NEIGHBOURS = 8,
  IO_PINS_A_TASK = 256
};

gboolean
grl_judge_pin_alone (const GrlPinSite *site, GrlPinSolver *solver, GrlPinHit *hit,
                     GrlEscape *escape, const GrlBudget *budget)
{
  GrlEscapeQuery usual = site->query;
  GrlVerdict verdict = GRL_VERDICT_ROUTABLE;

  usual.rule = NULL;
  escape->n_shapes = 0;
  if (!grl_pin_site_look (site, hit) || grl_find_escape (site->terms, &site->query, escape))
    return hit->kind != GRL_N_ALARMS;
  if (site->query.rule == NULL || !grl_find_escape (site->terms, &usual, escape))
    verdict = solver != NULL ? grl_pin_site_solve (site, solver, hit, budget) : GRL_VERDICT_UNKNOWN;
  escape->n_shapes = 0;
  if (verdict == GRL_VERDICT_UNROUTABLE)
    grl_pin_site_blame (site, hit);
  else if (verdict == GRL_VERDICT_UNKNOWN)
    grl_pin_site_leave_undecided (site, hit);
  else if (site->query.rule != NULL)
    grl_pin_site_blame_rule (site, hit);
  return hit->kind != GRL_N_ALARMS;
}

/* The instances of one cell, or some IO pins. */
typedef struct
{
  GArray *components; /* NULL for IO pins */
  int first_io_pin;
  GArray *hits;
} Task;

typedef struct
{
  const GrlDesign *design;
  const GrlRouterTerms *terms;
  GArray *tasks;
  const GrlNeighbours *neighbours;
} Work;

typedef struct
{
  const GrlDesign *design;
  const GrlRouterTerms *terms;
  const GrlBudget *budget;
  GArray *hits;
  GrlPinSolver *solver;
  GPtrArray *escapes;      /* by pin and orientation: of Precedent; or NULL */
  GArray *others;          /* the shapes round the instance at hand that are not its own */
  gboolean has_all_others; /* those of the other cells on the first layer too */

  const GrlNeighbours *neighbours;
  GrlBox pins;         /* around the signal pins of the cell at hand, in its own coordinates */
  GrlPlaneMask planes; /* that they lie on */
  int top, margin;     /* of their escapes */
  GrlBox seen;         /* round the instance */
  int instance;
} Judge;

/* The slow way, which only an escape with metal of its own on the first layer needs. */
static void
find_all_others (Judge *self)
{
  if (self->has_all_others)
    return;
  self->has_all_others = TRUE;
  grl_design_find_fixed_shapes (self->design, self->seen, self->top,
                                g_array_set_size (self->others, 0));
  for (int i = (int) self->others->len; i-- > 0;)
    if (grl_shapes_at (self->others, i)->owner == self->instance
        && grl_shapes_at (self->others, i)->kind <= GRL_SHAPE_OBSTRUCTION)
      g_array_remove_index_fast (self->others, i);
}

typedef struct
{
  GrlBox box;
  int plane, spacing, breadth; /* of the shape that it is a part of */
} Piece;

/* An escape that the checker has passed, from the corner of its cell. */
typedef struct
{
  guint64 on_track;
  int tracks[GRL_MAX_LAYERS + 1];
  int n_zones, n_neighbours;
  Piece zones[MOST_ZONES];           /* within the reach of a rule from its metal */
  Piece neighbours[MOST_NEIGHBOURS]; /* what lay in those, of other shapes than the cell's */
} Precedent;

static Piece
find_part_in (const GrlShape *other, const Piece *zone, GrlPoint at)
{
  return (Piece){ grl_box_intersection (grl_box_move (other->box, -at.x, -at.y), zone->box),
                  other->plane, other->spacing, grl_box_breadth (other->box) };
}

static gboolean
is_known (const Precedent *self, const Piece *part)
{
  for (int i = 0; i < self->n_neighbours; i++)
    if (memcmp (&self->neighbours[i], part, sizeof *part) == 0)
      return TRUE;
  return FALSE;
}

/* It holds here too if it lies on tracks, and has no neighbour that it did not have then. */
static gboolean
holds_here (Judge *self, const Precedent *precedent, GrlPoint at)
{
  const GrlTech *tech = self->terms->tech;

  for (int layer = 1; precedent->on_track >> layer != 0; layer++)
    {
      GrlDirection way = tech->layers[layer].direction;

      if (precedent->on_track >> layer & 1
          && !grl_tech_is_on_track (
              tech, layer, way, precedent->tracks[layer] + (way == GRL_HORIZONTAL ? at.y : at.x)))
        return FALSE;
    }
  for (const Piece *zone = precedent->zones; zone < precedent->zones + precedent->n_zones; zone++)
    {
      GrlBox box = grl_box_move (zone->box, at.x, at.y);

      if (!grl_box_covers (self->design->die, box))
        return FALSE;
      if (zone->plane == GRL_METAL_PLANE (1))
        find_all_others (self);
      for (int k = 0; k < (int) self->others->len; k++)
        {
          const GrlShape *other = grl_shapes_at (self->others, k);
          Piece part;

          if (other->plane != zone->plane
              || !grl_box_overlaps (grl_box_grow (other->box, MAX (other->spacing, 0)), box))
            continue;
          part = find_part_in (other, zone, at);
          if (!is_known (precedent, &part))
            return FALSE;
        }
    }
  return TRUE;
}

/* FALSE if it is too intricate to keep. */
static gboolean
make_precedent (Judge *self, const GrlEscape *escape, GrlPoint at, Precedent *made)
{
  *made = (Precedent){ escape->on_track };
  for (int layer = 1; escape->on_track >> layer != 0; layer++)
    made->tracks[layer] =
        escape->tracks[layer]
        - (self->terms->tech->layers[layer].direction == GRL_HORIZONTAL ? at.y : at.x);
  for (const GrlShape *shape = escape->shapes; shape < escape->shapes + escape->n_shapes; shape++)
    {
      GrlBox zone = grl_box_grow (grl_box_move (shape->box, -at.x, -at.y),
                                  MAX (self->terms->planes[shape->plane].wide_reach, 1));
      int i = 0;

      if (escape->hidden & GRL_PLANE_BIT (shape->plane))
        continue;
      if (shape->plane == GRL_METAL_PLANE (1))
        find_all_others (self);
      if (!grl_box_covers (self->seen, grl_box_move (zone, at.x, at.y)))
        return FALSE;
      while (i < made->n_zones && made->zones[i].plane != shape->plane)
        i++;
      if (i == MOST_ZONES)
        return FALSE;
      made->zones[i] = (Piece){ i < made->n_zones ? grl_box_union (made->zones[i].box, zone) : zone,
                                shape->plane };
      made->n_zones = MAX (made->n_zones, i + 1);
    }
  for (const Piece *zone = made->zones; zone < made->zones + made->n_zones; zone++)
    for (int k = 0; k < (int) self->others->len; k++)
      {
        Piece part = find_part_in (grl_shapes_at (self->others, k), zone, at);

        if (part.plane != zone->plane || grl_box_is_empty (part.box) || is_known (made, &part))
          continue;
        if (made->n_neighbours == MOST_NEIGHBOURS)
          return FALSE;
        made->neighbours[made->n_neighbours++] = part;
      }
  return TRUE;
}

static void
judge_afresh (Judge *self, GrlPinRef pin, GArray *kept)
{
  g_auto (GrlPinSite) site = { 0 };
  Precedent precedent;
  GrlPinHit hit;
  GrlEscape escape;

  grl_pin_site_init (&site, self->design, self->terms, pin);
  if (grl_judge_pin_alone (&site, self->solver, &hit, &escape, self->budget)
      || escape.n_shapes == 0)
    g_array_append_val (self->hits, hit);
  else if (kept != NULL && kept->len < MOST_PRECEDENTS
           && make_precedent (self, &escape, grl_design_component (self->design, pin.component)->at,
                              &precedent))
    g_array_append_val (kept, precedent);
}

static gboolean
has_other_among (const Judge *self, GrlBox pins, GrlPlaneMask planes)
{
  for (int i = 0; i < (int) self->others->len; i++)
    if (planes & GRL_PLANE_BIT (grl_shapes_at (self->others, i)->plane)
        && grl_box_touches (grl_shapes_at (self->others, i)->box, pins))
      return TRUE;
  return FALSE;
}

/* Lists the other shapes round a cell. Returns whether one lies among its signal pins, or the cell
 * is off the manufacturing grid. */
static gboolean
is_disturbed (Judge *self, int index)
{
  const GrlComponent *cell = grl_design_component (self->design, index);
  GrlBox pins = grl_macro_place (cell->macro, self->pins, cell->at, cell->orient);

  self->instance = index;
  self->seen = grl_box_grow (grl_box_union (grl_component_escape_goal (self->design, index), pins),
                             self->margin);
  self->has_all_others = FALSE;
  if (grl_neighbours_find (self->neighbours, self->seen, index, pins, self->others)
      || self->top > grl_router_terms_top_for (self->terms, 2))
    find_all_others (self);
  return cell->at.x % self->terms->tech->grid != 0 || cell->at.y % self->terms->tech->grid != 0
         || has_other_among (self, pins, self->planes);
}

static gboolean
has_rule (const GrlDesign *design, GrlPinRef pin)
{
  int net = design->rules->len > 0 ? grl_design_terminal_net (design, pin) : GRL_NONE;

  return net != GRL_NONE && grl_design_net (design, net)->rule != NULL;
}

static void
judge_cell (Judge *self, int index, gboolean is_small)
{
  const GrlComponent *cell = grl_design_component (self->design, index);
  gboolean is_unusual = !is_small || grl_box_is_empty (self->pins) || is_disturbed (self, index);

  for (int i = 0; i < (int) cell->macro->pins->len; i++)
    {
      GArray **kept = (GArray **) &self->escapes->pdata[i * GRL_N_ORIENTS + cell->orient];
      gboolean afresh = is_unusual || has_rule (self->design, (GrlPinRef){ index, i });
      guint k = 0;

      if (*kept == NULL)
        *kept = g_array_new (FALSE, FALSE, sizeof (Precedent));
      while (!afresh && k < (*kept)->len
             && !holds_here (self, &g_array_index (*kept, Precedent, k), cell->at))
        k++;
      if ((afresh || k == (*kept)->len)
          && grl_design_pin_needs_access (self->design, (GrlPinRef){ index, i })
          && !grl_budget_is_spent (self->budget))
        judge_afresh (self, (GrlPinRef){ index, i }, afresh ? NULL : *kept);
    }
}

static void
free_array (gpointer array)
{
  if (array != NULL)
    g_array_unref (array);
}

static void
judge_instances (Judge *self, const GArray *components)
{
  const GrlMacro *macro = grl_design_component (self->design, grl_ints_at (components, 0))->macro;
  g_autoptr (GPtrArray) escapes = self->escapes = g_ptr_array_new_with_free_func (free_array);
  g_autoptr (GArray) others = self->others = grl_shapes_new ();
  gboolean is_small = grl_component_is_small (self->design, grl_ints_at (components, 0));
  int high = 1;

  self->pins = GRL_BOX_EMPTY;
  g_ptr_array_set_size (escapes, (int) macro->pins->len * GRL_N_ORIENTS);
  for (int i = 0; i < (int) macro->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (macro->shapes, i);

      if (shape->kind != GRL_SHAPE_PIN || grl_macro_pin (macro, shape->item)->supply)
        continue;
      self->pins = grl_box_union (self->pins, shape->box);
      self->planes |= GRL_PLANE_BIT (shape->plane);
      high = MAX (high, GRL_PLANE_LAYER (shape->plane));
    }
  self->top = MAX (grl_router_terms_top_for (self->terms, high), high);
  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (self->top); plane++)
    self->margin =
        MAX (self->margin, self->terms->planes[plane].wide_reach
                               + self->terms->tech->layers[GRL_PLANE_LAYER (plane)].width);
  for (int i = 0; i < grl_ints_len (components); i++)
    judge_cell (self, grl_ints_at (components, i), is_small);
}

/* Cells that lie near each other have their neighbours near each other in memory. */
static int
compare_places (gconstpointer left, gconstpointer right, gpointer design)
{
  GrlPoint a = grl_design_component (design, *(const int *) left)->at,
           b = grl_design_component (design, *(const int *) right)->at;

  return a.y != b.y ? a.y - b.y : a.x - b.x;
}

static void
run_task (guint number, gpointer data, const GrlBudget *budget)
{
  const Work *work = data;
  const Task *task = &g_array_index (work->tasks, Task, number);
  g_autoptr (GrlPinSolver) solver = grl_pin_solver_new ();
  Judge self = { work->design, work->terms, budget,
                 task->hits,   solver,      .neighbours = work->neighbours };
  int end = MIN (task->first_io_pin + IO_PINS_A_TASK, (int) work->design->io_pins->len);

  if (task->components != NULL)
    {
      g_array_sort_with_data (task->components, compare_places, (gpointer) work->design);
      judge_instances (&self, task->components);
    }
  for (int i = task->first_io_pin; task->components == NULL && i < end; i++)
    if (grl_design_pin_needs_access (work->design, (GrlPinRef){ GRL_NONE, i })
        && !grl_budget_is_spent (budget))
      judge_afresh (&self, (GrlPinRef){ GRL_NONE, i }, NULL);
}

static void
add_task (GArray *tasks, GArray *components, int first_io_pin)
{
  Task task = { components, first_io_pin, g_array_new (FALSE, FALSE, sizeof (GrlPinHit)) };

  g_array_append_val (tasks, task);
}

GArray *
grl_design_judge_pins (const GrlDesign *design, const GrlRouterTerms *terms,
                       const GrlBudget *budget)
{
  g_autoptr (GHashTable) by_macro = g_hash_table_new_full (NULL, NULL, NULL, free_array);
  g_autoptr (GArray) tasks = g_array_new (FALSE, FALSE, sizeof (Task));
  g_autoptr (GrlNeighbours) neighbours =
      grl_neighbours_new (design, grl_router_terms_top_for (terms, 2));
  GArray *hits = g_array_new (FALSE, FALSE, sizeof (GrlPinHit));

  for (int i = 0; i < (int) design->components->len; i++)
    {
      const GrlComponent *cell = grl_design_component (design, i);
      GArray *alike = g_hash_table_lookup (by_macro, cell->macro);

      if (!cell->placed || cell->macro == NULL)
        continue;
      if (alike == NULL)
        {
          g_hash_table_insert (by_macro, (gpointer) cell->macro, alike = grl_ints_new ());
          add_task (tasks, alike, 0);
        }
      grl_ints_add (alike, i);
    }
  for (int i = 0; i < (int) design->io_pins->len; i += IO_PINS_A_TASK)
    add_task (tasks, NULL, i);
  grl_for_each (tasks->len, run_task, &(Work){ design, terms, tasks, neighbours },
                _ ("Checking each pin"), budget);
  for (guint i = 0; i < tasks->len; i++)
    {
      g_autoptr (GArray) found = g_array_index (tasks, Task, i).hits;

      g_array_append_vals (hits, found->data, found->len);
    }
  return hits;
}

typedef struct
{
  const GrlDesign *design;
  GHashTable *tasks; /* by macro: its first instance */
} Order;

/* That of grl_design_judge_pins. */
static int
compare_hits (gconstpointer left, gconstpointer right, gpointer data)
{
  const Order *order = data;
  GrlPinRef a = ((const GrlPinHit *) left)->pin, b = ((const GrlPinHit *) right)->pin;
  int by;

  if (a.component == b.component)
    return a.pin - b.pin;
  if (a.component == GRL_NONE || b.component == GRL_NONE)
    return a.component == GRL_NONE ? 1 : -1;
  by = GPOINTER_TO_INT (g_hash_table_lookup (
           order->tasks, grl_design_component (order->design, a.component)->macro))
       - GPOINTER_TO_INT (g_hash_table_lookup (
           order->tasks, grl_design_component (order->design, b.component)->macro));
  by = by != 0 ? by : compare_places (&a.component, &b.component, (gpointer) order->design);
  return by != 0 ? by : a.component - b.component;
}

GArray *
grl_design_rejudge_pins (const GrlDesign *design, const GrlRouterTerms *terms, const GArray *kept,
                         const GArray *pins, const GrlBudget *budget)
{
  g_autoptr (GHashTable) tasks = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) solvers =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) grl_pin_solver_free);
  Judge self = { design, terms, budget, g_array_copy ((GArray *) kept) };

  for (guint i = 0; i < pins->len && !grl_budget_is_spent (budget); i++)
    {
      GrlPinRef pin = g_array_index (pins, GrlPinRef, i);
      const GrlMacro *kind =
          pin.component != GRL_NONE ? grl_design_component (design, pin.component)->macro : NULL;

      if ((self.solver = g_hash_table_lookup (solvers, kind)) == NULL)
        g_hash_table_insert (solvers, (gpointer) kind, self.solver = grl_pin_solver_new ());
      judge_afresh (&self, pin, NULL);
    }
  for (int i = (int) design->components->len; self.hits->len > 1 && i-- > 0;)
    if (grl_design_component (design, i)->placed)
      g_hash_table_insert (tasks, (gpointer) grl_design_component (design, i)->macro,
                           GINT_TO_POINTER (i));
  g_array_sort_with_data (self.hits, compare_hits, &(Order){ design, tasks });
  return self.hits;
}
