/* Fills a window's problem with the nets, pins, ports, obstacles and cells. */
#include "design/window/cutting.h"

#include "base/search/sort.h"
#include "check/lef/pieces.h"
#include "model/design/edit.h"
#include "model/design/names.h"
#include "model/tech/old-wiring.h"

typedef struct
{
  const GrlCutting *cutting;
  GrlCutout *window;
  GrlProblem *problem;
  GArray *in_the_way; /* of GrlShape: what is to become obstacles */
  GArray *pin, *port; /* shapes: room to work in */
  int n_bonds;
  GArray *unwired_pins; /* of free nets, as a set of pin_number */
  GHashTable *cells;    /* from a component to its cell */
} Filling;

static int
pin_number (const GrlDesign *design, int component, int pin)
{
  return grl_design_component (design, component)->first_pin + pin;
}

/* The pins of cells that are to be joined here, and have no wiring left. */
static GArray *
list_unwired_pins (const GrlCutting *cutting)
{
  GArray *pins = grl_ints_new ();

  for (guint net = 0; net < cutting->nets->len; net++)
    {
      const GrlFreeNet *free = grl_cutting_net (cutting, net);
      g_autofree guint8 *has_wiring = g_new0 (guint8, free->shapes->len);

      for (guint i = 0; i < free->shapes->len; i++)
        has_wiring[grl_ints_at (free->pieces, i)] |=
            grl_shapes_at (free->shapes, i)->kind != GRL_SHAPE_PIN;
      for (guint i = 0; i < free->shapes->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (free->shapes, i);
          int piece = grl_ints_at (free->pieces, i);

          if (!has_wiring[piece] && free->required[piece] && shape->owner != GRL_NONE)
            grl_ints_add (pins, pin_number (cutting->design, shape->owner, shape->item));
        }
    }
  grl_ints_make_set (pins);
  return pins;
}

/* Whether the pin has lost all its wiring, so that it may be put elsewhere. */
static gboolean
is_loose (const Filling *self, GrlPinRef pin)
{
  const GrlDesign *design = self->cutting->design;
  int net = grl_design_terminal_net (design, pin);

  return net == GRL_NONE || !grl_design_net_needs_routing (grl_design_net (design, net))
         || grl_design_net (design, net)->wiring->len == 0
         || grl_ints_search (self->unwired_pins, pin_number (design, pin.component, pin.pin)) >= 0;
}

static gboolean
is_unwired (const Filling *self, int index)
{
  gboolean can = TRUE;

  for (guint i = 0;
       can && i < grl_design_component (self->cutting->design, index)->macro->pins->len; i++)
    can = is_loose (self, (GrlPinRef){ index, (int) i });
  return can;
}

static gboolean
can_move (const Filling *self, int index)
{
  return grl_ints_search (self->cutting->whole_cells, index) >= 0 && is_unwired (self, index);
}

/* The window knows a macro only as far as its margin, of which a move may use up one pitch. */
static int
play_of (const Filling *self, int index)
{
  const GrlMacro *macro = grl_design_component (self->cutting->design, index)->macro;

  return macro->site_width == 0 || g_ascii_strcasecmp (macro->class, "BLOCK") == 0
             ? grl_tech_pitch (self->cutting->tech, self->cutting->top)
             : 0;
}

/* The problem's cell for a component, added on first use. */
static int
cell_of (Filling *self, int index)
{
  const GrlComponent *component;
  GrlBox outline;

  if (index == GRL_NONE)
    return GRL_NONE;
  if (g_hash_table_contains (self->cells, GINT_TO_POINTER (index)))
    return GPOINTER_TO_INT (g_hash_table_lookup (self->cells, GINT_TO_POINTER (index)));
  g_hash_table_insert (self->cells, GINT_TO_POINTER (index),
                       GINT_TO_POINTER (grl_problem_n_cells (self->problem)));
  component = grl_design_component (self->cutting->design, index);
  outline = grl_component_outline (component);
  grl_ints_add (self->window->components, index);
  return grl_problem_add_cell (
      self->problem, (GrlCell){ .name = grl_problem_keep (self->problem, component->name),
                                .type = grl_problem_keep (self->problem, component->macro->name),
                                .instance = grl_problem_keep (self->problem, component->name),
                                .orientation = grl_problem_keep (
                                    self->problem, grl_orient_name (component->orient)),
                                .extent = grl_grid_extent_near (self->problem->grid, outline),
                                .outline = outline,
                                .step = can_move (self, index) ? component->macro->site_width : 0,
                                .play = play_of (self, index) });
}

