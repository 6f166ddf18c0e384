#include "model/design/wiring.h"

#include "model/design/changes.h"

int
grl_wire_width (const GrlTech *tech, const GrlNonDefaultRule *rule, int layer)
{
  return rule && rule->width[layer] > 0 ? rule->width[layer] : tech->layers[layer].width;
}

GrlSegment
grl_segment_wire (const GrlTech *tech, const GrlNonDefaultRule *rule, int layer, GrlPoint from,
                  GrlPoint to)
{
  GrlBox line = grl_box_around (from.x, from.y, to.x, to.y);
  int width = grl_wire_width (tech, rule, layer);

  return (GrlSegment){
    .kind = GRL_SEGMENT_WIRE,
    .plane = GRL_METAL_PLANE (layer),
    .from = { line.x0, line.y0 },
    .to = { line.x1, line.y1 },
    .width = grl_tech_is_wrong_way (tech, layer, line)
                 ? MAX (width, tech->layers[layer].wrong_way_width)
                 : width,
    .extension_from = width / 2,
    .extension_to = width - width / 2,
    .rule = rule,
  };
}

GrlSegment
grl_segment_via (const GrlNonDefaultRule *rule, int via, GrlPoint at)
{
  return (GrlSegment){ .kind = GRL_SEGMENT_VIA, .from = at, .to = at, .via = via, .rule = rule };
}

/* Field by field: a shape that is put together elsewhere and then copied stalls the processor. */
static inline void
draw (const GrlSegment *self, int plane, GrlBox box, gboolean rough, int net, int item,
      GrlShape *shape)
{
  gboolean has_own_spacing = self->rule && self->rule->hard_spacing && !GRL_PLANE_IS_CUT (plane)
                             && self->rule->spacing[GRL_PLANE_LAYER (plane)] > 0;

  memset (shape, 0, sizeof *shape);
  shape->box = box;
  shape->plane = plane;
  shape->kind = self->special ? GRL_SHAPE_SPECIAL : GRL_SHAPE_WIRE;
  shape->net = net;
  shape->owner = GRL_NONE;
  shape->item = item;
  shape->spacing =
      has_own_spacing ? self->rule->spacing[GRL_PLANE_LAYER (plane)] : GRL_LAYER_SPACING;
  shape->routed = !self->special;
  shape->rough = rough;
}

void
grl_segment_add_shapes (const GrlSegment *self, const GrlTech *tech, int net, int item,
                        GArray *shapes)
{
  const GArray *parts =
      self->kind == GRL_SEGMENT_VIA ? grl_tech_via (tech, self->via)->shapes : NULL;
  guint n = shapes->len;

  g_array_set_size (shapes, n + (parts != NULL ? parts->len : 1));
  if (parts == NULL && grl_box_breadth (grl_segment_box (self)) > 0)
    draw (self, self->plane, grl_segment_box (self), self->kind == GRL_SEGMENT_PATCH && self->rough,
          net, item, grl_shapes_at (shapes, (int) n++));
  for (guint i = 0; parts && i < parts->len; i++)
    {
      const GrlShape *part = grl_shapes_at (parts, i);
      GrlBox box =
          self->orient == GRL_ORIENT_N ? part->box : grl_box_orient (part->box, self->orient);

      if (grl_box_breadth (box) > 0)
        draw (self, part->plane, grl_box_move (box, self->from.x, self->from.y), part->rough, net,
              item, grl_shapes_at (shapes, (int) n++));
    }
  shapes->len = n;
}

static guint
hash_segment (gconstpointer data)
{
  const GrlSegment *self = data;
  const guint prime = 1000003;

  return (((guint) self->from.x * prime + self->from.y) * prime + self->to.x) * prime + self->to.y;
}

static gboolean
segments_equal (gconstpointer left, gconstpointer right)
{
  const GrlSegment *a = left, *b = right;

  return a->kind == b->kind && a->plane == b->plane
         && grl_box_equal (grl_segment_line (a), grl_segment_line (b)) && a->width == b->width
         && a->extension_from == b->extension_from && a->extension_to == b->extension_to
         && a->via == b->via && a->orient == b->orient && a->mask == b->mask && a->rule == b->rule
         && a->special == b->special && a->locked == b->locked;
}

GArray *
grl_segments_subtract (const GArray *segments, const GArray *others)
{
  g_autoptr (GHashTable) counts = g_hash_table_new (hash_segment, segments_equal);
  GArray *rest = grl_segments_new ();

  for (guint i = 0; i < others->len; i++)
    {
      GrlSegment *other = grl_segments_at (others, i);
      int count = GPOINTER_TO_INT (g_hash_table_lookup (counts, other));

      g_hash_table_insert (counts, other, GINT_TO_POINTER (count + 1));
    }
  for (guint i = 0; i < segments->len; i++)
    {
      GrlSegment *segment = grl_segments_at (segments, i);
      int count = GPOINTER_TO_INT (g_hash_table_lookup (counts, segment));

      if (count > 0)
        g_hash_table_insert (counts, segment, GINT_TO_POINTER (count - 1));
      else
        g_array_append_val (rest, *segment);
    }
  return rest;
}
