#include "model/design/floor.h"

#include "model/design/changes.h"

/* A cell of double height stands on two rows, of which only the lower gives the sites. */
static int
count_rows (const GrlFloorPart *parts, int n_parts, GrlBox cell, gboolean *is_on_site)
{
  int n_rows = 0;

  *is_on_site = FALSE;
  for (const GrlFloorPart *row = parts; row < parts + n_parts; row++)
    if (row->kind == GRL_FLOOR_ROW && row->box.y0 >= cell.y0 && row->box.y0 < cell.y1
        && row->box.x0 <= cell.x0 && cell.x1 <= row->box.x1)
      {
        n_rows++;
        *is_on_site |=
            row->box.y0 == cell.y0 && ((gint64) cell.x0 - row->box.x0) % MAX (row->step, 1) == 0;
      }
  return n_rows;
}

gboolean
grl_floor_allows (const GrlFloorPart *parts, int n_parts, GrlBox from, GrlBox to)
{
  gboolean was_on_site, is_on_site;

  if (n_parts == 0)
    return TRUE;
  for (const GrlFloorPart *part = parts; part < parts + n_parts; part++)
    {
      if (part->kind == GRL_FLOOR_BLOCKED && grl_box_overlaps (part->box, to))
        return FALSE;
      if (part->kind == GRL_FLOOR_REGION
          && (grl_box_covers (part->box, from) != grl_box_covers (part->box, to)
              || grl_box_overlaps (part->box, from) != grl_box_overlaps (part->box, to)))
        return FALSE;
    }
  return count_rows (parts, n_parts, to, &is_on_site)
             >= count_rows (parts, n_parts, from, &was_on_site)
         && (is_on_site || !was_on_site);
}

gboolean
grl_design_floor_allows (const GrlDesign *self, GrlBox from, GrlBox to)
{
  return grl_floor_allows ((const GrlFloorPart *) self->floor->data, (int) self->floor->len, from,
                           to);
}

/* N is always legal. X adds its mirror image FS, Y adds FN, and the two together S as well. R90
 * adds every turn of those. */
gboolean
grl_component_may_lie (const GrlComponent *self, GrlOrient orient)
{
  const guint both = GRL_SYMMETRY_X | GRL_SYMMETRY_Y, symmetry = self->macro->symmetry;

  if (orient == GRL_ORIENT_N || orient == self->orient)
    return TRUE;
  if (symmetry & GRL_SYMMETRY_R90)
    return orient < GRL_ORIENT_FN || (symmetry & both) != 0;
  return (orient == GRL_ORIENT_FS && symmetry & GRL_SYMMETRY_X)
         || (orient == GRL_ORIENT_FN && symmetry & GRL_SYMMETRY_Y)
         || (orient == GRL_ORIENT_S && (symmetry & both) == both);
}

gboolean
grl_component_may_flip (const GrlComponent *self)
{
  return grl_component_may_lie (self, grl_orient_flipped (self->orient));
}

/* Every orientation but W and E undoes itself. */
GrlBox
grl_macro_unplace (const GrlMacro *self, GrlBox box, GrlPoint at, GrlOrient orient)
{
  GrlBox turned = grl_box_orient (grl_macro_outline (self), orient);
  GrlOrient back = orient == GRL_ORIENT_W   ? GRL_ORIENT_E
                   : orient == GRL_ORIENT_E ? GRL_ORIENT_W
                                            : orient;

  return grl_box_orient (grl_box_move (box, turned.x0 - at.x, turned.y0 - at.y), back);
}

gboolean
grl_component_is_filler (const GrlComponent *self)
{
  g_autofree char *name = g_ascii_strup (self->macro->name, -1);

  for (int i = 0; i < (int) self->macro->pins->len; i++)
    if (!grl_macro_pin (self->macro, i)->supply)
      return FALSE;
  return !self->locked && strstr (name, "FILL") != NULL && strstr (name, "CAP") == NULL
         && strstr (name, "TAP") == NULL && strstr (name, "TIE") == NULL;
}

gboolean
grl_design_cell_is_unconnected (const GrlDesign *self, int component)
{
  const GrlMacro *macro = grl_design_component (self, component)->macro;

  for (int pin = 0; macro != NULL && pin < (int) macro->pins->len; pin++)
    {
      int net = grl_design_terminal_net (self, (GrlPinRef){ component, pin });

      if (net != GRL_NONE && !grl_macro_pin (macro, pin)->supply
          && grl_design_net (self, net)->regular)
        return FALSE;
    }
  return TRUE;
}

gboolean
grl_design_cell_is_added (const GrlDesign *self, int component)
{
  return component >= (int) grl_design_base (self)->components->len;
}

gboolean
grl_design_cell_is_deleted (const GrlDesign *self, int component)
{
  const GrlChange *change = grl_design_change (self, GRL_CHANGE_COMPONENT, component, 0);

  return change != NULL && change->gone;
}