static gboolean
is_near (const Filling *self, const GrlShape *shape)
{
  return shape->plane >= GRL_METAL_PLANE (1) && shape->plane <= GRL_METAL_PLANE (self->cutting->top)
         && (grl_box_touches (grl_box_grow (shape->box, MAX (shape->spacing, 0)),
                              self->cutting->near[shape->plane])
             || (shape->kind == GRL_SHAPE_PIN
                 && grl_ints_search (self->cutting->whole_cells, shape->owner) >= 0));
}

/* Long shapes are cut short, but not so short that a rule could tell. */
static GrlReal
keep (Filling *self, GArray *shapes, int bond)
{
  int cell = GRL_NONE;

  for (guint i = 0; i < shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);
      gboolean of_cell = shape->kind == GRL_SHAPE_PIN || shape->kind == GRL_SHAPE_OBSTRUCTION;

      if (!of_cell)
        shape->box = grl_box_intersection (shape->box, self->cutting->seen[shape->plane]);
      else
        cell = cell_of (self, shape->owner);
      shape->owner = shape->item = GRL_NONE;
      shape->routed = FALSE;
    }
  return grl_problem_keep_real (self->problem, shapes, cell, bond);
}

static void
add_pin (Filling *self, int net, GArray *shapes, gboolean required, int bond)
{
  const GrlDesign *design = self->cutting->design;
  GrlPinRef ref = { grl_shapes_at (shapes, 0)->owner, grl_shapes_at (shapes, 0)->item };
  g_autofree char *name = grl_design_terminal_name (design, ref);
  GrlPin pin = { .name = grl_problem_keep (self->problem, name), .net = net, .off = !required };

  pin.cell = cell_of (self, ref.component);
  pin.run = grl_grid_run_of_shapes (self->problem->grid, shapes);
  pin.real = keep (self, shapes, bond);
  grl_problem_add_pin (self->problem, pin);
}

/* A piece is its pins in the window, and one port for all the rest of it. Its first shape is
 * `start`, and `next` leads from each to the next. */
static void
add_piece (Filling *self, const GrlFreeNet *free, int net, guint start, const guint *next)
{
  int piece = grl_ints_at (free->pieces, start);
  GArray *shapes = self->pin, *rest = g_array_set_size (self->port, 0);
  int bond = ++self->n_bonds;
  gboolean has_wiring = FALSE;

  for (guint first = start, end; first < free->shapes->len; first = next[end - 1])
    {
      const GrlShape *head = grl_shapes_at (free->shapes, first);

      end = first + 1;
      while (end < free->shapes->len
             && grl_shapes_are_one_pin (head, grl_shapes_at (free->shapes, end)))
        end++;
      g_array_set_size (shapes, 0);
      for (guint i = first; i < end; i++)
        if (is_near (self, grl_shapes_at (free->shapes, i)))
          grl_shapes_add (shapes, *grl_shapes_at (free->shapes, i));
      has_wiring |= head->kind != GRL_SHAPE_PIN;
      if (head->kind == GRL_SHAPE_PIN && shapes->len > 0)
        add_pin (self, net, shapes, free->required[piece], bond);
      else
        g_array_append_vals (free->required[piece] ? rest : self->in_the_way, shapes->data,
                             shapes->len);
    }
  if (has_wiring && rest->len > 0)
    {
      GrlFixed port = { grl_problem_net (self->problem, net)->name, net, FALSE,
                        grl_grid_run_of_shapes (self->problem->grid, rest) };

      port.real = keep (self, rest, bond);
      grl_problem_add_fixed (self->problem, port);
    }
}

