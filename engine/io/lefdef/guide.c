/* Route guides, as in the ISPD contests: a net's name, and in brackets "x0 y0 x1 y1 layer" lines.
 */
#include "io/lefdef/reader.h"

#include <glib/gi18n-lib.h>

void
grl_read_guides (GrlReader *self)
{
  self->scale = (double) self->tech->rules.units / self->design->def_units;
  self->design->has_guides = TRUE;
  while (!self->at_end)
    {
      int index = grl_design_find_net (self->design, self->word->str);
      GrlDesignNet *net;

      if (index == GRL_NONE)
        {
          grl_reader_fail (self, _ ("the design has no net %s"), self->word->str);
          return;
        }
      net = grl_design_net (self->design, index);
      if (net->guides == NULL)
        net->guides = grl_shapes_new ();
      grl_reader_next (self);
      grl_reader_expect (self, "(");
      while (grl_reader_until (self, ")"))
        {
          GrlPoint a = grl_reader_point (self, (GrlPoint){ 0 });
          GrlPoint b = grl_reader_point (self, a);

          grl_shapes_add (net->guides,
                          grl_shape_on (grl_reader_plane (self, TRUE),
                                        grl_box_around (a.x, a.y, b.x, b.y), GRL_SHAPE_WIRE));
        }
    }
}
