#include "design/before/bottleneck/tiling.h"

#include "base/ints.h"
#include "design/before/pin-alone.h"
#include "design/window/cutout.h"
#include "model/design/changes.h"

enum
{
  MOST_LINES = 192, /* along each axis */
  MOST_STRAP_LINES = 12,
  EVEN_TILES = 8
};

/* Where a border might run. The greater its weight, the sooner it is taken. */
typedef struct
{
  int at;
  double weight;
} Wish;

static void
wish_for (GArray *wishes, int at, double weight)
{
  g_array_append_vals (wishes, &(Wish){ at, weight }, 1);
}

/* A line through the middle passes behind the pins at the edges. */
static void
wish_for_box (GArray *wishes[2], GrlBox box)
{
  for (int axis = 0; axis < 2; axis++, box = grl_box_transpose (box))
    {
      double weight = MAX (grl_box_width (box), grl_box_height (box));

      wish_for (wishes[axis], box.x0, weight);
      wish_for (wishes[axis], box.x1, weight);
      wish_for (wishes[axis], grl_box_centre (box).x, weight / 2);
    }
}

static gboolean
is_on_layers (const GrlGauge *gauge, int plane)
{
  return plane >= GRL_METAL_PLANE (gauge->bottom) && plane <= GRL_METAL_PLANE (gauge->top);
}

static void
add_wall (GrlTiling *self, const GrlShape *shape, GArray *wishes[2])
{
  GrlBarrier wall = grl_gauge_make_barrier (self->gauge, shape);

  wish_for_box (wishes, shape->box);
  if (!shape->rough && grl_box_breadth (shape->box) > 0)
    g_array_append_val (self->walls, wall);
}

static void
wish_for_macro (GrlTiling *self, int index, GArray *wishes[2])
{
  const GrlComponent *macro = grl_design_component (self->gauge->design, index);
  int pitch = grl_design_track_pitch (self->gauge->design);

  for (int plane = GRL_METAL_PLANE (self->gauge->bottom); is_on_layers (self->gauge, plane);
       plane++)
    {
      GrlBox all = GRL_BOX_EMPTY;

      for (int i = 0; i < (int) macro->macro->shapes->len; i++)
        {
          GrlShape shape = *grl_shapes_at (macro->macro->shapes, i);

          if (shape.plane != plane || !grl_shape_is_keepout (&shape))
            continue;
          shape.box = grl_macro_place (macro->macro, shape.box, macro->at, macro->orient);
          shape.owner = index;
          all = grl_box_union (all, shape.box);
          if (grl_box_breadth (shape.box) / GRL_BROAD_TRACKS >= pitch)
            add_wall (self, &shape, wishes);
        }
      if (!grl_box_is_empty (all) && !GRL_PLANE_IS_CUT (plane))
        wish_for_box (wishes, all);
    }
}

static void
wish_for_keepouts (GrlTiling *self, GArray *wishes[2])
{
  const GrlDesign *design = self->gauge->design;
  g_autoptr (GArray) loose = grl_ints_new ();

  for (int i = 0; i < (int) design->components->len; i++)
    if (grl_design_component (design, i)->placed && grl_design_component (design, i)->macro != NULL
        && !grl_component_is_small (design, i))
      wish_for_macro (self, i, wishes);
  grl_design_find_loose (design, design->die, loose);
  for (int i = 0; i < grl_ints_len (loose); i++)
    {
      const GrlShape *shape = grl_design_loose_shape (design, grl_ints_at (loose, i));

      if (shape != NULL && grl_shape_is_keepout (shape) && is_on_layers (self->gauge, shape->plane))
        add_wall (self, shape, wishes);
    }
}

static void
wish_for_strap (const GrlGauge *gauge, const GrlSegment *strap, GArray *wishes[2])
{
  GrlBox box = strap != NULL ? grl_segment_line (strap) : GRL_BOX_EMPTY;
  gboolean lies;

  if (strap == NULL || !strap->locked || strap->kind == GRL_SEGMENT_VIA
      || GRL_PLANE_IS_CUT (strap->plane) || !is_on_layers (gauge, strap->plane))
    return;
  lies = grl_box_width (box) > grl_box_height (box);
  wish_for (wishes[lies], lies ? grl_box_centre (box).y : grl_box_centre (box).x,
            (double) grl_line_length (box) * MAX (strap->width, grl_box_breadth (box)));
}

static void
wish_for_straps (const GrlGauge *gauge, GArray *wishes[2])
{
  const GrlDesign *design = gauge->design;
  g_autoptr (GPtrArray) changes = grl_design_list_changes (design, GRL_CHANGE_POWER, GRL_NONE);

  for (int i = 0; i < (int) design->nets->len; i++)
    for (guint k = 0; k < grl_design_net (design, i)->wiring->len; k++)
      wish_for_strap (gauge, grl_segments_at (grl_design_net (design, i)->wiring, k), wishes);
  for (guint i = 0; i < changes->len; i++)
    {
      const GrlChange *change = changes->pdata[i];

      wish_for_strap (gauge, grl_design_power_segment (design, change->index, change->item),
                      wishes);
    }
}

