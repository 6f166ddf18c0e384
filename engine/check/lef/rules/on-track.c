/* Signal wiring keeps to the tracks:
 *
 * - a wire in its layer's direction runs on one of the layer's tracks;
 * - a jog from one track to another runs on a track of its direction, of its layer or the next;
 * - a via stands on a track of each of its layers, but for one on which it lands on its net's pin;
 * - any other piece, such as a patch or a wide wire, covers a track or lies on such a pin. */
#include "check/lef/drc-plane.h"

static GrlDirection
direction_of (const GrlPlane *self)
{
  return self->layout->tech->layers[self->layer].direction;
}

/* With x along the layer's tracks; and back. */
static GrlBox
lying (const GrlPlane *self, GrlBox box)
{
  return direction_of (self) == GRL_HORIZONTAL ? box : grl_box_transpose (box);
}

static int
count_tracks (const GrlPlane *self, int low, int high)
{
  g_autoptr (GArray) tracks = grl_ints_new ();

  grl_tech_list_tracks (self->layout->tech, self->layer, direction_of (self), low, high, tracks);
  grl_ints_make_set (tracks);
  return grl_ints_len (tracks);
}

static gboolean
lands_on_pin (GrlPlane *self, const GrlShape *shape)
{
  grl_box_index_find (self->shape_index, shape->box, self->near);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    {
      const GrlShape *other = grl_shapes_at (self->shapes, grl_ints_at (self->near, i));

      if (other->kind == GRL_SHAPE_PIN && other->net == shape->net
          && grl_box_overlaps (other->box, shape->box))
        return TRUE;
    }
  return FALSE;
}

/* Whether it has the size of a via's pad; and if so, whether such a via would stand on a track. */
static gboolean
is_pad (const GrlPlane *self, const GArray *pads, GrlBox box, gboolean *on_track)
{
  gboolean found = FALSE;

  *on_track = FALSE;
  for (guint i = 0; i < pads->len && !*on_track; i++)
    {
      GrlBox pad = grl_boxes_at (pads, i);

      if (grl_box_width (pad) != grl_box_width (box)
          || grl_box_height (pad) != grl_box_height (box))
        continue;
      found = TRUE;
      *on_track = grl_tech_is_on_track (self->layout->tech, self->layer, direction_of (self),
                                        box.y0 - pad.y0);
    }
  return found;
}

/* A jog may be drawn in several pieces. */
static GrlBox
whole_jog (GrlPlane *self, const GrlShape *piece)
{
  GrlBox jog = lying (self, piece->box), before = GRL_BOX_EMPTY;

  while (!grl_box_equal (jog, before))
    {
      before = jog;
      grl_box_index_find (self->shape_index, lying (self, jog), self->near);
      for (int i = 0; i < grl_ints_len (self->near); i++)
        {
          const GrlShape *other = grl_shapes_at (self->shapes, grl_ints_at (self->near, i));
          GrlBox box = lying (self, other->box);

          if (other->kind == GRL_SHAPE_WIRE && other->net == piece->net && box.x0 == jog.x0
              && box.x1 == jog.x1)
            jog = grl_box_union (jog, box);
        }
    }
  return jog;
}

static gboolean
keeps_to_cross_track (const GrlPlane *self, GrlBox jog)
{
  const GrlTech *tech = self->layout->tech;
  int half = tech->layers[self->layer].width / 2;

  for (int layer = MAX (self->layer - 1, 1); layer <= MIN (self->layer + 1, tech->n_layers);
       layer++)
    if (grl_tech_is_on_track (tech, layer, !direction_of (self), grl_box_centre (jog).x))
      return TRUE;
  return count_tracks (self, jog.y0 + half, jog.y1 - half) < 2;
}

/* `place` receives the metal that decides it. */
static gboolean
keeps_to_tracks (GrlPlane *self, const GArray *pads, const GrlShape *shape, GrlBox *place)
{
  const GrlTech *tech = self->layout->tech;
  GrlBox box = lying (self, shape->box);
  int width = tech->layers[self->layer].width;
  gboolean on_track;

  *place = shape->box;
  if (is_pad (self, pads, box, &on_track))
    return on_track || lands_on_pin (self, shape);
  if (grl_box_height (box) == width && grl_box_width (box) >= width)
    return grl_tech_is_on_track (tech, self->layer, direction_of (self), grl_box_centre (box).y);
  if (grl_box_width (box) == grl_tech_wire_width (tech, self->layer, !direction_of (self))
      && grl_box_height (box) > grl_box_width (box))
    {
      box = whole_jog (self, shape);
      *place = lying (self, box);
      return keeps_to_cross_track (self, box);
    }
  return count_tracks (self, box.y0, box.y1) > 0 || lands_on_pin (self, shape);
}

static void
check (GrlPlane *self)
{
  const GrlTech *tech = self->layout->tech;
  g_autoptr (GArray) pads = grl_boxes_new ();

  for (int i = 0; i < (int) tech->vias->len; i++)
    if (!grl_box_is_empty (grl_via_type_box (grl_tech_via (tech, i), self->plane)))
      grl_boxes_add (pads, lying (self, grl_via_type_box (grl_tech_via (tech, i), self->plane)));
  for (int i = 0; i < (int) self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);
      GrlBox place;

      if (shape->kind != GRL_SHAPE_WIRE || keeps_to_tracks (self, pads, shape, &place))
        continue;
      grl_plane_blame_shapes (self, i, i);
      grl_plane_needs (self, GRL_PRESENT, grl_plane_last (self)->a, place);
      grl_plane_last (self)->nets = GRL_NETS_ANY;
    }
}

const GrlCheck grl_check_on_track = { check, .cut_ends = GRL_CUT_ENDS_NEVER_BREAK_IT };
