#include "gtk/design/panels/library-pins.h"

#include "base/text.h"
#include "model/design/edit.h"

GStrv
grl_library_pins_list_used (const GrlDesign *design)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *names = g_ptr_array_new ();

  for (guint i = 0; i < design->components->len; i++)
    {
      const GrlMacro *macro = grl_design_component (design, (int) i)->macro;

      if (!g_hash_table_add (seen, (char *) macro->name))
        continue;
      for (int pin = 0; pin < (int) macro->pins->len; pin++)
        if (!grl_macro_pin (macro, pin)->supply)
          g_ptr_array_add (names,
                           g_strconcat (macro->name, "/", grl_macro_pin (macro, pin)->name, NULL));
    }
  g_ptr_array_sort (names, grl_compare_strings);
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

/* How far out the box reaches on that side. */
static int
reach (GrlBox box, GrlPinSide side)
{
  return (int[]){ -box.x0, -box.y0, box.x1, box.y1 }[side];
}

/* Between the box's edge on that side and a line so far outside it. */
static GrlBox
strip_beside (GrlBox box, GrlPinSide side, int length)
{
  switch (side)
    {
    case GRL_PIN_SIDE_LEFT:
      return grl_box_around (box.x0 - length, box.y0, box.x0, box.y1);
    case GRL_PIN_SIDE_BOTTOM:
      return grl_box_around (box.x0, box.y0 - length, box.x1, box.y0);
    case GRL_PIN_SIDE_RIGHT:
      return grl_box_around (box.x1, box.y0, box.x1 + length, box.y1);
    default:
      return grl_box_around (box.x0, box.y1, box.x1, box.y1 + length);
    }
}

char *
grl_library_pin_to_edit (const GrlDesign *design, const char *name, GrlPinSide side, int length)
{
  const char *slash = strrchr (name, '/');
  g_autofree char *cell = g_strndup (name, slash - name);
  const GrlMacro *macro = grl_design_find_macro (design, cell);
  int pin = macro != NULL ? grl_macro_find_pin (macro, slash + 1) : GRL_NONE;
  const GrlShape *outermost = NULL;
  GString *edit;

  for (guint i = 0; pin != GRL_NONE && i < macro->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (macro->shapes, (int) i);

      if (shape->item == pin && !GRL_PLANE_IS_CUT (shape->plane)
          && (outermost == NULL || reach (shape->box, side) > reach (outermost->box, side)))
        outermost = shape;
    }
  if (outermost == NULL || length == 0)
    return NULL;
  edit = g_string_new (length > 0 ? "extend library pin" : "trim library pin");
  grl_edit_add_name (edit, name);
  grl_edit_add_place (g_string_append (edit, length > 0 ? " with" : " at"), design->tech,
                      outermost->plane,
                      grl_box_move (strip_beside (outermost->box, side, length), -macro->origin.x,
                                    -macro->origin.y));
  return g_string_free (edit, FALSE);
}
