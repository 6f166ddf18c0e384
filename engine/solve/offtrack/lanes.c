#include "solve/offtrack/lanes.h"

#include "base/box-index.h"
#include "base/ints.h"
#include "model/tech/lef-rule.h"
#include "solve/exact/points.h"

/* Each lane slows the search, so only the narrowest gaps get theirs. */
#define MOST_LANES 64

typedef struct
{
  int layer;
  GrlDirection way; /* of the wires that pass */
  int low, high;    /* where their centres may lie */
  int pitch, n_lanes;
  gboolean overfull;
} Gap;

/* How many wires the lines take through the gap. */
static int
count_wires_on (const GArray *lines, const Gap *gap)
{
  int count = 0;

  for (int i = grl_ints_rank (lines, gap->low);
       i < grl_ints_len (lines) && grl_ints_at (lines, i) <= gap->high;
       i = grl_ints_rank (lines, grl_ints_at (lines, i) + gap->pitch))
    count++;
  return count;
}

/* The centre lines of the wires that run one way on a layer. */
static GArray *
list_wires (const GrlGrid *grid, const GrlRouting *routing, int layer, GrlDirection way)
{
  GArray *wires = grl_shapes_new ();

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);
      GrlShape line = { grl_grid_run_box (grid, wire->run), .net = wire->net };

      if (wire->run.layer == layer && grl_box_height (grl_box_lying (line.box, way)) == 0)
        grl_shapes_add (wires, line);
    }
  return wires;
}

static int
count_nets (const GArray *wires, const GrlBoxIndex *index, GrlBox box)
{
  g_autoptr (GArray) found = grl_ints_new ();

  grl_box_index_find (index, box, found);
  for (int i = 0; i < grl_ints_len (found); i++)
    grl_ints_data (found)[i] = grl_shapes_at (wires, grl_ints_at (found, i))->net;
  grl_ints_make_set (found);
  return grl_ints_len (found);
}

static void
find_gaps (const GrlRoom *room, const GrlRouting *routing, const GrlLines *lines, Gap gap,
           GArray *gaps)
{
  g_autoptr (GArray) wires = list_wires (room->problem->grid, routing, gap.layer, gap.way);
  g_autoptr (GrlBoxIndex) index = grl_box_index_new (wires);
  g_autoptr (GArray) strips =
      wires->len > 0 ? grl_room_for_wires (room, gap.layer, !gap.way) : grl_boxes_new ();

  for (guint i = 0; i < strips->len; i++)
    {
      GrlBox strip = grl_boxes_at (strips, i);
      int n_wires, n_nets;

      gap.low = grl_box_lying (strip, gap.way).y0;
      gap.high = grl_box_lying (strip, gap.way).y1;
      gap.n_lanes = (gap.high - gap.low) / gap.pitch + 1;
      n_wires = count_wires_on (lines->at[gap.layer][gap.way], &gap);
      if (gap.n_lanes <= n_wires)
        continue;
      strip = grl_box_grow_xy (strip, gap.way == GRL_VERTICAL ? gap.pitch / 2 : 0,
                               gap.way == GRL_HORIZONTAL ? gap.pitch / 2 : 0);
      n_nets = count_nets (wires, index, strip);
      gap.overfull = n_nets > n_wires;
      if (n_nets >= MAX (n_wires, 1))
        g_array_append_val (gaps, gap);
    }
}

static int
most_urgent_first (gconstpointer a, gconstpointer b)
{
  const Gap *first = a, *second = b;

  return first->overfull != second->overfull ? second->overfull - first->overfull
                                             : first->n_lanes - second->n_lanes;
}

/* The layers above and below get the lanes too, or no via could stand in them. */
static void
pack (const Gap *gap, GrlLines *lines)
{
  for (int layer = MAX (gap->layer - 1, 1); layer <= MIN (gap->layer + 1, lines->n_layers); layer++)
    for (int lane = 0; lane < gap->n_lanes; lane++)
      {
        grl_lines_add (lines, layer, gap->way, gap->low + lane * gap->pitch);
        grl_lines_add (lines, layer, gap->way, gap->high - lane * gap->pitch);
      }
}

gboolean
grl_lanes_add_lines (const GrlRoom *room, const GrlRouting *routing, GrlLines *lines)
{
  const GrlTech *tech = room->problem->grid->tech;
  g_autoptr (GArray) gaps = g_array_new (FALSE, FALSE, sizeof (Gap));
  int n_lanes = 0;

  for (int layer = 1; layer <= lines->n_layers; layer++)
    {
      GrlLimits limits = grl_tech_rules_limits (room->rules, layer);

      for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL && !limits.on_tracks_only; way++)
        {
          int pitch = grl_tech_snap (
              tech, grl_tech_wire_width (tech, layer, way) + MAX (limits.spacing, 1), GRL_HIGH);

          find_gaps (room, routing, lines, (Gap){ layer, way, .pitch = pitch }, gaps);
        }
    }
  g_array_sort (gaps, most_urgent_first);
  for (guint i = 0; i < gaps->len; i++)
    {
      const Gap *gap = &g_array_index (gaps, Gap, i);

      if (n_lanes + gap->n_lanes > MOST_LANES
          || count_wires_on (lines->at[gap->layer][gap->way], gap) == gap->n_lanes)
        continue;
      n_lanes += gap->n_lanes;
      pack (gap, lines);
    }
  return gaps->len > 0 && g_array_index (gaps, Gap, 0).overfull;
}
