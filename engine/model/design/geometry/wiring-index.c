#include "model/design/geometry/wiring-index.h"

#include "base/ints.h"
#include "model/design/changes.h"

#define LARGE_VIA 16 /* shapes; such a via has an index of its own */
#define MOST_IN_A_BUNDLE 16
#define TURNS_AHEAD 3
#define BUNDLE_PITCHES 32 /* the side of a bundle, unless it is a single segment */

/* Where a segment, or some of them, have metal. */
typedef struct
{
  GrlBox box;
  int low, high; /* planes */
} Extent;

typedef struct
{
  int net, first;
  guint8 n_segments, low, high;
} Bundle;

struct _GrlWiringIndex
{
  GArray *vias; /* of Extent, by via type */
  GArray *bundles;
  GrlBoxIndex *index;
};

static inline Extent
extent_of (const GrlWiringIndex *self, const GrlSegment *segment)
{
  Extent via;

  if (segment->kind != GRL_SEGMENT_VIA)
    return (Extent){ grl_segment_box (segment), segment->plane, segment->plane };
  via = g_array_index (self->vias, Extent, segment->via);
  if (grl_box_is_empty (via.box))
    return via;
  if (segment->orient != GRL_ORIENT_N)
    via.box = grl_box_orient (via.box, segment->orient);
  via.box = grl_box_move (via.box, segment->from.x, segment->from.y);
  return via;
}

static Extent
join_extents (Extent a, Extent b)
{
  return (Extent){ grl_box_union (a.box, b.box), MIN (a.low, b.low), MAX (a.high, b.high) };
}

static void
measure_vias (GrlWiringIndex *self, const GrlTech *tech)
{
  for (guint i = 0; i < tech->vias->len; i++)
    {
      const GArray *parts = grl_tech_via (tech, i)->shapes;
      Extent extent = { GRL_BOX_EMPTY, GRL_TOP_PLANE, 0 };

      for (guint k = 0; k < parts->len; k++)
        {
          const GrlShape *part = grl_shapes_at (parts, k);

          extent = join_extents (extent, (Extent){ part->box, part->plane, part->plane });
        }
      g_array_append_val (self->vias, extent);
    }
}

static void
bundle_net (GrlWiringIndex *self, const GArray *wiring, int net, gint64 side, GArray *boxes)
{
  for (guint first = 0, end; first < wiring->len; first = end)
    {
      const GrlSegment *leader = grl_segments_at (wiring, first);
      Extent extent = extent_of (self, leader);

      for (end = first + 1; end < wiring->len && end - first < MOST_IN_A_BUNDLE; end++)
        {
          Extent more = join_extents (extent, extent_of (self, grl_segments_at (wiring, end)));

          if ((gint64) more.box.x1 - more.box.x0 > side || (gint64) more.box.y1 - more.box.y0 > side
              || grl_segments_at (wiring, end)->special != leader->special)
            break;
          extent = more;
        }
      grl_boxes_add (boxes, extent.box);
      g_array_append_vals (self->bundles,
                           &(Bundle){ net, (int) first, end - first, extent.low, extent.high }, 1);
    }
}

GrlWiringIndex *
grl_wiring_index_new (const GrlDesign *design)
{
  const GrlTech *tech = design->tech;
  GrlWiringIndex *self = g_new (GrlWiringIndex, 1);
  g_autoptr (GArray) boxes = grl_boxes_new ();
  gint64 side = tech->n_layers > 0 ? (gint64) BUNDLE_PITCHES * grl_tech_pitch (tech, 1) : 0;

  self->vias = g_array_new (FALSE, FALSE, sizeof (Extent));
  self->bundles = g_array_new (FALSE, FALSE, sizeof (Bundle));
  measure_vias (self, tech);
  g_ptr_array_set_size (design->via_indices, 0);
  for (guint i = 0; i < tech->vias->len; i++)
    {
      const GArray *parts = grl_tech_via (tech, i)->shapes;

      g_ptr_array_add (design->via_indices,
                       parts->len > LARGE_VIA ? grl_box_index_new (parts) : NULL);
    }
  for (guint i = 0; i < design->nets->len; i++)
    {
      const GArray *soon =
          grl_design_net (design, MIN (i + TURNS_AHEAD, design->nets->len - 1))->wiring;

      for (guint k = 0; k < MIN (soon->len, MOST_IN_A_BUNDLE); k++)
        __builtin_prefetch (grl_segments_at (soon, k));
      bundle_net (self, grl_design_net (design, (int) i)->wiring, (int) i, side, boxes);
    }
  self->index = grl_box_index_new (boxes);
  return self;
}

void
grl_wiring_index_free (GrlWiringIndex *self)
{
  g_array_unref (self->vias);
  g_array_unref (self->bundles);
  grl_box_index_free (self->index);
  g_free (self);
}

typedef struct
{
  const GrlDesign *design;
  GrlBox box;
  GrlPlaneMask planes;
  GArray *shapes;
} Search;

static gboolean
has_wanted_plane (const Search *search, int low, int high)
{
  GrlPlaneMask from_plane_1 = search->planes >> 1 | search->planes << 63;

  low = CLAMP (low, 1, GRL_TOP_PLANE);
  high = CLAMP (high, low, GRL_TOP_PLANE);
  return (from_plane_1 >> (low - 1) & G_MAXUINT64 >> (63 - (high - low))) != 0;
}

