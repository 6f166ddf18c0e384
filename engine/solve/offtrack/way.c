/* Dijkstra's search over rectangles: the net's own metal, strips for wires, and places for vias.
 *
 * Where two of them touch is a doorway. If each doorway on a way holds a site, the grid holds that
 * way, since any two sites in a free rectangle are joined within it by a row and a column. */
#include "solve/offtrack/way.h"

#include "base/box-index.h"
#include "base/ints.h"
#include "solve/exact/points.h"
#include "solve/route/heap.h"

enum
{
  STEP_COST = 1,
  LINE_COST = 64,
  BUDGET_INTERVAL = 256
};

typedef struct
{
  GrlBox box;
  int low, high; /* its layers, which differ for a via */
  int terminal;  /* the same for all own metal that conducts together; GRL_NONE for room */
  int pin;       /* of own metal, or GRL_NONE */
  gboolean required;
  int cost, from;
} Cell;

/* The cells of one plane, made when the search first gets there. */
typedef struct
{
  GrlBoxIndex *index;
  int first;
} Plane;

typedef struct
{
  const GrlRoom *room;
  const GrlGrid *grid;
  GrlLines *lines;
  const GrlBudget *budget;
  GArray *cells; /* the net's own come first */
  int n_own;
  Plane planes[GRL_N_PLANES];
  GrlHeap open;
  GArray *near;
} Way;

static Cell *
cell_at (const Way *self, int i)
{
  return &g_array_index (self->cells, Cell, i);
}

static void
add_own_metal (Way *self)
{
  const GrlProblem *problem = self->room->problem;
  int n_pins = grl_problem_n_pins (problem), n_owners = n_pins + grl_problem_n_fixed (problem);

  for (guint i = 0; i < self->room->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->room->shapes, i);
      int layer = GRL_PLANE_LAYER (shape->plane);
      Cell cell = { grl_box_intersection (shape->box, grl_grid_area (self->grid)), layer, layer };
      const GrlPin *pin;
      int bond;

      if (shape->net != self->room->net || shape->routed || GRL_PLANE_IS_CUT (shape->plane)
          || layer > self->grid->n_layers || grl_box_is_empty (cell.box))
        continue;
      pin = shape->owner < n_pins ? grl_problem_pin (problem, shape->owner) : NULL;
      bond = pin ? pin->real.bond : grl_problem_fixed (problem, shape->owner - n_pins)->real.bond;
      cell.terminal = bond > 0 ? n_owners + bond : shape->owner;
      cell.pin = pin != NULL ? shape->owner : GRL_NONE;
      cell.required = pin == NULL || !pin->off;
      g_array_append_val (self->cells, cell);
    }
  self->n_own = (int) self->cells->len;
}

static const Plane *
get_plane (Way *self, int plane)
{
  int layer = GRL_PLANE_LAYER (plane), is_cut = GRL_PLANE_IS_CUT (plane);
  g_autoptr (GArray) boxes = NULL;

  if (self->planes[plane].index != NULL)
    return &self->planes[plane];
  boxes = grl_boxes_new ();
  for (int i = 0; i < (is_cut ? self->grid->layers[layer].n_via_shapes : 2); i++)
    {
      g_autoptr (GArray) more = is_cut ? grl_room_for_vias (self->room, layer, i)
                                       : grl_room_for_wires (self->room, layer, (GrlDirection) i);

      g_array_append_vals (boxes, more->data, more->len);
    }
  self->planes[plane] = (Plane){ grl_box_index_new (boxes), (int) self->cells->len };
  for (guint i = 0; i < boxes->len; i++)
    {
      Cell cell = { grl_boxes_at (boxes, i), layer, layer + is_cut, GRL_NONE, .cost = G_MAXINT };

      g_array_append_val (self->cells, cell);
    }
  return &self->planes[plane];
}

/* As a cell: what two that touch share, on the layers of both. */
static Cell
doorway_between (const Way *self, const Cell *a, const Cell *b)
{
  return (Cell){ grl_tech_snap_inside (self->grid->tech, grl_box_intersection (a->box, b->box)),
                 MIN (a->low, b->low), MAX (a->high, b->high) };
}