static void
add_old_routing (Filling *self, const GrlFreeNet *free, int net)
{
  const GrlGrid *grid = self->problem->grid;

  for (guint i = 0; i < free->freed->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (free->freed, i);
      gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
      int layer = is_via ? grl_tech_via (grid->tech, segment->via)->layer
                         : GRL_PLANE_LAYER (segment->plane);
      GrlSite from = grl_grid_site_near (grid, layer, segment->from);

      if (!is_via)
        grl_routing_add_wire (
            self->window->old, net,
            grl_run_between (from, grl_grid_site_near (grid, layer, segment->to)));
      for (int shape = 0; is_via && shape < grid->layers[layer].n_via_shapes; shape++)
        if (grid->layers[layer].vias[shape].type == segment->via)
          grl_routing_add_via (self->window->old, net, from, shape);
    }
}

static void
add_net (Filling *self, const GrlFreeNet *free)
{
  const GrlDesignNet *whole = grl_design_net (self->cutting->design, free->net);
  int net = grl_problem_add_net (
      self->problem,
      (GrlNet){ .name = grl_problem_keep (self->problem, whole->name), .leaves = free->leaves });
  guint n = free->pieces->len;
  g_autofree guint *starts = g_new (guint, n); /* by piece */
  g_autofree guint *next = g_new (guint, n);

  grl_ints_add (self->window->nets, free->net);
  g_ptr_array_add (self->window->kept, g_array_ref (free->kept));
  grl_ints_add (self->window->trimmed, free->trimmed);
  self->window->optimistic |= whole->wiring->len == 0;
  for (guint piece = 0; piece < n; piece++)
    starts[piece] = n;
  for (guint i = n; i-- > 0;)
    {
      next[i] = starts[grl_ints_at (free->pieces, i)];
      starts[grl_ints_at (free->pieces, i)] = i;
    }
  for (guint piece = 0; piece < n && starts[piece] < n; piece++)
    add_piece (self, free, net, starts[piece], next);
  add_old_routing (self, free, net);
}

enum
{
  N_KEYS = 5
};

/* The shapes of one conductor on one plane agree in all of these. The last weighs most. */
static int
key_of (const GrlShape *shape, int which)
{
  const int keys[N_KEYS] = { shape->kind == GRL_SHAPE_PIN || shape->net == GRL_NONE ? shape->item
                                                                                    : 0,
                             shape->owner, (int) shape->kind, shape->net, shape->plane };

  return keys[which];
}

static gboolean
have_same_keys (const GrlShape *a, const GrlShape *b)
{
  for (int which = 0; which < N_KEYS; which++)
    if (key_of (a, which) != key_of (b, which))
      return FALSE;
  return TRUE;
}

static GrlKeyed *
order_by_keys (const GArray *shapes)
{
  GrlKeyed *order = g_new (GrlKeyed, shapes->len + 1);
  int n = (int) shapes->len;

  for (int i = 0; i < n; i++)
    order[i].item = i;
  for (int which = 0; which < N_KEYS; which++)
    {
      for (int i = 0; i < n; i++)
        order[i].key = grl_key_of (key_of (grl_shapes_at (shapes, order[i].item), which));
      grl_sort_keyed (order, n);
    }
  return order;
}

static void
add_obstacle (Filling *self, GArray *shapes)
{
  const GrlDesign *design = self->cutting->design;
  GrlShape first = *grl_shapes_at (shapes, 0);
  g_autofree char *name =
      first.kind == GRL_SHAPE_PIN
          ? grl_design_terminal_name (design, (GrlPinRef){ first.owner, first.item })
          : grl_design_shape_name (design, &first);
  GrlFixed fixed = { grl_problem_keep (self->problem, name), GRL_NONE,
                     GRL_PLANE_IS_CUT (first.plane),
                     grl_grid_run_of_shapes (self->problem->grid, shapes) };

  fixed.real = keep (self, shapes, 0);
  grl_problem_add_fixed (self->problem, fixed);
}

