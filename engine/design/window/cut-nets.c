/* Takes the wiring inside the window from the nets, and finds what each then has to join. */
#include "design/window/cutting.h"

#include "check/lef/pieces.h"
#include "model/design/changes.h"

void
grl_free_net_clear (gpointer data)
{
  GrlFreeNet *self = data;

  g_array_unref (self->kept);
  g_array_unref (self->freed);
  g_array_unref (self->gone);
  g_array_unref (self->shapes);
  g_array_unref (self->pieces);
  g_free (self->required);
}

int
grl_cutting_find_net (const GrlCutting *self, int net)
{
  return grl_ints_search (self->net_numbers, net);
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
  GrlBox box = grl_segment_box (segment);
  int layer = GRL_PLANE_LAYER (segment->plane), along = tech->layers[layer].width;

  if (grl_box_breadth (box) <= 0 || GRL_PLANE_IS_CUT (segment->plane))
    return GRL_BOX_EMPTY;
  for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
    {
      GrlBox lying = way == GRL_HORIZONTAL ? box : grl_box_transpose (box);
      int across = grl_tech_wire_width (tech, layer, way), y = lying.y0 + across / 2;
      GrlBox line = { lying.x0 + along / 2, y, lying.x1 - (along - along / 2), y };

      if (grl_box_height (lying) == across && grl_box_width (line) >= (across > along))
        return way == GRL_HORIZONTAL ? line : grl_box_transpose (line);
    }
  return GRL_BOX_EMPTY;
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

  return layer >= 1 && layer < self->ceiling && via->orient == GRL_ORIENT_N
         && grl_ints_contain (self->vias[layer], via->via);
}

/* What lies outside the area of a wire that is not of the usual width. */
static void
keep_ends (GrlFreeNet *net, const GrlSegment *wire, GrlBox inside)
{
  GrlSegment low = *wire, high = *wire;

  low.to = (GrlPoint){ inside.x0, inside.y0 };
  low.extension_to = high.extension_from = wire->width / 2;
  high.from = (GrlPoint){ inside.x1, inside.y1 };
  if (low.from.x != low.to.x || low.from.y != low.to.y)
    g_array_append_val (net->kept, low);
  if (high.from.x != high.to.x || high.from.y != high.to.y)
    g_array_append_val (net->kept, high);
}

static int
length_of (GrlBox line)
{
  return grl_box_is_empty (line) ? 0 : grl_box_width (line) + grl_box_height (line);
}

/* All that lies in the area goes, however it is written. What the grid can express of it is
 * `freed`. A patch on a layer without wires could not be drawn again, so it stays with its pin,
 * unless the net is freed by name to be repaired. Returns whether any of the segment went. */
static gboolean
split_segment (const GrlCutting *self, GrlFreeNet *net, const GrlSegment *segment)
{
  gboolean is_via = segment->kind == GRL_SEGMENT_VIA;
  int layer = is_via ? grl_tech_via (self->tech, segment->via)->layer + 1
                     : GRL_PLANE_LAYER (segment->plane);
  GrlBox line = is_via ? line_of (segment) : as_usual_wire (self->tech, segment);
  GrlBox inside = grl_box_intersection (line, self->area);
  GrlBox middle = grl_box_intersection (line_of (segment), self->area);

  if (segment->locked || layer > self->ceiling || grl_box_is_empty (middle)
      || (segment->kind == GRL_SEGMENT_PATCH && layer < self->bottom && !self->plan->free_nets))
    return FALSE;
  if (is_via && can_free_via (self, segment))
    g_array_append_val (net->freed, *segment);
  else if (!is_via && layer >= self->bottom && length_of (inside) > 0)
    {
      add_wire (self, net->freed, segment, inside);
      add_wire (self, net->kept, segment, (GrlBox){ line.x0, line.y0, inside.x0, inside.y0 });
      add_wire (self, net->kept, segment, (GrlBox){ inside.x1, inside.y1, line.x1, line.y1 });
    }
  else if (grl_box_covers (self->area, line_of (segment)))
    net->trimmed = TRUE;
  else if (segment->kind == GRL_SEGMENT_WIRE && layer >= self->bottom && length_of (middle) > 0)
    {
      keep_ends (net, segment, middle);
      net->trimmed = TRUE;
    }
  else
    return FALSE;
  return TRUE;
}

/* A patch, or a wire with a short extension, joins a via or a wire by its metal alone. On the grid
 * it has to run on to the other's centre, which adds no metal that the other has not. */
