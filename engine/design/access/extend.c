#include "design/access/extend.h"

#include "base/error.h"
#include "check/lef/drc.h"

#include <glib/gi18n-lib.h>

GrlShape
grl_extension_new (int pin, int plane, GrlBox box)
{
  GrlShape shape = grl_shape_on (plane, box, GRL_SHAPE_PIN);

  shape.item = pin;
  return shape;
}

const GrlMacro *
grl_extension_parse (const GrlDesign *library, const char *text, GrlShape *extension,
                     GError **error)
{
  g_auto (GStrv) words = g_strsplit (text, " ", 3);
  char *slash = g_strv_length (words) == 3 ? strrchr (words[0], '/') : NULL;
  const GrlMacro *macro;
  int plane;
  GrlBox box;

  if (slash == NULL)
    {
      grl_fail (error, GRL_ERROR_EDIT, _ ("an extension is “CELL/PIN LAYER X0,Y0,X1,Y1”, not “%s”"),
                text);
      return NULL;
    }
  *slash = '\0';
  macro = grl_design_find_macro (library, words[0]);
  plane = grl_tech_find_plane (library->tech, words[1]);
  if (macro == NULL)
    grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s is in none of the LEF files"), words[0]);
  else if (grl_macro_find_pin (macro, slash + 1) < 0)
    grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s has no pin %s"), words[0], slash + 1);
  else if (plane == 0 || GRL_PLANE_IS_CUT (plane))
    grl_fail (error, GRL_ERROR_EDIT, _ ("there is no routing layer %s"), words[1]);
  else if (grl_box_from_microns (words[2], library->tech, &box, error))
    {
      *extension = grl_extension_new (grl_macro_find_pin (macro, slash + 1), plane,
                                      grl_box_move (box, macro->origin.x, macro->origin.y));
      return macro;
    }
  return NULL;
}

char *
grl_extension_to_text (const GrlCellAccess *cell, const GrlShape *extension)
{
  const GrlTech *tech = cell->library->tech;
  g_autofree char *box =
      grl_box_to_microns (grl_macro_file_box (cell->macro, extension->box), tech);

  return g_strdup_printf ("%s/%s %s %s", cell->macro->name,
                          grl_macro_pin (cell->macro, extension->item)->name,
                          grl_tech_plane_name (tech, extension->plane), box);
}

static gboolean
joins_its_pin (const GrlMacro *macro, const GrlShape *extension)
{
  for (guint i = 0; i < macro->shapes->len; i++)
    if (grl_shapes_are_one_pin (grl_shapes_at (macro->shapes, i), extension)
        && grl_shapes_connect (grl_shapes_at (macro->shapes, i), extension))
      return TRUE;
  return FALSE;
}

static gboolean
check_rules (const GrlCellAccess *cell, const GrlTechRules *tech_rules, GrlShape extension,
             GError **error)
{
  g_autoptr (GArray) shapes = g_array_copy (cell->macro->shapes);
  g_autoptr (GArray) violations = grl_drc_violations_new ();
  GrlDrcInput input = { cell->library->tech, tech_rules, shapes, GRL_BOX_EVERYWHERE };

  extension.routed = TRUE;
  grl_shapes_add (shapes, extension);
  grl_drc_check_plane (&input, extension.plane, violations);
  for (guint i = 0; i < violations->len; i++)
    {
      const GrlDrcViolation *violation = grl_drc_violations_at (violations, i);

      /* A pin that is too small for the rule is no worse for growing. */
      if (violation->settled || grl_rule_has (violation->rule, GRL_TRAIT_WANTS_MORE_METAL))
        continue;
      if (violation->rule == GRL_NO_RULE)
        return grl_fail (error, GRL_ERROR_EDIT, _ ("the extension touches other metal"));
      return grl_fail (error, GRL_ERROR_EDIT, _ ("the extension breaks the rule %s"),
                       grl_rule_get (violation->rule)->name);
    }
  return TRUE;
}

gboolean
grl_extension_check (const GrlCellAccess *cell, const GrlShape *extension, GError **error)
{
  const GrlTech *tech = cell->library->tech;
  g_autofree GrlTechRules *tech_rules = grl_tech_rules_with_rules (&tech->rules, &cell->rules);
  int spacing = grl_tech_rules_least_spacing (tech_rules, extension->plane);
  GrlBox box = extension->box;

  if (box.x0 % tech->grid || box.y0 % tech->grid || box.x1 % tech->grid || box.y1 % tech->grid)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("the extension is off the manufacturing grid of %s µm"),
                     grl_tech_length (tech, tech->grid).text);
  if (grl_box_area (box) == 0 || !joins_its_pin (cell->macro, extension))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("the extension does not join its pin"));
  if (!grl_box_covers (grl_box_grow (grl_macro_outline (cell->macro), -(spacing + 1) / 2), box))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("the extension is too near the edge of the cell"));
  return check_rules (cell, tech_rules, *extension, error);
}

GrlCellAccess *
grl_cell_access_extend (const GrlCellAccess *self, GrlShape extension, const GrlBudget *budget)
{
  g_autoptr (GArray) extensions = g_array_copy (self->extensions);

  grl_shapes_add (extensions, extension);
  return grl_cell_access_new (self->library, &self->rules, self->original, extensions, budget);
}