/* A power net may have thousands of pieces on one plane. `shapes` is room to work in. */
static void
add_obstacle_pieces (Filling *self, const GArray *group, GArray *shapes)
{
  int n_pieces, n = (int) group->len;
  g_autoptr (GArray) pieces = grl_shapes_find_pieces (group, &n_pieces);
  g_autofree GrlKeyed *order = g_new (GrlKeyed, n);

  for (int i = 0; i < n; i++)
    order[i] = (GrlKeyed){ grl_ints_at (pieces, i), i };
  grl_sort_keyed (order, n);
  for (int first = 0, end = 0; first < n; first = end)
    {
      g_array_set_size (shapes, 0);
      for (; end < n && order[end].key == order[first].key; end++)
        grl_shapes_add (shapes, *grl_shapes_at (group, order[end].item));
      add_obstacle (self, shapes);
    }
}

/* An obstacle is what hangs together on one plane, and has one owner. */
static void
add_obstacles (Filling *self)
{
  const GArray *all = self->in_the_way;
  g_autofree GrlKeyed *order = order_by_keys (all);
  g_autoptr (GArray) group = grl_shapes_new ();
  g_autoptr (GArray) shapes = grl_shapes_new ();

  for (guint end = 0; end < all->len;)
    {
      const GrlShape *first = grl_shapes_at (all, order[end].item);

      g_array_set_size (group, 0);
      for (; end < all->len && have_same_keys (first, grl_shapes_at (all, order[end].item)); end++)
        grl_shapes_add (group, *grl_shapes_at (all, order[end].item));
      if (group->len == 1)
        add_obstacle (self, group);
      else
        add_obstacle_pieces (self, group, shapes);
    }
}

/* A cell that is shifted must not land on one of these. */
static void
add_neighbours (Filling *self, int index)
{
  const GrlComponent *component = grl_design_component (self->cutting->design, index);
  g_autoptr (GArray) near = grl_ints_new ();

  grl_design_find_components (self->cutting->design,
                              grl_box_grow_xy (grl_component_outline (component),
                                               GRL_MAX_CELL_SHIFT * component->macro->site_width,
                                               -component->macro->height / 4),
                              near);
  for (int i = 0; i < grl_ints_len (near); i++)
    cell_of (self, grl_ints_at (near, i));
}

static void
add_notes (Filling *self)
{
  g_autofree char *box = grl_box_to_microns (self->cutting->area, self->cutting->tech);
  g_autofree char *name = g_strdup_printf ("%s@%s", self->cutting->design->name, box);
  g_autofree char *notes = grl_cutting_write_notes (self->cutting, self->window);

  self->problem->name = grl_problem_keep (self->problem, name);
  self->problem->notes = grl_problem_keep (self->problem, notes);
}

void
grl_cutting_fill_problem (const GrlCutting *cutting, GrlCutout *window)
{
  g_autoptr (GArray) in_the_way = grl_shapes_new ();
  g_autoptr (GArray) pin = grl_shapes_new ();
  g_autoptr (GArray) port = grl_shapes_new ();
  g_autoptr (GHashTable) cells = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) unwired_pins = list_unwired_pins (cutting);
  Filling self = {
    cutting,       window, window->problem, in_the_way, pin, port, .unwired_pins = unwired_pins,
    .cells = cells
  };

  if (cutting->plan->rules)
    self.problem->rules = *cutting->plan->rules;
  else
    grl_design_get_rules (cutting->design, &self.problem->rules);
  for (guint i = 0; i < cutting->nets->len; i++)
    add_net (&self, grl_cutting_net (cutting, i));
  for (guint i = 0; i < cutting->shapes->len; i++)
    if (grl_cutting_find_net (cutting, grl_shapes_at (cutting->shapes, i)->net) == GRL_NONE)
      grl_shapes_add (in_the_way, *grl_shapes_at (cutting->shapes, i));
  add_obstacles (&self);
  for (int i = 0; i < grl_ints_len (cutting->whole_cells); i++)
    add_neighbours (&self, grl_ints_at (cutting->whole_cells, i));
  grl_routing_tidy (window->old);
  grl_problem_keep_old_wiring (self.problem, window->old);
  add_notes (&self);
}
