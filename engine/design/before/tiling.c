#include "design/before/bottlenecks.h"

#include "base/ints.h"
#include "design/before/pin-alone.h"
#include "design/window/cutout.h"
#include "model/design/changes.h"

enum
{
  MOST_LINES = 192, /* along each axis */
  MOST_STRAP_LINES = 12,
  EVEN_TILES = 8,
  BROAD_TRACKS = 8 /* an obstruction that is narrower is only a part of its macro */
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
  return !GRL_PLANE_IS_CUT (plane) && GRL_PLANE_LAYER (plane) >= gauge->bottom
         && GRL_PLANE_LAYER (plane) <= gauge->top;
}

static void
wish_for_macro (const GrlGauge *gauge, const GrlComponent *macro, GArray *wishes[2])
{
  int pitch = grl_design_track_pitch (gauge->design);

  for (int layer = gauge->bottom; layer <= gauge->top; layer++)
    {
      GrlBox all = GRL_BOX_EMPTY;

      for (int i = 0; i < (int) macro->macro->shapes->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (macro->macro->shapes, i);

          if (shape->plane != GRL_METAL_PLANE (layer) || !grl_shape_is_keepout (shape))
            continue;
          all = grl_box_union (all, shape->box);
          if (grl_box_breadth (shape->box) / BROAD_TRACKS >= pitch)
            wish_for_box (wishes,
                          grl_macro_place (macro->macro, shape->box, macro->at, macro->orient));
        }
      if (!grl_box_is_empty (all))
        wish_for_box (wishes, grl_macro_place (macro->macro, all, macro->at, macro->orient));
    }
}

static void
wish_for_keepouts (const GrlGauge *gauge, GArray *wishes[2])
{
  const GrlDesign *design = gauge->design;
  g_autoptr (GArray) loose = grl_ints_new ();

  for (int i = 0; i < (int) design->components->len; i++)
    if (grl_design_component (design, i)->placed && grl_design_component (design, i)->macro != NULL
        && !grl_component_is_small (design, i))
      wish_for_macro (gauge, grl_design_component (design, i), wishes);
  grl_design_find_loose (design, design->die, loose);
  for (int i = 0; i < grl_ints_len (loose); i++)
    {
      const GrlShape *shape = grl_design_loose_shape (design, grl_ints_at (loose, i));

      if (shape != NULL && grl_shape_is_keepout (shape) && is_on_layers (gauge, shape->plane))
        wish_for_box (wishes, shape->box);
    }
}