static void
add_large_via (const Search *search, const GrlSegment *via, int net, int item)
{
  const GArray *parts = grl_tech_via (search->design->tech, via->via)->shapes;
  g_autoptr (GArray) found = grl_ints_new ();

  grl_box_index_find (search->design->via_indices->pdata[via->via],
                      grl_box_move (search->box, -via->from.x, -via->from.y), found);
  for (int i = 0; i < grl_ints_len (found); i++)
    {
      const GrlShape *part = grl_shapes_at (parts, grl_ints_at (found, i));

      if (search->planes & GRL_PLANE_BIT (part->plane) && grl_box_breadth (part->box) > 0)
        grl_shapes_add (search->shapes,
                        (GrlShape){ grl_box_move (part->box, via->from.x, via->from.y), part->plane,
                                    GRL_SHAPE_SPECIAL, net, GRL_NONE, item, GRL_LAYER_SPACING,
                                    .rough = part->rough });
    }
}

static gboolean
has_all_planes (const Search *search, int low, int high)
{
  return low >= 1 && high >= low && high < GRL_TOP_PLANE
         && (~search->planes & (GRL_PLANE_BIT (high + 1) - GRL_PLANE_BIT (low))) == 0;
}

/* `is_within`: all of it is wanted. */
static void
add_segment (const Search *search, const GrlSegment *segment, int net, int item, gboolean is_within)
{
  GArray *shapes = search->shapes;
  guint n_kept = shapes->len;

  if (segment->kind == GRL_SEGMENT_VIA && segment->special && segment->orient == GRL_ORIENT_N
      && search->design->via_indices->pdata[segment->via] != NULL)
    {
      add_large_via (search, segment, net, item);
      return;
    }
  grl_segment_add_shapes (segment, search->design->tech, net, item, shapes);
  if (is_within)
    return;
  for (guint i = n_kept; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, (int) i);

      if (search->planes & GRL_PLANE_BIT (shape->plane)
          && grl_box_touches (shape->box, search->box))
        *grl_shapes_at (shapes, (int) n_kept++) = *shape;
    }
  shapes->len = n_kept;
}

/* A change in place replaces the base's own wiring too, but then it stands for all of that. */
static void
add_bundle (const Search *search, const Bundle *bundle)
{
  const GrlDesign *design = search->design;
  const GrlChange *change = grl_design_change (design, GRL_CHANGE_NET, bundle->net, 0);
  const GArray *wiring = grl_design_net (grl_design_base (design), bundle->net)->wiring;

  if (change != NULL && (change->with_power || !grl_segments_at (wiring, bundle->first)->special))
    return;
  for (int item = bundle->first; item < bundle->first + bundle->n_segments; item++)
    {
      const GrlSegment *segment = grl_segments_at (wiring, item);
      Extent extent = extent_of (design->wiring_index, segment);

      if (grl_box_touches (extent.box, search->box)
          && has_wanted_plane (search, extent.low, extent.high)
          && !(segment->special && grl_design_change (design, GRL_CHANGE_POWER, bundle->net, item)))
        add_segment (search, segment, bundle->net, item,
                     grl_box_covers (search->box, extent.box)
                         && has_all_planes (search, extent.low, extent.high));
    }
}

static inline const Bundle *
bundle_at (const GrlWiringIndex *self, const GArray *found, int i)
{
  return &g_array_index (self->bundles, Bundle,
                         grl_ints_at (found, MIN (i, grl_ints_len (found) - 1)));
}

/* Bundles that lie together are far apart in memory, and a net, its array and its segments each
 * lead to the next. So each is sent for some turns before the next is. As a call, the compiler
 * would drop this for having no effect. */
G_ALWAYS_INLINE static inline void
look_ahead (const GrlDesign *design, const GArray *found, int i)
{
  const GrlWiringIndex *self = design->wiring_index;
  const GrlDesignNet *nets = &g_array_index (grl_design_base (design)->nets, GrlDesignNet, 0);
  const Bundle *soon = bundle_at (self, found, i + TURNS_AHEAD);
  const GArray *wiring = nets[soon->net].wiring;

  __builtin_prefetch (&nets[bundle_at (self, found, i + 3 * TURNS_AHEAD)->net].wiring);
  __builtin_prefetch (nets[bundle_at (self, found, i + 2 * TURNS_AHEAD)->net].wiring);
  for (int k = soon->first; k < MIN (soon->first + soon->n_segments, (int) wiring->len); k++)
    __builtin_prefetch (grl_segments_at (wiring, k));
}

void
grl_wiring_index_find (const GrlDesign *design, GrlBox box, GrlPlaneMask planes, guint most,
                       GArray *found, GArray *shapes)
{
  const GrlWiringIndex *self = design->wiring_index;
  Search search = { design, box, planes, shapes };
  guint n_wanted = 0;

  grl_box_index_find (self->index, box, found);
  for (int i = 0; i < grl_ints_len (found); i++)
    {
      const Bundle *bundle = bundle_at (self, found, i);

      grl_ints_data (found)[n_wanted] = grl_ints_at (found, i);
      n_wanted += has_wanted_plane (&search, bundle->low, bundle->high);
    }
  found->len = n_wanted;
  for (int i = 0; i < grl_ints_len (found) && shapes->len <= most; i++)
    {
      look_ahead (design, found, i);
      add_bundle (&search, bundle_at (self, found, i));
    }
}
