/* Takes the wiring inside the window from the nets, and finds what each then has to join. */
#include "design/window/cutting.h"

#include "check/lef/pieces.h"

void
grl_free_net_clear (gpointer data)
{
  GrlFreeNet *self = data;

  g_array_unref (self->kept);
  g_array_unref (self->freed);
  g_array_unref (self->shapes);
  g_array_unref (self->pieces);
  g_free (self->required);
}

int
grl_cutting_find_net (const GrlCutting *self, int net)
{
  for (guint i = 0; i < self->nets->len; i++)
    if (grl_cutting_net (self, i)->net == net)
      return (int) i;
  return GRL_NONE;
}

static GrlBox
line_of (const GrlSegment *segment)
{
  return (GrlBox){ segment->from.x, segment->from.y, segment->to.x, segment->to.y };
}

/* The centre line of the usual wire that has the same rectangle; empty if there is none. */
static GrlBox
as_usual_wire (const GrlTech *tech, const GrlSegment *segment)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int width = tech->layers[GRL_PLANE_LAYER (segment->plane)].width, low = width / 2;
  GrlBox box;

  grl_segment_add_shapes (segment, tech, GRL_NONE, GRL_NONE, shapes);
  box = grl_shapes_bounds (shapes);
  if (shapes->len == 0 || GRL_PLANE_IS_CUT (segment->plane) || grl_box_breadth (box) != width)
    return GRL_BOX_EMPTY;
  return (GrlBox){ box.x0 + low, box.y0 + low, box.x1 - (width - low), box.y1 - (width - low) };
}

static void
add_wire (const GrlCutting *self, GArray *segments, const GrlSegment *like, GrlBox line)
{
  GrlSegment wire =
      grl_segment_wire (self->tech, NULL, GRL_PLANE_LAYER (like->plane),
                        (GrlPoint){ line.x0, line.y0 }, (GrlPoint){ line.x1, line.y1 });

  wire.mask = like->mask;
  if (grl_box_width (line) + grl_box_height (line) > 0)
    g_array_append_val (segments, wire);
}

static gboolean
can_free_via (const GrlCutting *self, const GrlSegment *via)
{
  int layer = grl_tech_via (self->tech, via->via)->layer;

  return layer >= 1 && layer < self->top && via->orient == GRL_ORIENT_N
         && grl_ints_contain (self->vias[layer], via->via);
}

/* What the grid cannot express stays, so that the old routing is still a solution. A net that is
 * freed by name is to be repaired, and loses that too. */
static void
split_segment (const GrlCutting *self, GrlFreeNet *net, const GrlSegment *segment)
{
  gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
  int layer = is_via ? grl_tech_via (self->tech, segment->via)->layer + 1
                     : GRL_PLANE_LAYER (segment->plane);
  GrlBox line = is_via ? line_of (segment) : as_usual_wire (self->tech, segment);
  GrlBox inside = grl_box_intersection (line, self->area);
  gboolean in_reach =
      !segment->locked && layer <= self->top && grl_box_touches (line_of (segment), self->area);

  if (in_reach && is_via && can_free_via (self, segment))
    g_array_append_val (net->freed, *segment);
  else if (in_reach && !is_via && layer >= self->bottom && !grl_box_is_empty (inside)
           && grl_box_width (inside) + grl_box_height (inside) > 0)
    {
      add_wire (self, net->freed, segment, inside);
      add_wire (self, net->kept, segment, (GrlBox){ line.x0, line.y0, inside.x0, inside.y0 });
      add_wire (self, net->kept, segment, (GrlBox){ inside.x1, inside.y1, line.x1, line.y1 });
    }
  else if (!in_reach || !grl_box_covers (self->area, line_of (segment))
           || self->plan->free_nets == NULL)
    g_array_append_val (net->kept, *segment);
  else
    net->trimmed = TRUE;
}

/* Freed wiring as the graph sees it: mere lines and points, which join only what they lie on. */
static void
add_skeleton (const GrlCutting *self, const GrlFreeNet *net, GArray *shapes)
{
  for (guint i = 0; i < net->freed->len; i++)
    {
      const GrlSegment *segment = grl_segments_at (net->freed, i);
      gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
      int plane = is_via ? GRL_METAL_PLANE (grl_tech_via (self->tech, segment->via)->layer)
                         : segment->plane;

      for (int level = 0; level <= 2 * is_via; level++)
        grl_shapes_add (shapes, grl_shape_on (plane + level, grl_box_grow (line_of (segment), 1),
                                              GRL_SHAPE_WIRE));
    }
}

