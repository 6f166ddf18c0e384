#include "model/design/library.h"

GrlMacro *
grl_macro_new (const char *name)
{
  GrlMacro *self = g_new0 (GrlMacro, 1);

  self->name = name;
  self->class = "";
  self->pins = g_array_new (FALSE, FALSE, sizeof (GrlMacroPin));
  self->shapes = grl_shapes_new ();
  return self;
}

void
grl_macro_free (GrlMacro *self)
{
  g_array_unref (self->pins);
  g_array_unref (self->shapes);
  g_free (self);
}

int
grl_macro_find_pin (const GrlMacro *self, const char *name)
{
  for (guint i = 0; i < self->pins->len; i++)
    if (grl_macro_pin (self, i)->name[0] == name[0]
        && strcmp (grl_macro_pin (self, i)->name, name) == 0)
      return (int) i;
  return -1;
}

GrlBox
grl_macro_place (const GrlMacro *self, GrlBox box, GrlPoint at, GrlOrient orient)
{
  GrlBox outline = grl_box_orient (grl_macro_outline (self), orient);

  return grl_box_move (grl_box_orient (box, orient), at.x - outline.x0, at.y - outline.y0);
}