static void
wish_for_strap (const GrlGauge *gauge, const GrlSegment *strap, GArray *wishes[2])
{
  GrlBox box = strap != NULL ? grl_segment_line (strap) : GRL_BOX_EMPTY;
  gboolean lies;

  if (strap == NULL || !strap->special || strap->kind == GRL_SEGMENT_VIA
      || !is_on_layers (gauge, strap->plane))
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
    for (guint k = 0;
         grl_design_net (design, i)->special && k < grl_design_net (design, i)->wiring->len; k++)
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
  wish_for_keepouts (self->gauge, (GArray **) wishes->pdata);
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

/* The wires of a passage are packed from its low end, and each goes to the border that it crosses.
 * So the borders along a whole passage add up to just what it takes. */
static void
measure_line (GrlTiling *self, int axis, int index)
{
  g_autoptr (GrlBottleneck) found = grl_bottleneck_new ();
  const int *marks = grl_ints_data (self->lines[!axis]);
  int n = self->n[!axis], at = grl_ints_at (self->lines[axis], index + 1);
  GrlBox line = { marks[0], at, marks[n], at };

  found->bottom = self->gauge->bottom;
  found->top = self->gauge->top;
  grl_gauge_measure (self->gauge, axis == 0 ? grl_box_transpose (line) : line, found);
  for (guint i = 0; i < found->passages->len; i++)
    {
      const GrlPassage *passage = grl_bottleneck_passage (found, i);
      GrlBox span = axis == 0 ? grl_box_transpose (passage->line) : passage->line;
      int first = span.x0 + MAX (passage->needed, 0) / 2, given = 0;

      for (int k = CLAMP (grl_rank (marks, n, first + 1) - 1, 0, n - 1); given < passage->capacity;
           k++)
        {
          int before = k == n - 1 || marks[k + 1] >= span.x1
                           ? passage->capacity
                           : MIN ((marks[k + 1] - first - 1) / MAX (passage->pitch, 1) + 1,
                                  passage->capacity);
          int *border =
              &self->capacity[2 * (axis == 0 ? k * self->n[0] + index : index * self->n[0] + k)
                              + axis];

          *border = MIN (*border + before - given, GRL_MAX_COORDINATE);
          given = before;
        }
    }
}

static void
add_anchor (GrlTiling *self, GrlBox box, gboolean is_pin)
{
  const int *xs = grl_ints_data (self->lines[0]) + 1, *ys = grl_ints_data (self->lines[1]) + 1;
  GrlAnchor anchor = {
    { grl_rank (xs, self->n[0] - 1, box.x0), grl_rank (ys, self->n[1] - 1, box.y0),
      grl_rank (xs, self->n[0] - 1, box.x1 + 1), grl_rank (ys, self->n[1] - 1, box.y1 + 1) },
    is_pin
  };

  if (!grl_box_is_empty (box))
    g_array_append_val (self->anchors, anchor);
}

static GrlBox
grow_shapes (const GrlGauge *gauge, const GArray *shapes)
{
  GrlBox box = GRL_BOX_EMPTY;

  for (int i = 0; i < (int) shapes->len; i++)
    box = grl_box_union (box,
                         grl_box_grow (grl_shapes_at (shapes, i)->box,
                                       grl_gauge_margin (gauge, grl_shapes_at (shapes, i)->plane)));
  return box;
}

/* `known` has the boxes of each library cell's pins. */
static GrlBox
grow_pin (const GrlGauge *gauge, GrlPinRef pin, GHashTable *known)
{
  const GrlComponent *cell;
  GrlBox *boxes;

  if (pin.component == GRL_NONE)
    return grow_shapes (gauge, grl_design_io_pin (gauge->design, pin.pin)->shapes);
  cell = grl_design_component (gauge->design, pin.component);
  if (!cell->placed || cell->macro == NULL)
    return GRL_BOX_EMPTY;
  if ((boxes = g_hash_table_lookup (known, cell->macro)) == NULL)
    {
      g_hash_table_insert (known, (gpointer) cell->macro,
                           boxes = g_new (GrlBox, cell->macro->pins->len));
      for (guint i = 0; i < cell->macro->pins->len; i++)
        boxes[i] = GRL_BOX_EMPTY;
      for (int i = 0; i < (int) cell->macro->shapes->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (cell->macro->shapes, i);

          if (shape->kind == GRL_SHAPE_PIN)
            boxes[shape->item] =
                grl_box_union (boxes[shape->item],
                               grl_box_grow (shape->box, grl_gauge_margin (gauge, shape->plane)));
        }
    }
  return grl_box_is_empty (boxes[pin.pin])
             ? GRL_BOX_EMPTY
             : grl_macro_place (cell->macro, boxes[pin.pin], cell->at, cell->orient);
}

static void
anchor_net (GrlTiling *self, int index, GHashTable *known, GArray *shapes)
{
  const GrlDesignNet *net = grl_design_net (self->gauge->design, index);
  guint first = self->anchors->len;
  gboolean spreads = FALSE;

  for (guint i = 0; i < net->terminals->len; i++)
    add_anchor (self, grow_pin (self->gauge, grl_design_net_terminal (net, i), known), TRUE);
  for (guint i = first + 1; i < self->anchors->len; i++)
    spreads |= !grl_box_equal (g_array_index (self->anchors, GrlAnchor, i).tiles,
                               g_array_index (self->anchors, GrlAnchor, first).tiles);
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
  choose_lines (self);
  self->capacity = g_new0 (int, (gsize) 2 * self->n[0] * self->n[1]);
  for (int axis = 0; axis < 2; axis++)
    for (int i = 0; i < self->n[axis] - 1 && !grl_budget_is_spent (budget); i++)
      measure_line (self, axis, i);
  for (int i = 0; i < (int) gauge->design->nets->len; i++)
    if (grl_design_net_needs_routing (grl_design_net (gauge->design, i))
        && !grl_design_net (gauge->design, i)->supply)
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
  g_free (self->capacity);
  g_free (self);
}