static int
compare_wishes (gconstpointer left, gconstpointer right)
{
  const Wish *a = left, *b = right;

  return a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight) : a->at - b->at;
}

/* `lines` starts with the die's two edges. */
static void
grant (GArray *wishes, guint most, GArray *lines)
{
  g_array_sort (wishes, compare_wishes);
  most += lines->len;
  for (guint i = 0; i < wishes->len && lines->len < most; i++)
    {
      int at = g_array_index (wishes, Wish, i).at;

      if (at > grl_ints_at (lines, 0) && at < grl_ints_at (lines, 1)
          && !grl_ints_contain (lines, at))
        grl_ints_add (lines, at);
    }
}

static void
choose_lines (GrlTiling *self)
{
  g_autoptr (GPtrArray) wishes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  GrlBox die = self->gauge->design->die;

  for (int i = 0; i < 4; i++)
    g_ptr_array_add (wishes, g_array_new (FALSE, FALSE, sizeof (Wish)));
  wish_for_keepouts (self, (GArray **) wishes->pdata);
  wish_for_straps (self->gauge, (GArray **) wishes->pdata + 2);
  for (int axis = 0; axis < 2; axis++, die = grl_box_transpose (die))
    {
      GArray *lines = self->lines[axis] = grl_ints_new ();

      grl_ints_add (lines, die.x0);
      grl_ints_add (lines, die.x1);
      grant (wishes->pdata[axis], MOST_LINES, lines);
      grant (wishes->pdata[axis + 2], MOST_STRAP_LINES, lines);
      for (int i = 1; i < EVEN_TILES; i++)
        grl_ints_add (lines, die.x0 + grl_box_width (die) / EVEN_TILES * i);
      grl_ints_make_set (lines);
      self->n[axis] = grl_ints_len (lines) - 1;
    }
}

/* Each border has a share of a passage by its length. So the borders along a whole passage add up
 * to just what it takes, and a cut gains nothing by a step aside. */
static void
measure_line (GrlTiling *self, int axis, int index)
{
  g_autoptr (GrlBottleneck) found = grl_bottleneck_new ();
  const int *marks = grl_ints_data (self->lines[!axis]);
  int n = self->n[!axis], at = grl_ints_at (self->lines[axis], index + 1);
  GrlBox line = { marks[0], at, marks[n], at };

  grl_gauge_measure (self->gauge,
                     (GrlSlab){ axis == 0 ? grl_box_transpose (line) : line, self->gauge->bottom,
                                self->gauge->top },
                     found);
  for (guint i = 0; i < found->passages->len; i++)
    {
      const GrlPassage *passage = grl_bottleneck_passage (found, i);
      GrlBox span = axis == 0 ? grl_box_transpose (passage->line) : passage->line;
      gint64 whole = (gint64) GRL_WIRE * passage->capacity, given = 0;

      for (int k = CLAMP (grl_rank (marks, n, span.x0 + 1) - 1, 0, n - 1); given < whole; k++)
        {
          gint64 due = k == n - 1 || marks[k + 1] >= span.x1
                           ? whole
                           : whole * (marks[k + 1] - span.x0) / grl_box_width (span);
          int tile = axis == 0 ? k * self->n[0] + index : index * self->n[0] + k;
          int *room = &self->capacity[grl_tiling_link (self, 2 * tile + axis, passage->layer)];

          *room = (int) MIN (*room + due - given, GRL_MAX_COORDINATE);
          given = due;
        }
    }
}

static void
add_anchor (GrlTiling *self, GrlSlab metal, gboolean is_pin)
{
  const int *xs = grl_ints_data (self->lines[0]) + 1, *ys = grl_ints_data (self->lines[1]) + 1;
  GrlBox box = metal.box;
  GrlAnchor anchor = {
    { grl_rank (xs, self->n[0] - 1, box.x0), grl_rank (ys, self->n[1] - 1, box.y0),
      grl_rank (xs, self->n[0] - 1, box.x1 + 1), grl_rank (ys, self->n[1] - 1, box.y1 + 1) },
    CLAMP (metal.low, self->gauge->bottom, self->gauge->top),
    CLAMP (metal.high, self->gauge->bottom, self->gauge->top),
    is_pin
  };

  if (!grl_box_is_empty (box))
    g_array_append_val (self->anchors, anchor);
}

#define NO_METAL ((GrlSlab){ GRL_BOX_EMPTY, GRL_MAX_LAYERS, 0 })

/* Adds the shape, with the margin that it must keep from the line. */
static void
add_grown (const GrlGauge *gauge, const GrlShape *shape, GrlSlab *metal)
{
  metal->box =
      grl_box_union (metal->box, grl_box_grow (shape->box, grl_gauge_margin (gauge, shape->plane)));
  metal->low = MIN (metal->low, GRL_PLANE_LAYER (shape->plane));
  metal->high = MAX (metal->high, GRL_PLANE_LAYER (shape->plane + 1));
}

