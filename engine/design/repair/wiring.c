#include "design/repair/wiring.h"

#include "model/design/changes.h"

static gboolean
is_free_wire (const GrlSegment *segment)
{
  return segment->kind == GRL_SEGMENT_WIRE && !segment->locked
         && (segment->from.x != segment->to.x || segment->from.y != segment->to.y);
}

static gboolean
is_horizontal (const GrlSegment *wire)
{
  return wire->from.y == wire->to.y;
}

static GrlBox
lying (const GrlSegment *wire)
{
  return is_horizontal (wire) ? grl_segment_line (wire)
                              : grl_box_transpose (grl_segment_line (wire));
}

static int
compare_lines (const GrlSegment *a, const GrlSegment *b)
{
  return a->plane != b->plane                     ? a->plane - b->plane
         : is_horizontal (a) != is_horizontal (b) ? is_horizontal (a) - is_horizontal (b)
         : lying (a).y0 != lying (b).y0           ? lying (a).y0 - lying (b).y0
         : a->width != b->width                   ? a->width - b->width
         : a->mask != b->mask
             ? a->mask - b->mask
             : g_strcmp0 (a->rule ? a->rule->name : NULL, b->rule ? b->rule->name : NULL);
}

static int
compare_wires (gconstpointer a, gconstpointer b)
{
  int order = compare_lines (a, b);

  return order != 0 ? order : lying (a).x0 - lying (b).x0;
}

/* Makes `wire` take in a later one of its line, if that leaves the metal as it is. */
static gboolean
take_in (GrlSegment *wire, const GrlSegment *next)
{
  GrlBox a = lying (wire), b = lying (next);

  if (compare_lines (wire, next) != 0 || b.x0 > a.x1
      || b.x0 - next->extension_from < a.x0 - wire->extension_from
      || (b.x1 > a.x1) != (b.x1 + next->extension_to > a.x1 + wire->extension_to))
    return FALSE;
  if (b.x1 > a.x1)
    {
      wire->to = next->to;
      wire->extension_to = next->extension_to;
    }
  return TRUE;
}

static void
add_pieces (const GrlTech *tech, GrlSegment wire, GrlBox region, GArray *pieces)
{
  GrlBox inside = grl_box_intersection (grl_segment_line (&wire), region);
  GrlSegment usual =
      grl_segment_wire (tech, wire.rule, GRL_PLANE_LAYER (wire.plane), wire.from, wire.to);
  const GrlPoint cuts[] = { { inside.x0, inside.y0 }, { inside.x1, inside.y1 } };

  for (int i = 0; i < 2 && !grl_box_is_empty (inside); i++)
    {
      GrlSegment low = wire, high = wire;

      low.to = high.from = cuts[i];
      low.extension_to = usual.extension_to;
      high.extension_from = usual.extension_from;
      if (is_free_wire (&low) && is_free_wire (&high))
        {
          g_array_append_val (pieces, low);
          wire = high;
        }
    }
  g_array_append_val (pieces, wire);
}

GArray *
grl_wiring_cut (const GrlTech *tech, const GArray *wiring, GrlBox region)
{
  g_autoptr (GArray) wires = grl_segments_new ();
  GArray *pieces = grl_segments_new ();

  for (guint i = 0; i < wiring->len; i++)
    g_array_append_vals (is_free_wire (grl_segments_at (wiring, i)) ? wires : pieces,
                         grl_segments_at (wiring, i), 1);
  g_array_sort (wires, compare_wires);
  for (guint i = 0; i < wires->len;)
    {
      GrlSegment wire = *grl_segments_at (wires, i++);

      while (i < wires->len && take_in (&wire, grl_segments_at (wires, i)))
        i++;
      add_pieces (tech, wire, region, pieces);
    }
  return pieces;
}

GArray *
grl_wiring_merge (const GrlTech *tech, const GArray *wiring, const GArray *before,
                  const GArray *after, GrlBox region)
{
  g_autoptr (GArray) now = grl_wiring_cut (tech, wiring, region);
  g_autoptr (GArray) old = grl_wiring_cut (tech, before, region);
  g_autoptr (GArray) new = grl_wiring_cut (tech, after, region);
  g_autoptr (GArray) gone = grl_segments_subtract (old, new);
  g_autoptr (GArray) added = grl_segments_subtract (new, old);
  g_autoptr (GArray) kept = grl_segments_subtract (now, gone);

  if (kept->len + gone->len != now->len)
    return NULL;
  g_array_append_vals (kept, added->data, added->len);
  return grl_wiring_cut (tech, kept, GRL_BOX_EMPTY);
}

