/* A line of the least width runs in its layer's direction, and on one of its tracks. Where wires
 * are wider the wrong way, a line of that width is no exception.
 *
 * Above the first layer, nor is a via's pad that a pin of that width hides: routers enter such a
 * pin only on a track. The cells' pins on the first layer are entered wherever they lie. */
#include "check/lef/drc-plane.h"

static gboolean
is_pad (const GrlPlane *self, GrlBox box)
{
  const GrlTech *tech = self->layout->tech;

  for (int i = 0; i < (int) tech->vias->len; i++)
    {
      GrlBox pad = grl_via_type_box (grl_tech_via (tech, i), self->plane);

      if (!grl_box_is_empty (pad) && grl_box_width (pad) == grl_box_width (box)
          && grl_box_height (pad) == grl_box_height (box))
        return TRUE;
    }
  return FALSE;
}

/* The shape of the net's pin that holds all of it; GRL_NONE if none does, or a wide one is there.
 */
static int
find_thin_pin (GrlPlane *self, const GrlShape *shape)
{
  int found = GRL_NONE;

  grl_box_index_find (self->shape_index, shape->box, self->near);
  for (int i = 0; i < grl_ints_len (self->near); i++)
    {
      const GrlShape *pin = grl_shapes_at (self->shapes, grl_ints_at (self->near, i));

      if (pin->kind != GRL_SHAPE_PIN || pin->net != shape->net)
        continue;
      if (grl_box_breadth (pin->box) > self->layout->tech->layers[self->layer].width)
        return GRL_NONE;
      if (grl_box_covers (pin->box, shape->box))
        found = grl_ints_at (self->near, i);
    }
  return found;
}

/* At most a pitch. */
static int
distance_to_track (const GrlPlane *self, int across)
{
  const GrlTech *tech = self->layout->tech;
  g_autoptr (GArray) tracks = grl_ints_new ();
  int least = MAX (grl_tech_pitch (tech, self->layer), 1);

  grl_tech_list_tracks (tech, self->layer, tech->layers[self->layer].direction, across - least,
                        across + least, tracks);
  for (int i = 0; i < grl_ints_len (tracks); i++)
    least = MIN (least, ABS (grl_ints_at (tracks, i) - across));
  return least;
}

/* Having a measure, such a violation is worse than the pin's own, and so is not settled by it. */
static void
check_hidden_pads (GrlPlane *self)
{
  const GrlTech *tech = self->layout->tech;
  const GrlTechLayer *layer = &tech->layers[self->layer];

  for (int i = 0; i < (int) self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);
      GrlPoint centre = grl_box_centre (shape->box);
      int across = layer->direction == GRL_HORIZONTAL ? centre.y : centre.x, pin;

      if (shape->kind != GRL_SHAPE_WIRE || grl_box_breadth (shape->box) > layer->width
          || grl_tech_is_on_track (tech, self->layer, layer->direction, across)
          || !is_pad (self, shape->box) || (pin = find_thin_pin (self, shape)) == GRL_NONE)
        continue;
      grl_plane_blame_shapes (self, i, pin);
      grl_plane_measure (self, distance_to_track (self, across), 0);
      grl_plane_needs (self, GRL_PRESENT, grl_plane_last (self)->a, shape->box);
    }
}

static void
check (GrlPlane *self)
{
  const GrlTechLayer *layer = &self->layout->tech->layers[self->layer];

  for (int i = 0; i < (int) self->rectangles->len; i++)
    {
      int polygon = grl_ints_at (self->polygon_of_rectangle, i);
      GrlBox box = grl_boxes_at (self->rectangles, i);
      GrlBox lying = layer->direction == GRL_HORIZONTAL ? box : grl_box_transpose (box);
      gboolean is_jog = grl_box_width (lying) == layer->wrong_way_width
                        && grl_box_height (lying) > layer->wrong_way_width;

      if ((grl_box_breadth (lying) > layer->width && !is_jog) || !grl_plane_is_metal (self, polygon)
          || (grl_box_height (lying) <= layer->width
              && grl_tech_is_on_track (self->layout->tech, self->layer, layer->direction,
                                       grl_box_centre (lying).y)))
        continue;
      grl_plane_blame (self, polygon, box, polygon, box);
      grl_plane_promise_within (self, grl_box_grow (box, 1));
    }
  if (self->layer > 1)
    check_hidden_pads (self);
}

const GrlCheck grl_check_right_way = { check, .cut_ends = GRL_CUT_ENDS_NEVER_BREAK_IT };