static GrlSlab
grow_shapes (const GrlGauge *gauge, const GArray *shapes)
{
  GrlSlab metal = NO_METAL;

  for (int i = 0; i < (int) shapes->len; i++)
    add_grown (gauge, grl_shapes_at (shapes, i), &metal);
  return metal;
}

/* `known` has the pins of each library cell. */
static GrlSlab
grow_pin (const GrlGauge *gauge, GrlPinRef pin, GHashTable *known)
{
  const GrlComponent *cell;
  GrlSlab *pins, metal;

  if (pin.component == GRL_NONE)
    return grow_shapes (gauge, grl_design_io_pin (gauge->design, pin.pin)->shapes);
  cell = grl_design_component (gauge->design, pin.component);
  if (!cell->placed || cell->macro == NULL)
    return NO_METAL;
  if ((pins = g_hash_table_lookup (known, cell->macro)) == NULL)
    {
      g_hash_table_insert (known, (gpointer) cell->macro,
                           pins = g_new (GrlSlab, cell->macro->pins->len));
      for (guint i = 0; i < cell->macro->pins->len; i++)
        pins[i] = NO_METAL;
      for (int i = 0; i < (int) cell->macro->shapes->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (cell->macro->shapes, i);

          if (shape->kind == GRL_SHAPE_PIN)
            add_grown (gauge, shape, &pins[shape->item]);
        }
    }
  metal = pins[pin.pin];
  if (!grl_box_is_empty (metal.box))
    metal.box = grl_macro_place (cell->macro, metal.box, cell->at, cell->orient);
  return metal;
}

static gboolean
lie_alike (const GrlTiling *self, const GrlAnchor *a, const GrlAnchor *b)
{
  int tile = a->tiles.y0 * self->n[0] + a->tiles.x0;

  return grl_box_equal (a->tiles, b->tiles)
         && grl_tiling_room (self, tile, a->low) == grl_tiling_room (self, tile, b->low);
}

/* The special wiring that an edit gives a net is not among its own, and may lie anywhere. */
static gboolean
may_count (const GrlDesign *design, int index)
{
  const GrlDesignNet *net = grl_design_net (design, index);
  g_autoptr (GPtrArray) straps =
      net->special ? grl_design_list_changes (design, GRL_CHANGE_POWER, index) : NULL;

  return grl_design_net_needs_routing (net) && !net->supply && (straps == NULL || straps->len == 0);
}

static void
anchor_net (GrlTiling *self, int index, GHashTable *known, GArray *shapes)
{
  const GrlDesignNet *net = grl_design_net (self->gauge->design, index);
  int first = (int) self->anchors->len;
  gboolean spreads = FALSE;

  for (guint i = 0; i < net->terminals->len; i++)
    add_anchor (self, grow_pin (self->gauge, grl_design_net_terminal (net, i), known), TRUE);
  for (int i = first + 1; i < (int) self->anchors->len; i++)
    spreads |= !lie_alike (self, grl_tiling_anchor (self, i), grl_tiling_anchor (self, first));
  for (guint i = 0; spreads && i < net->wiring->len; i++)
    if (grl_segments_at (net->wiring, i)->locked)
      {
        grl_segment_add_shapes (grl_segments_at (net->wiring, i), self->gauge->terms->tech, index,
                                0, g_array_set_size (shapes, 0));
        add_anchor (self, grow_shapes (self->gauge, shapes), FALSE);
      }
  if (!spreads)
    {
      g_array_set_size (self->anchors, first);
      return;
    }
  grl_ints_add (self->nets, index);
  grl_ints_add (self->first_anchor, (int) self->anchors->len);
}

GrlTiling *
grl_tiling_new (const GrlGauge *gauge, const GrlBudget *budget)
{
  g_autoptr (GHashTable) known = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlTiling *self = g_new0 (GrlTiling, 1);

  self->gauge = gauge;
  self->nets = grl_ints_new ();
  self->first_anchor = g_array_set_size (grl_ints_new (), 1);
  self->anchors = g_array_new (FALSE, FALSE, sizeof (GrlAnchor));
  self->walls = g_array_new (FALSE, FALSE, sizeof (GrlBarrier));
  choose_lines (self);
  grl_tiling_find_rooms (self);
  self->capacity = g_new0 (int, self->links->len + 1);
  for (int axis = 0; axis < 2; axis++)
    for (int i = 0; i < self->n[axis] - 1 && !grl_budget_is_spent (budget); i++)
      measure_line (self, axis, i);
  for (int i = 0; i < (int) gauge->design->nets->len; i++)
    if (may_count (gauge->design, i))
      anchor_net (self, i, known, shapes);
  return self;
}

void
grl_tiling_free (GrlTiling *self)
{
  g_array_unref (self->lines[0]);
  g_array_unref (self->lines[1]);
  g_array_unref (self->nets);
  g_array_unref (self->first_anchor);
  g_array_unref (self->anchors);
  g_array_unref (self->walls);
  g_array_unref (self->links);
  g_free (self->room_of);
  g_free (self->link_of);
  g_free (self->capacity);
  g_free (self);
}
