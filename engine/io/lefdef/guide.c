/* Route guides, as in the ISPD contests: a net's name, and in brackets "x0 y0 x1 y1 layer" lines.
 */
#include "io/lefdef/reader.h"

#include <glib/gi18n-lib.h>

/* In the file's own units, each with its net. */
static void
read_shapes (GrlReader *self, GArray *shapes)
{
  while (!self->at_end)
    {
      int index = grl_design_find_net (self->design, self->word->str);

      if (index == GRL_NONE)
        {
          grl_reader_fail (self, _ ("the design has no net %s"), self->word->str);
          return;
        }
      if (grl_design_net (self->design, index)->guides == NULL)
        grl_design_net (self->design, index)->guides = grl_shapes_new ();
      grl_reader_next (self);
      grl_reader_expect (self, "(");
      while (grl_reader_until (self, ")"))
        {
          GrlPoint a = grl_reader_point (self, (GrlPoint){ 0 });
          GrlPoint b = grl_reader_point (self, a);
          GrlShape shape = grl_shape_on (grl_reader_plane (self, TRUE),
                                         grl_box_around (a.x, a.y, b.x, b.y), GRL_SHAPE_WIRE);

          shape.net = index;
          grl_shapes_add (shapes, shape);
        }
    }
}

static int
scale_coordinate (int coordinate, int scale)
{
  return (int) CLAMP ((gint64) coordinate * scale, -GRL_MAX_COORDINATE, GRL_MAX_COORDINATE);
}

static GrlBox
scale_box (GrlBox box, int scale)
{
  return (GrlBox){ scale_coordinate (box.x0, scale), scale_coordinate (box.y0, scale),
                   scale_coordinate (box.x1, scale), scale_coordinate (box.y1, scale) };
}

static GrlBox
find_placed_pin (const GrlDesign *design, const GrlDesignNet *net)
{
  GrlBox box = GRL_BOX_EMPTY;

  for (guint i = 0; i < net->terminals->len && grl_box_is_empty (box); i++)
    box = grl_design_terminal_box (design, grl_design_net_terminal (net, i));
  return box;
}

/* How many of the guides would touch one pin of their net. */
static int
count_hits (const GrlDesign *design, const GArray *shapes, int scale)
{
  GrlBox pin = GRL_BOX_EMPTY;
  int n_hits = 0;

  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      if (i == 0 || shape[-1].net != shape->net)
        pin = find_placed_pin (design, grl_design_net (design, shape->net));
      n_hits += !grl_box_is_empty (pin) && grl_box_touches (scale_box (shape->box, scale), pin);
    }
  return n_hits;
}

/* The file does not give its units. OpenROAD writes the LEF's, and routers that read only the DEF
 * write the DEF's; where the two differ, the pins tell. */
void
grl_read_guides (GrlReader *self)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int of_def = self->tech->rules.units / self->design->def_units;
  int scale = self->lef_units > 0 ? self->tech->rules.units / self->lef_units : of_def;

  self->scale = 1;
  self->design->has_guides = TRUE;
  read_shapes (self, shapes);
  if (scale != of_def
      && count_hits (self->design, shapes, of_def) > count_hits (self->design, shapes, scale))
    scale = of_def;
  for (guint i = 0; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);

      grl_shapes_add (grl_design_net (self->design, shape->net)->guides,
                      grl_shape_on (shape->plane, scale_box (shape->box, scale), GRL_SHAPE_WIRE));
    }
}
