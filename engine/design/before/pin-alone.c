/* Nearly every pin is settled by an escape that another instance of its cell had, if nothing new
 * lies near that. Only what has no escape at all comes before the solver. */
#include "design/before/pin-alone.h"

#include "base/ints.h"
#include "base/parallel.h"
#include "design/before/neighbours.h"
#include "design/window/cutout.h"
#include "model/design/source.h"

#include <glib/gi18n-lib.h>

enum
{
  LARGEST_SMALL_CELL = 40, /* tracks, up and down */
  LONGEST_SMALL_CELL = 200,
  TRACKS_PAST_A_CELL = 1,
  TRACKS_PAST_A_PIN = 12,
  MOST_PRECEDENTS = 48,
  MOST_ZONES = 6,
  MOST_NEIGHBOURS = 8,
  IO_PINS_A_TASK = 256
};

gboolean
grl_design_pin_needs_access (const GrlDesign *design, GrlPinRef pin)
{
  int net = grl_design_terminal_net (design, pin);

  return net != GRL_NONE && grl_design_net_needs_routing (grl_design_net (design, net));
}

gboolean
grl_component_is_small (const GrlDesign *design, int component)
{
  const GrlMacro *macro =
      component != GRL_NONE ? grl_design_component (design, component)->macro : NULL;
  int pitch = grl_design_track_pitch (design);

  return macro != NULL && macro->height / LARGEST_SMALL_CELL <= pitch
         && macro->width / LONGEST_SMALL_CELL <= pitch
         && g_ascii_strncasecmp (macro->class, "BLOCK", strlen ("BLOCK")) != 0
         && g_ascii_strncasecmp (macro->class, "PAD", strlen ("PAD")) != 0;
}

gboolean
grl_shape_is_off_die (const GrlDesign *design, const GrlShape *shape)
{
  return shape->kind == GRL_SHAPE_BLOCKAGE && grl_design_is_outside_die (design, shape->item);
}

GrlBox
grl_design_find_die_near (const GrlDesign *design, GrlBox box)
{
  g_autoptr (GArray) parts = grl_boxes_new ();
  GrlBox best = design->die;

  grl_boxes_add (parts, design->die);
  for (guint i = 0;
       i < design->sources->len && grl_design_source (design, i)->kind == GRL_SOURCE_OUTSIDE; i++)
    for (int k = 0; k < grl_design_source (design, i)->n_items; k++)
      grl_boxes_subtract (
          parts, grl_shapes_at (design->loose, grl_design_source (design, i)->first + k)->box);
  for (guint i = 0; i < parts->len; i++)
    if (i == 0
        || grl_box_manhattan_gap (box, grl_boxes_at (parts, i)) < grl_box_manhattan_gap (box, best))
      best = grl_boxes_at (parts, i);
  return best;
}

void
grl_design_drop_movable_shapes (const GrlDesign *design, GArray *shapes, guint first)
{
  guint n_kept = first;

  for (guint i = first; i < shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, (int) i);

      if (shape->kind == GRL_SHAPE_WIRE
          || (shape->kind == GRL_SHAPE_SPECIAL && shape->net != GRL_NONE
              && grl_design_net_needs_routing (grl_design_net (design, shape->net))))
        continue;
      shape->routed = FALSE;
      *grl_shapes_at (shapes, (int) n_kept++) = *shape;
    }
  g_array_set_size (shapes, n_kept);
}

void
grl_design_find_fixed_shapes (const GrlDesign *design, GrlBox box, int top, GArray *shapes)
{
  guint first = shapes->len;

  grl_design_find_shapes (design, box,
                          grl_planes_between (GRL_METAL_PLANE (1), GRL_METAL_PLANE (top)),
                          G_MAXUINT, shapes);
  grl_design_drop_movable_shapes (design, shapes, first);
}

static int
compare_shapes (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (GrlShape));
}

GBytes *
grl_describe_surroundings (const GrlDesign *design, GArray *shapes, GrlBox box, int top)
{
  GrlBox die = grl_box_move (grl_box_intersection (box, design->die), -box.x0, -box.y0);
  GArray *key = g_array_append_vals (grl_ints_new (), &die, sizeof die / sizeof (int));
  gsize size;

  for (int i = 0; i < (int) shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);

      shape->owner = grl_box_breadth (shape->box);
      shape->box = grl_box_move (grl_box_intersection (shape->box, box), -box.x0, -box.y0);
    }
  g_array_sort (shapes, compare_shapes);
  g_array_append_vals (key, shapes->data, shapes->len * (sizeof (GrlShape) / sizeof (int)));
  for (int layer = design->tech->router.bottom == 1 ? 1 : 2; layer <= top; layer++)
    {
      GrlDirection way = design->tech->layers[layer].direction;
      GrlBox across = way == GRL_HORIZONTAL ? box : grl_box_transpose (box);
      int first = grl_ints_len (key);

      grl_tech_list_tracks (design->tech, layer, way, across.y0, across.y1, key);
      for (int i = first; i < grl_ints_len (key); i++)
        grl_ints_data (key)[i] -= across.y0;
      grl_ints_add (key, GRL_NONE);
    }
  size = key->len * sizeof (int);
  return g_bytes_new_take (g_array_free (key, FALSE), size);
}