/* The part of `line`, on a plane, at which metal other than that of segment `item` meets it. */
static GrlBox
find_contacts (const GArray *wiring, const GArray *shapes, const guint8 *gone, int item, int plane,
               GrlBox metal)
{
  GrlBox line = grl_segment_line (grl_segments_at (wiring, item)), contacts = GRL_BOX_EMPTY;

  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      const GrlSegment *other;
      GrlBox meeting;

      if (shape->plane != plane || !grl_box_touches (shape->box, metal))
        continue;
      other = shape->kind == GRL_SHAPE_WIRE ? grl_segments_at (wiring, shape->item) : NULL;
      if (other != NULL && (shape->item == item || gone[shape->item]))
        continue;
      meeting = other != NULL && other->kind != GRL_SEGMENT_PATCH
                    ? grl_box_intersection (line, grl_segment_line (other))
                    : GRL_BOX_EMPTY;
      if (other != NULL && other->kind == GRL_SEGMENT_PATCH
          && grl_box_breadth (shape->box) <= grl_box_breadth (metal))
        continue;
      if (grl_box_is_empty (meeting))
        meeting = grl_box_intersection (line, grl_box_grow (shape->box, grl_box_breadth (metal)));
      contacts = grl_box_union (contacts, grl_box_is_empty (meeting) ? line : meeting);
    }
  return contacts;
}

/* Shortens or drops the segment of a shape. Returns whether it did. */
static gboolean
trim_shape (GArray *wiring, const GArray *shapes, guint8 *gone, const GrlShape *shape)
{
  GrlSegment *segment = grl_segments_at (wiring, shape->item);
  GrlBox contacts = find_contacts (wiring, shapes, gone, shape->item, shape->plane, shape->box);

  if (grl_box_is_empty (contacts)
      || (is_free_wire (segment) && contacts.x0 == contacts.x1 && contacts.y0 == contacts.y1))
    return gone[shape->item] = TRUE;
  if (!is_free_wire (segment) || grl_box_equal (contacts, grl_segment_line (segment)))
    return FALSE;
  segment->from = (GrlPoint){ contacts.x0, contacts.y0 };
  segment->to = (GrlPoint){ contacts.x1, contacts.y1 };
  return TRUE;
}

GArray *
grl_wiring_trim (const GrlDesign *design, int net)
{
  const GrlDesignNet *whole = grl_design_net (design, net);
  g_autoptr (GArray) wiring = g_array_copy (whole->wiring);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autofree guint8 *gone = g_new0 (guint8, wiring->len + 1);
  int n_passes = 0;
  guint n_pins;

  for (guint i = 0; i < whole->terminals->len; i++)
    grl_design_add_terminal_shapes (design, grl_design_net_terminal (whole, i), shapes);
  n_pins = shapes->len;
  for (gboolean trimmed = TRUE; trimmed; n_passes++)
    {
      trimmed = FALSE;
      g_array_set_size (shapes, n_pins);
      for (int i = 0; i < (int) wiring->len; i++)
        grl_segment_add_shapes (grl_segments_at (wiring, i), design->tech, net, i, shapes);
      for (int i = (int) n_pins; i < (int) shapes->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (shapes, i);

          if (!gone[shape->item] && !GRL_PLANE_IS_CUT (shape->plane)
              && !grl_segments_at (wiring, shape->item)->locked)
            trimmed |= trim_shape (wiring, shapes, gone, shape);
        }
    }
  for (guint i = wiring->len; i-- > 0;)
    if (gone[i])
      g_array_remove_index (wiring, i);
  return n_passes > 1 ? g_steal_pointer (&wiring) : NULL;
}

GrlWiringTotals
grl_design_sum_wiring (const GrlDesign *design)
{
  GrlWiringTotals totals = { 0 };

  for (int net = 0; net < (int) design->nets->len; net++)
    for (guint i = 0; i < grl_design_net (design, net)->wiring->len; i++)
      {
        const GrlSegment *segment = grl_segments_at (grl_design_net (design, net)->wiring, i);

        if (segment->special)
          continue;
        totals.n_vias += segment->kind == GRL_SEGMENT_VIA;
        if (segment->kind == GRL_SEGMENT_WIRE)
          totals.length += segment->to.x - segment->from.x + segment->to.y - segment->from.y;
      }
  return totals;
}