/* Finds a line through the doorway that its layers have, all of them or else `any`. */
static gboolean
find_line (const Way *self, const Cell *doorway, GrlDirection way, gboolean any, int *line)
{
  GrlBox span = grl_box_lying (doorway->box, way);

  for (int layer = doorway->low; layer <= (any ? doorway->high : doorway->low); layer++)
    {
      const GArray *lines = self->lines->at[layer][way];

      for (int i = grl_ints_rank (lines, span.y0);
           i < grl_ints_len (lines) && (*line = grl_ints_at (lines, i)) <= span.y1; i++)
        if (any || layer == doorway->high
            || grl_ints_search (self->lines->at[doorway->high][way], *line) >= 0)
          return TRUE;
    }
  return FALSE;
}

/* The doorway's sides are edges of grown shapes, and leave the most room to other nets. Its middle
 * is the furthest from the rules that the room does not know. */
static void
open_doorway (Way *self, const Cell *doorway)
{
  for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
    {
      GrlBox span = grl_box_lying (doorway->box, way);
      int choices[] = { span.y0, span.y1,
                        grl_tech_snap (self->grid->tech, grl_box_centre (span).y, GRL_LOW) };
      int line;
      gboolean is_known;

      if (find_line (self, doorway, way, FALSE, &line))
        continue;
      is_known = find_line (self, doorway, way, TRUE, &line);
      for (int layer = doorway->low; layer <= doorway->high; layer++)
        for (guint i = 0; i < G_N_ELEMENTS (choices); i++)
          grl_lines_add (self->lines, layer, way, is_known ? line : choices[i]);
    }
}

static void
reach (Way *self, int to, int cost, int from)
{
  if (cost >= cell_at (self, to)->cost)
    return;
  cell_at (self, to)->cost = cost;
  cell_at (self, to)->from = from;
  grl_heap_push (&self->open, cost, to);
}

static void
step (Way *self, int from, int to)
{
  int cost = cell_at (self, from)->cost + STEP_COST, line;
  Cell doorway;

  if (cost >= cell_at (self, to)->cost)
    return;
  doorway = doorway_between (self, cell_at (self, from), cell_at (self, to));
  if (grl_box_is_empty (doorway.box))
    return;
  for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
    cost += find_line (self, &doorway, way, FALSE, &line) ? 0 : LINE_COST;
  reach (self, to, cost, from);
}

static void
step_onto_plane (Way *self, int from, int plane)
{
  const Plane *cells;

  if (plane < GRL_METAL_PLANE (1) || plane > GRL_METAL_PLANE (self->grid->n_layers))
    return;
  cells = get_plane (self, plane);
  grl_box_index_find (cells->index, cell_at (self, from)->box, self->near);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    step (self, from, cells->first + grl_ints_at (self->near, i));
}

static void
expand (Way *self, int from)
{
  Cell cell = *cell_at (self, from);

  for (int i = 0; i < self->n_own; i++)
    if (cell.terminal == cell_at (self, i)->terminal)
      reach (self, i, cell.cost, from);
    else if (cell.terminal == GRL_NONE && cell_at (self, i)->low >= cell.low
             && cell_at (self, i)->low <= cell.high)
      step (self, from, i);
  for (int layer = cell.low; layer <= cell.high; layer++)
    step_onto_plane (self, from, GRL_METAL_PLANE (layer));
  for (int foot = cell.low - 1; foot <= cell.low && cell.low == cell.high; foot++)
    step_onto_plane (self, from, GRL_CUT_PLANE (foot));
}

static void
set_out (Way *self, int start)
{
  for (guint i = 0; i < self->cells->len; i++)
    cell_at (self, (int) i)->cost = G_MAXINT;
  self->open.len = 0;
  reach (self, start, 0, GRL_NONE);
}

/* The cheapest cell that has not been left yet, or GRL_NONE. */
static int
take_next (Way *self)
{
  while (self->open.len > 0)
    {
      int cost = grl_heap_least_cost (&self->open), next = grl_heap_pop (&self->open);

      if (next % BUDGET_INTERVAL == 0 && grl_budget_is_spent (self->budget))
        break;
      if (cost == cell_at (self, next)->cost)
        return next;
    }
  return GRL_NONE;
}

