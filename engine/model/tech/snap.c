#include "model/tech/snap.h"

#include "base/ints.h"

enum
{
  LONGEST_PERIOD = 64, /* pitches */
  MOST_MOVES = 20000   /* that are tried in each direction */
};

/* A track of `layer` from `low` to `high` would suit pin number `pin`. */
typedef struct
{
  int pin, layer, low, high;
} Lane;

static int
find_end_of_pin (const GArray *pins, int first, int *top)
{
  int end = first;

  for (*top = 0; end < (int) pins->len
                 && grl_shapes_at (pins, end)->owner == grl_shapes_at (pins, first)->owner
                 && grl_shapes_at (pins, end)->item == grl_shapes_at (pins, first)->item;
       end++)
    if (!GRL_PLANE_IS_CUT (grl_shapes_at (pins, end)->plane))
      *top = MAX (*top, GRL_PLANE_LAYER (grl_shapes_at (pins, end)->plane));
  return end;
}

static GArray *
list_lanes (const GrlTech *tech, const GArray *pins, GrlDirection direction, int *n_pins)
{
  GArray *lanes = g_array_new (FALSE, FALSE, sizeof (Lane));

  *n_pins = 0;
  for (int first = 0, end, top; first < (int) pins->len; first = end)
    {
      int layer;

      end = find_end_of_pin (pins, first, &top);
      layer = MIN (MAX (top, 2), tech->n_layers);
      if (top == 0 || tech->layers[layer].direction != direction)
        continue;
      for (int i = first; i < end; i++)
        {
          GrlBox box = grl_shapes_at (pins, i)->box;
          Lane lane = { *n_pins, layer };
          int half;

          box = direction == GRL_HORIZONTAL ? box : grl_box_transpose (box);
          half = MIN (tech->layers[top].width, grl_box_height (box)) / 2;
          lane.low = box.y0 + half;
          lane.high = box.y1 - half;
          if (grl_shapes_at (pins, i)->plane == GRL_METAL_PLANE (top))
            g_array_append_val (lanes, lane);
        }
      ++*n_pins;
    }
  return lanes;
}

static int
count_on_track (const GrlTech *tech, const GArray *lanes, int by)
{
  g_autoptr (GArray) tracks = grl_ints_new ();
  int count = 0, last = GRL_NONE;

  for (guint i = 0; i < lanes->len; i++)
    {
      const Lane *lane = &g_array_index (lanes, Lane, i);

      if (lane->pin == last)
        continue;
      grl_tech_list_tracks (tech, lane->layer, tech->layers[lane->layer].direction, lane->low + by,
                            lane->high + by, g_array_set_size (tracks, 0));
      count += tracks->len > 0;
      last = tracks->len > 0 ? lane->pin : last;
    }
  return count;
}

static int
find_period (const GrlTech *tech, const GArray *lanes)
{
  gint64 period = 1, longest = 1;

  for (guint i = 0; i < lanes->len; i++)
    {
      const GrlTechLayer *layer = &tech->layers[g_array_index (lanes, Lane, i).layer];

      for (guint k = 0; k < layer->tracks[layer->direction]->len; k++)
        {
          int step = g_array_index (layer->tracks[layer->direction], GrlTrackSet, k).step;
          gint64 multiple = period;

          longest = MAX (longest, step);
          while (multiple % step != 0 && multiple < LONGEST_PERIOD * longest)
            multiple += period;
          period = multiple;
        }
    }
  return (int) MIN (period, MIN (GRL_MAX_COORDINATE, (gint64) MOST_MOVES * tech->grid));
}

/* The least move, of either sign, that puts the first pin's edge on the manufacturing grid. */
static int
find_first_move (const GrlTech *tech, const GArray *pins, GrlDirection direction)
{
  GrlBox box = pins->len > 0 ? grl_shapes_at (pins, 0)->box : (GrlBox){ 0 };
  int past =
      ((direction == GRL_HORIZONTAL ? box.y0 : box.x0) % tech->grid + tech->grid) % tech->grid;

  return 2 * past <= tech->grid ? -past : tech->grid - past;
}

static int
snap_across (const GrlTech *tech, const GArray *pins, GrlDirection direction, GrlSnap *snap)
{
  int n_pins, first = find_first_move (tech, pins, direction), best = first, most = -1;
  g_autoptr (GArray) lanes = list_lanes (tech, pins, direction, &n_pins);
  int period = find_period (tech, lanes), nearer = first > 0 ? -1 : 1;

  for (int away = 0; away <= period && most < n_pins; away += tech->grid)
    for (int i = 0; i < 2; i++)
      {
        int by = first + (i == 0 ? nearer : -nearer) * away;
        int count = count_on_track (tech, lanes, by);

        best = count > most ? by : best;
        most = MAX (most, count);
      }
  snap->n_pins += n_pins;
  snap->n_on_track += most;
  return best;
}

GrlSnap
grl_snap_pins (const GrlTech *tech, const GArray *pins)
{
  GrlSnap snap = { 0 };

  snap.by.x = snap_across (tech, pins, GRL_VERTICAL, &snap);
  snap.by.y = snap_across (tech, pins, GRL_HORIZONTAL, &snap);
  return snap;
}

GArray *
grl_list_track_offsets (const GrlTech *tech, const GArray *pins, GrlDirection direction,
                        int *period, int *n_off)
{
  int n_pins, most = 0;
  g_autoptr (GArray) lanes = list_lanes (tech, pins, direction, &n_pins);
  GArray *offsets = grl_ints_new ();

  *period = n_pins > 0 ? find_period (tech, lanes) : 0;
  for (int by = 0; by < *period; by += tech->grid)
    {
      int count = count_on_track (tech, lanes, by);

      if (count > most)
        g_array_set_size (offsets, 0);
      most = MAX (most, count);
      if (count == most && count > 0)
        grl_ints_add (offsets, by);
    }
  *n_off = n_pins - most;
  return offsets;
}
