#include "design/repair/polish.h"

#include "base/ints.h"
#include "check/update.h"
#include "design/repair/arena/lattice.h"
#include "design/repair/wiring.h"
#include "model/design/changes.h"

#define MOST_SEGMENTS_TO_TRIM 2000
#define MOST_TRIES 3

/* A net's new wiring, or NULL to leave it. */
typedef GArray *Touch (const GrlDesign *design, int net);

/* Takes `design`, in which `nets` differ, but for those of them that it gives a violation. */
static void
keep_what_passes (GrlCampaign *self, GrlDesign *design, const GArray *nets)
{
  for (int tries = 0; tries < MOST_TRIES; tries++)
    {
      g_autoptr (GArray) markers =
          grl_design_check_update (design, self->design, self->markers, NULL);
      g_autoptr (GArray) came = grl_markers_subtract (markers, self->markers);

      if (came->len == 0 && markers->len <= self->markers->len
          && !grl_design_is_stripped (design, self->design))
        {
          grl_design_unref (self->design);
          g_array_unref (self->markers);
          self->design = grl_design_ref (design);
          self->markers = g_steal_pointer (&markers);
          return;
        }
      for (guint i = 0; i < came->len; i++)
        for (GStrv name = grl_markers_at (came, i)->nets; *name != NULL; name++)
          {
            int net = grl_design_find_net (design, *name);

            if (net != GRL_NONE && grl_ints_search (nets, net) >= 0)
              grl_design_put_wiring (design, net,
                                     g_array_ref (grl_design_net (self->design, net)->wiring));
          }
    }
}

static void
touch_up (GrlCampaign *self, const GArray *nets, Touch *touch)
{
  g_autoptr (GrlDesign) design = grl_design_derive (self->design);
  g_autoptr (GArray) touched = grl_ints_new ();
  int n = nets != NULL ? grl_ints_len (nets) : (int) design->nets->len;

  for (int i = 0; i < n && !grl_budget_is_spent (self->budget); i++)
    {
      int net = nets != NULL ? grl_ints_at (nets, i) : i;
      GArray *wiring = grl_design_may_reroute (design, net) ? touch (design, net) : NULL;

      if (wiring == NULL)
        continue;
      grl_design_put_wiring (design, net, wiring);
      grl_ints_add (touched, net);
    }
  if (touched->len > 0)
    keep_what_passes (self, design, touched);
}

static GArray *
trim (const GrlDesign *design, int net)
{
  return grl_design_net (design, net)->wiring->len <= MOST_SEGMENTS_TO_TRIM
             ? grl_wiring_trim (design, net)
             : NULL;
}

void
grl_campaign_trim (GrlCampaign *self, const GArray *nets)
{
  touch_up (self, nets, trim);
}

/* Two wires that end flush at one point on a pin, at a right angle, lack the outer quarter of their
 * corner. The pin fills it, so the layout is sound. But a checker that works in tiles, as
 * OpenROAD's does, takes whole every rectangle that touches a tile, and reports whatever it finds
 * on them. If the pin ends within the corner, a tile that begins just beyond it has both wires and
 * not the pin, and they meet in a neck. Where one rectangle covers the whole corner no tile can
 * miss it.
 *
 * The cure is for one of the wires to reach through the corner, as any other wire would. */
static gboolean
is_covered (const GrlDesign *design, int net, int plane, GrlBox corner)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_shapes (design, corner, GRL_PLANE_BIT (plane), G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_shapes_at (shapes, i)->net == net
        && grl_box_covers (grl_shapes_at (shapes, i)->box, corner))
      return TRUE;
  return FALSE;
}

/* Of a wire that stops short of its usual extension. */
typedef struct
{
  int plane;
  GrlPoint at;
  gboolean is_upright, is_high;
  int item;
} ShortEnd;

static int
compare_places (const ShortEnd *a, const ShortEnd *b)
{
  return a->plane != b->plane ? a->plane - b->plane
         : a->at.x != b->at.x ? a->at.x - b->at.x
                              : a->at.y - b->at.y;
}

static int
compare_ends (gconstpointer left, gconstpointer right)
{
  const ShortEnd *a = left, *b = right;

  return compare_places (a, b) != 0 ? compare_places (a, b) : a->is_upright - b->is_upright;
}

static GArray *
list_short_ends (const GArray *wiring)
{
  GArray *ends = g_array_new (FALSE, FALSE, sizeof (ShortEnd));

  for (int i = 0; i < (int) wiring->len; i++)
    for (int is_high = FALSE; is_high <= TRUE; is_high++)
      {
        const GrlSegment *wire = grl_segments_at (wiring, i);
        ShortEnd end = { wire->plane, is_high ? wire->to : wire->from, wire->from.y != wire->to.y,
                         is_high, i };

        if (wire->kind == GRL_SEGMENT_WIRE && !wire->locked
            && (is_high ? wire->extension_to : wire->extension_from) < wire->width / 2)
          g_array_append_val (ends, end);
      }
  g_array_sort (ends, compare_ends);
  return ends;
}

static GArray *
close_corners (const GrlDesign *design, int net)
{
  GArray *wiring = grl_design_net (design, net)->wiring, *closed = NULL;
  g_autoptr (GArray) ends = list_short_ends (wiring);

  for (guint i = 1; i < ends->len; i++)
    {
      const ShortEnd *upright = &g_array_index (ends, ShortEnd, i), *lying = upright - 1;
      int half = grl_segments_at (wiring, upright->item)->width / 2;
      GrlBox corner = grl_box_grow_xy (grl_box_at (lying->at), half,
                                       grl_segments_at (wiring, lying->item)->width / 2);
      GrlSegment *wire;

      if (compare_places (lying, upright) != 0 || lying->is_upright == upright->is_upright
          || is_covered (design, net, lying->plane, corner))
        continue;
      closed = closed != NULL ? closed : g_array_copy (wiring);
      wire = grl_segments_at (closed, lying->item);
      *(lying->is_high ? &wire->extension_to : &wire->extension_from) = half;
    }
  return closed;
}

void
grl_campaign_close_corners (GrlCampaign *self, const GArray *nets)
{
  touch_up (self, nets, close_corners);
}