static void
run_on_to (const GrlCutting *self, GrlSegment *wire, const GrlSegment *other)
{
  int layer = GRL_PLANE_LAYER (wire->plane), width = self->tech->layers[layer].width;
  GrlBox line = line_of (wire), point = grl_box_at (other->from), metal;

  if (other->kind == GRL_SEGMENT_VIA && grl_box_breadth (grl_box_union (line, point)) > 0)
    return;
  if (other->kind == GRL_SEGMENT_VIA)
    metal = grl_via_type_box (grl_tech_via (self->tech, other->via), wire->plane);
  else if (other->plane != wire->plane)
    return;
  else
    {
      point = grl_box_at ((GrlPoint){ CLAMP (wire->from.x, other->from.x, other->to.x),
                                      CLAMP (wire->from.y, other->from.y, other->to.y) });
      metal = grl_box_grow ((GrlBox){ 0 }, width / 2);
    }
  if (grl_box_is_empty (metal) || grl_box_breadth (grl_box_union (line, point)) > 0
      || !grl_box_touches (grl_box_grow (line, width / 2),
                           grl_box_move (metal, point.x0, point.y0)))
    return;
  line = grl_box_union (line, point);
  wire->from = (GrlPoint){ line.x0, line.y0 };
  wire->to = (GrlPoint){ line.x1, line.y1 };
}

static void
close_gaps (const GrlCutting *self, GArray *freed)
{
  for (guint i = 0; i < freed->len; i++)
    for (guint k = 0; k < freed->len && grl_segments_at (freed, i)->kind == GRL_SEGMENT_WIRE; k++)
      run_on_to (self, grl_segments_at (freed, i), grl_segments_at (freed, k));
}

/* A patch that is no longer than a wire is wide cannot be a wire itself. But where it lengthens a
 * via's pad, a wire from the via's centre ends at the same edge. */
static void
express_short_patch (const GrlCutting *self, GArray *freed, const GrlShape *patch)
{
  int layer = GRL_PLANE_LAYER (patch->plane), width = self->tech->layers[layer].width;
  GrlDirection way = self->tech->layers[layer].direction;
  GrlBox box = grl_box_lying (patch->box, way);

  if (grl_box_height (box) != width || grl_box_width (box) > width)
    return;
  for (guint i = 0, n = freed->len; i < n; i++)
    {
      GrlSegment via = *grl_segments_at (freed, i);
      GrlBox at = grl_box_lying (grl_box_at (via.from), way), line = at, pad;

      if (via.kind != GRL_SEGMENT_VIA || at.y0 != box.y0 + width / 2)
        continue;
      pad = grl_via_type_box (grl_tech_via (self->tech, via.via), patch->plane);
      line.x0 = MIN (at.x0, box.x0 + width / 2);
      line.x1 = MAX (at.x1, box.x1 - (width - width / 2));
      if (!grl_box_is_empty (pad) && grl_box_covers (self->area, grl_box_lying (line, way))
          && grl_box_touches (grl_box_move (pad, via.from.x, via.from.y), patch->box))
        add_wire (self, freed, &(GrlSegment){ .plane = patch->plane }, grl_box_lying (line, way));
    }
}