static int
top_for (const GrlRouterTerms *terms, int pin_layer)
{
  return MIN (MAX (pin_layer + 2, terms->bottom + 1), terms->top);
}

static GrlBox
goal_of_cell (const GrlDesign *design, int component)
{
  return grl_box_grow (grl_component_outline (grl_design_component (design, component)),
                       TRACKS_PAST_A_CELL * grl_design_track_pitch (design));
}

void
grl_pin_site_init (GrlPinSite *self, const GrlDesign *design, const GrlRouterTerms *terms,
                   GrlPinRef pin)
{
  GrlBox goal, box;
  int top;

  *self = (GrlPinSite){
    design, terms, pin, grl_design_terminal_net (design, pin), grl_shapes_new (), grl_shapes_new ()
  };
  grl_design_add_terminal_shapes (design, pin, self->own);
  for (int i = 0; i < (int) self->own->len; i++)
    {
      int plane = grl_shapes_at (self->own, i)->plane, layer = GRL_PLANE_LAYER (plane);

      if (layer == 0 || GRL_PLANE_IS_CUT (plane))
        continue;
      self->low = self->low == 0 ? layer : MIN (self->low, layer);
      self->high = MAX (self->high, layer);
    }
  if (self->high == 0)
    return;
  box = grl_shapes_bounds (self->own);
  goal = grl_component_is_small (design, pin.component)
             ? grl_box_union (goal_of_cell (design, pin.component), box)
             : grl_box_grow (box, TRACKS_PAST_A_PIN * grl_design_track_pitch (design));
  self->query = (GrlEscapeQuery){ self->own, self->near, goal, grl_box_union (design->die, box),
                                  top_for (terms, self->high) };
  top = MAX (self->query.top, self->high);
  grl_design_find_fixed_shapes (design, grl_box_grow (goal, grl_router_terms_margin (terms, top)),
                                top, self->near);
}

void
grl_pin_site_clear (GrlPinSite *self)
{
  g_clear_pointer (&self->own, g_array_unref);
  g_clear_pointer (&self->near, g_array_unref);
}

gboolean
grl_judge_pin_alone (const GrlPinSite *site, GHashTable *known, GrlPinHit *hit, GrlEscape *escape,
                     const GrlBudget *budget)
{
  GrlVerdict verdict;

  escape->n_shapes = 0;
  if (!grl_pin_site_look (site, hit) || grl_find_escape (site->terms, &site->query, escape))
    return hit->kind != GRL_N_ALARMS;
  escape->n_shapes = 0;
  verdict = grl_pin_site_solve (site, known, hit, budget);
  if (verdict == GRL_VERDICT_UNROUTABLE)
    grl_pin_site_blame (site, hit);
  else if (verdict == GRL_VERDICT_UNKNOWN)
    hit->kind = GRL_ALARM_UNDECIDED;
  return verdict != GRL_VERDICT_ROUTABLE;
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
  GHashTable *known;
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
  if (grl_judge_pin_alone (&site, self->known, &hit, &escape, self->budget))
    g_array_append_val (self->hits, hit);
  else if (kept != NULL && escape.n_shapes > 0 && kept->len < MOST_PRECEDENTS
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
  self->seen =
      grl_box_grow (grl_box_union (goal_of_cell (self->design, index), pins), self->margin);
  self->has_all_others = FALSE;
  if (grl_neighbours_find (self->neighbours, self->seen, index, pins, self->others)
      || self->top > top_for (self->terms, 2))
    find_all_others (self);
  return cell->at.x % self->terms->tech->grid != 0 || cell->at.y % self->terms->tech->grid != 0
         || has_other_among (self, pins, self->planes);
}

static void
judge_cell (Judge *self, int index, gboolean is_small)
{
  const GrlComponent *cell = grl_design_component (self->design, index);
  gboolean afresh = !is_small || grl_box_is_empty (self->pins) || is_disturbed (self, index);

  for (int i = 0; i < (int) cell->macro->pins->len; i++)
    {
      GArray **kept = (GArray **) &self->escapes->pdata[i * GRL_N_ORIENTS + cell->orient];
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
  self->top = MAX (top_for (self->terms, high), high);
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
  g_autoptr (GHashTable) known = grl_pin_verdicts_new ();
  Judge self = { work->design, work->terms, budget,
                 task->hits,   known,       .neighbours = work->neighbours };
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
  g_autoptr (GrlNeighbours) neighbours = grl_neighbours_new (design, top_for (terms, 2));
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