static void
open_way_to (Way *self, int end)
{
  for (const Cell *cell = cell_at (self, end); cell->from != GRL_NONE;
       cell = cell_at (self, cell->from))
    if (cell->terminal == GRL_NONE || cell_at (self, cell->from)->terminal == GRL_NONE)
      {
        Cell doorway = doorway_between (self, cell, cell_at (self, cell->from));

        open_doorway (self, &doorway);
      }
}

/* The grid says which ends of its tracks lead on: those at the die's edge do not. */
static gboolean
leads_on (const Way *self, int layer, GrlPoint end)
{
  return grl_grid_is_exit (self->grid, grl_grid_site_near (self->grid, layer, end));
}

static gboolean
is_exit (const Way *self, const Cell *cell)
{
  const GrlLayer *layer = &self->grid->layers[cell->low];
  GrlBox box = grl_box_lying (cell->box, layer->direction);
  GrlBox area = grl_box_lying (grl_tech_snap_inside (self->grid->tech, grl_grid_area (self->grid)),
                               layer->direction);
  GrlPoint low = { cell->box.x0, cell->box.y0 }, high = { cell->box.x1, cell->box.y1 };

  return cell->low == cell->high
         && ((box.x0 <= area.x0 && leads_on (self, cell->low, low))
             || (box.x1 >= area.x1 && leads_on (self, cell->low, high)));
}

static gboolean
join_all (Way *self)
{
  g_autoptr (GArray) ends = grl_ints_new ();
  gboolean must_exit = FALSE;
  int n_missing = 0;

  for (int i = 0; i < self->n_own; i++)
    if (cell_at (self, i)->required)
      {
        must_exit |= grl_problem_net (self->room->problem, self->room->net)->leaves
                     && cell_at (self, i)->pin != GRL_NONE;
        if (n_missing++ == 0)
          set_out (self, i);
      }
  while (n_missing > 0 || must_exit)
    {
      int next = take_next (self);
      gboolean exits;

      if (next == GRL_NONE)
        return FALSE;
      exits = must_exit && is_exit (self, cell_at (self, next));
      if (exits || cell_at (self, next)->required)
        grl_ints_add (ends, next);
      must_exit &= !exits;
      n_missing -= cell_at (self, next)->required;
      expand (self, next);
    }
  for (int i = 0; i < grl_ints_len (ends); i++)
    open_way_to (self, grl_ints_at (ends, i));
  return TRUE;
}

static gboolean
leave_pin (Way *self, int start)
{
  set_out (self, start);
  for (int next; (next = take_next (self)) != GRL_NONE; expand (self, next))
    if (!self->grid->layers[cell_at (self, next)->high].pins_only)
      {
        open_way_to (self, next);
        return TRUE;
      }
  return FALSE;
}

static gboolean
leave_each_pin (Way *self)
{
  gboolean all = TRUE;

  for (int i = 0; i < self->n_own; i++)
    if (cell_at (self, i)->required && cell_at (self, i)->pin != GRL_NONE
        && (i == 0 || cell_at (self, i - 1)->pin != cell_at (self, i)->pin))
      all &= leave_pin (self, i);
  return all;
}

gboolean
grl_way_add_lines (const GrlRoom *room, GrlQuestion question, GrlLines *lines,
                   const GrlBudget *budget)
{
  g_autoptr (GArray) cells = g_array_new (FALSE, FALSE, sizeof (Cell));
  g_autoptr (GArray) near = grl_ints_new ();
  Way self = { room, room->problem->grid, lines, budget, cells, .near = near };
  gboolean found;

  add_own_metal (&self);
  found = question == GRL_QUESTION_WHOLE ? join_all (&self) : leave_each_pin (&self);
  for (int plane = 0; plane < GRL_N_PLANES; plane++)
    g_clear_pointer (&self.planes[plane].index, grl_box_index_free);
  g_free (self.open.keys);
  return found;
}