static void
express_short_patches (const GrlCutting *self, GrlFreeNet *net)
{
  const GArray *wiring = grl_design_net (self->design, net->net)->wiring;

  for (guint i = 0; net->trimmed && i < net->gone->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (net->gone, i);

      if (grl_segments_at (wiring, shape->item)->kind == GRL_SEGMENT_PATCH
          && !GRL_PLANE_IS_CUT (shape->plane) && GRL_PLANE_LAYER (shape->plane) >= self->bottom)
        express_short_patch (self, net->freed, shape);
    }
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

/* Such a pin is taken to come to lie outside the window. */
static gboolean
has_unplaced_pin (const GrlDesign *design, const GrlDesignNet *net)
{
  for (guint i = 0; i < net->terminals->len; i++)
    {
      GrlPinRef pin = grl_design_net_terminal (net, i);

      if (pin.component == GRL_NONE ? grl_design_io_pin (design, pin.pin)->shapes->len == 0
                                    : !grl_design_component (design, pin.component)->placed)
        return TRUE;
    }
  return FALSE;
}

/* Bare pins have to get out of the window if their net has a further pin that is not joined to
 * them. Wiring elsewhere changes nothing in that. */
static gboolean
has_to_leave (const GrlCutting *self, const GrlFreeNet *net)
{
  gboolean has_more = FALSE;

  if (net->gone->len > 0)
    return FALSE;
  for (guint i = 0; i < net->shapes->len; i++)
    {
      gboolean is_pin = grl_shapes_at (net->shapes, i)->kind == GRL_SHAPE_PIN;

      if (!net->required[grl_ints_at (net->pieces, i)])
        has_more |= is_pin;
      else if (!is_pin)
        return FALSE;
    }
  return has_more || has_unplaced_pin (self->design, grl_design_net (self->design, net->net));
}

/* Returns how many pieces are required: those that the lost metal joined, and those still to be
 * joined here. */
static int
require_pieces (const GrlCutting *self, GrlFreeNet *net, int n_pieces)
{
  int n_required = 0;

  net->required = g_new0 (guint8, n_pieces);
  for (guint i = 0; i < net->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (net->shapes, i);
      guint8 *required = &net->required[grl_ints_at (net->pieces, i)];

      *required = *required
                  || (is_in_window (self, shape)
                      && (shape->kind != GRL_SHAPE_PIN || grl_cutting_wants_pin (self, shape)));
      for (guint k = 0; k < net->gone->len && !*required; k++)
        *required = grl_shapes_connect (shape, grl_shapes_at (net->gone, k));
    }
  for (int piece = 0; piece < n_pieces; piece++)
    n_required += net->required[piece];
  net->leaves = has_to_leave (self, net);
  return n_required;
}

/* A pad or a line end may reach past the edge, to a piece on which the window has no site. Nothing
 * else could join that piece again, so such a segment has to stay. Returns whether there was one.
 */
static gboolean
find_bridges (const GrlCutting *self, const GrlFreeNet *net, int n_pieces, guint8 *stays)
{
  g_autofree guint8 *is_here = g_new0 (guint8, n_pieces + 1);
  gboolean found = FALSE;

  for (guint i = 0; i < net->shapes->len; i++)
    is_here[grl_ints_at (net->pieces, i)] |= is_in_window (self, grl_shapes_at (net->shapes, i));
  for (guint i = 0; i < net->shapes->len; i++)
    for (guint k = 0; k < net->gone->len && !is_here[grl_ints_at (net->pieces, i)]; k++)
      if (grl_shapes_connect (grl_shapes_at (net->shapes, i), grl_shapes_at (net->gone, k)))
        stays[grl_shapes_at (net->gone, k)->item] = found = TRUE;
  return found;
}

static GrlFreeNet
take_wiring (const GrlCutting *self, int index, const guint8 *stays, int *n_pieces)
{
  const GrlDesignNet *whole = grl_design_net (self->design, index);
  GrlFreeNet net = { index, grl_segments_new (), grl_segments_new (), grl_shapes_new (),
                     grl_shapes_new () };

  for (guint i = 0; i < whole->wiring->len; i++)
    if (!stays[i] && split_segment (self, &net, grl_segments_at (whole->wiring, i)))
      grl_segment_add_shapes (grl_segments_at (whole->wiring, i), self->tech, index, (int) i,
                              net.gone);
    else
      g_array_append_val (net.kept, *grl_segments_at (whole->wiring, i));
  for (guint i = 0; i < whole->terminals->len; i++)
    grl_design_add_terminal_shapes (self->design, grl_design_net_terminal (whole, i), net.shapes);
  for (guint i = 0; i < net.kept->len; i++)
    grl_segment_add_shapes (grl_segments_at (net.kept, i), self->tech, index, (int) i, net.shapes);
  for (guint i = 0; i < self->guide_ports->len; i++)
    if (grl_shapes_at (self->guide_ports, i)->net == index)
      grl_shapes_add (net.shapes, *grl_shapes_at (self->guide_ports, i));
  net.pieces = grl_shapes_find_pieces (net.shapes, n_pieces);
  return net;
}

static void
try_freeing (GrlCutting *self, int index)
{
  g_autofree guint8 *stays = g_new0 (guint8, grl_design_net (self->design, index)->wiring->len + 1);
  int n_pieces, n_required;
  GrlFreeNet net = take_wiring (self, index, stays, &n_pieces);

  while (find_bridges (self, &net, n_pieces, stays))
    {
      grl_free_net_clear (&net);
      net = take_wiring (self, index, stays, &n_pieces);
    }
  close_gaps (self, net.freed);
  express_short_patches (self, &net);
  n_required = require_pieces (self, &net, n_pieces);
  if (net.gone->len > 0 || n_required + (n_required > 0 && net.leaves) > 1)
    {
      g_array_append_val (self->nets, net);
      grl_ints_add (self->net_numbers, index);
    }
  else
    grl_free_net_clear (&net);
}

void
grl_cutting_free_nets (GrlCutting *self)
{
  g_autoptr (GArray) nets = grl_ints_new ();

  for (int i = 0, last = GRL_NONE; i < (int) self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      if (shape->net != last && grl_box_touches (shape->box, self->area)
          && grl_cutting_may_free (self, shape->net))
        grl_ints_add (nets, last = shape->net);
    }
  for (guint i = 0; i < self->guide_ports->len; i++)
    grl_ints_add (nets, grl_shapes_at (self->guide_ports, i)->net);
  grl_ints_make_set (nets);
  for (int i = 0; i < grl_ints_len (nets); i++)
    try_freeing (self, grl_ints_at (nets, i));
}