static int
count_pieces (const GArray *shapes)
{
  int n_pieces;

  g_array_unref (grl_shapes_find_pieces (shapes, &n_pieces));
  return n_pieces;
}

/* Whether the old wiring holds together on the grid as it did by its rectangles. */
static gboolean
is_expressed (const GrlCutting *self, const GrlFreeNet *net)
{
  g_autoptr (GArray) before = grl_shapes_new ();
  g_autoptr (GArray) after = g_array_copy (net->shapes);

  grl_design_add_net_shapes (self->design, net->net, before);
  add_skeleton (self, net, after);
  return count_pieces (after) <= count_pieces (before);
}

static gboolean
is_in_window (const GrlCutting *self, const GrlShape *shape)
{
  int inset = shape->kind == GRL_SHAPE_PIN
                  ? 0
                  : self->tech->layers[GRL_PLANE_LAYER (shape->plane)].width / 2;

  return !GRL_PLANE_IS_CUT (shape->plane) && GRL_PLANE_LAYER (shape->plane) <= self->top
         && grl_box_touches (grl_box_grow (shape->box, -inset), self->area);
}

static gboolean
meets (const GrlShape *shape, const GArray *others)
{
  for (guint i = 0; i < others->len; i++)
    if (grl_shapes_connect (shape, grl_shapes_at (others, i)))
      return TRUE;
  return FALSE;
}

/* Returns how many pieces are required. */
static int
require_pieces (const GrlCutting *self, GrlFreeNet *net, int n_pieces)
{
  g_autoptr (GArray) skeleton = grl_shapes_new ();
  gboolean may_leave = grl_design_net (self->design, net->net)->wiring->len == 0;
  int n_required = 0;

  add_skeleton (self, net, skeleton);
  net->required = g_new0 (guint8, n_pieces);
  for (guint i = 0; i < net->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (net->shapes, i);

      may_leave &= shape->kind == GRL_SHAPE_PIN;
      net->required[grl_ints_at (net->pieces, i)] |=
          meets (shape, skeleton)
          || (is_in_window (self, shape)
              && (shape->kind != GRL_SHAPE_PIN || grl_cutting_wants_pin (self, shape)));
    }
  for (int piece = 0; piece < n_pieces; piece++)
    n_required += net->required[piece];
  net->leaves = may_leave && n_required < n_pieces;
  return n_required;
}

static void
try_freeing (GrlCutting *self, int index)
{
  const GrlDesignNet *whole = grl_design_net (self->design, index);
  GrlFreeNet net = { index, grl_segments_new (), grl_segments_new (), grl_shapes_new () };
  int n_pieces, n_required;

  for (guint i = 0; i < whole->wiring->len; i++)
    split_segment (self, &net, grl_segments_at (whole->wiring, i));
  for (guint i = 0; i < whole->terminals->len; i++)
    grl_design_add_terminal_shapes (self->design, grl_design_net_terminal (whole, i), net.shapes);
  for (guint i = 0; i < net.kept->len; i++)
    grl_segment_add_shapes (grl_segments_at (net.kept, i), self->tech, index, (int) i, net.shapes);
  for (guint i = 0; i < self->guide_ports->len; i++)
    if (grl_shapes_at (self->guide_ports, i)->net == index)
      grl_shapes_add (net.shapes, *grl_shapes_at (self->guide_ports, i));
  net.pieces = grl_shapes_find_pieces (net.shapes, &n_pieces);
  n_required = require_pieces (self, &net, n_pieces);

  if (n_required > 0 && (net.freed->len > 0 || net.trimmed || n_required + net.leaves > 1)
      && (self->plan->free_nets != NULL || net.freed->len == 0 || is_expressed (self, &net)))
    g_array_append_val (self->nets, net);
  else
    grl_free_net_clear (&net);
}

void
grl_cutting_free_nets (GrlCutting *self)
{
  g_autoptr (GArray) nets = grl_ints_new ();

  for (guint i = 0; i < self->shapes->len; i++)
    if (grl_cutting_may_free (self, grl_shapes_at (self->shapes, i)->net)
        && grl_box_touches (grl_shapes_at (self->shapes, i)->box, self->area))
      grl_ints_add (nets, grl_shapes_at (self->shapes, i)->net);
  for (guint i = 0; i < self->guide_ports->len; i++)
    grl_ints_add (nets, grl_shapes_at (self->guide_ports, i)->net);
  grl_ints_make_set (nets);
  for (int i = 0; i < grl_ints_len (nets); i++)
    try_freeing (self, grl_ints_at (nets, i));
}
