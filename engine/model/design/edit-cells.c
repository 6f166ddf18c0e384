/* Edits that move, turn, add and delete cells. Their wires stay where they are. */
#include "model/design/draft.h"

#include "model/design/floor.h"

static const GrlComponent *
named_cell (const GrlDesignDraft *self)
{
  return grl_design_component (self->design, self->component);
}

static gboolean
place (GrlDesignDraft *self, GrlPoint at, GrlOrient orient, GError **error)
{
  const GrlComponent *cell = named_cell (self);

  if (!cell->placed || cell->macro == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("%s is not placed"), cell->name);
  if (cell->locked && g_ascii_strcasecmp (self->words[1], "macro") != 0)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("cell %s is fixed; write “macro” for “cell” to move it all the same"),
                     cell->name);
  if (!grl_design_draft_check_box (self, grl_box_at (at), error))
    return FALSE;
  grl_design_put_placement (self->design, self->component, at, orient);
  grl_ints_add (self->moved, self->component);
  return TRUE;
}

gboolean
grl_design_edit_place_cell (GrlDesignDraft *self, GError **error)
{
  return place (self, self->point, self->has_orient ? self->orient : named_cell (self)->orient,
                error);
}

gboolean
grl_design_edit_shift_cell (GrlDesignDraft *self, GError **error)
{
  const GrlComponent *cell = named_cell (self);
  int site = cell->macro != NULL ? cell->macro->site_width : 0;
  gint64 x = cell->at.x + self->point.x + (gint64) self->n_sites * site;

  if (self->n_sites != 0 && site == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s has no site; shift it by X,Y in microns"),
                     cell->name);
  return place (self, (GrlPoint){ (int) CLAMP (x, G_MININT, G_MAXINT), cell->at.y + self->point.y },
                cell->orient, error);
}

gboolean
grl_design_edit_flip_cell (GrlDesignDraft *self, GError **error)
{
  return place (self, named_cell (self)->at, grl_orient_flipped (named_cell (self)->orient), error);
}

gboolean
grl_design_edit_turn_cell (GrlDesignDraft *self, GError **error)
{
  return place (self, named_cell (self)->at, self->orient, error);
}

/* Whether the DEF would read it back as the same single name. */
static gboolean
is_plain_name (const char *name)
{
  for (const char *at = name; *at != '\0'; at++)
    if (!g_ascii_isgraph (*at) || *at == ';')
      return FALSE;
  return g_ascii_isalpha (*name) || *name == '_';
}

gboolean
grl_design_edit_add_cell (GrlDesignDraft *self, GError **error)
{
  GrlComponent cell = { .name = self->name,
                        .macro = self->macro,
                        .at = self->point,
                        .orient = self->orient,
                        .placed = TRUE };

  if (!grl_design_draft_check_box (self, grl_box_at (cell.at), error))
    return FALSE;
  if (self->before->components->len == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("the DEF has no components to add one to"));
  if (!is_plain_name (cell.name))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("a cell’s name starts with a letter or “_”, and has no blank or “;”"));
  if (grl_design_find_component (self->design, cell.name) != GRL_NONE)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("there is a cell %s already"), cell.name);
  grl_ints_add (self->moved, grl_design_put_new_component (self->design, self->before, cell));
  return TRUE;
}

gboolean
grl_design_edit_delete_cell (GrlDesignDraft *self, GError **error)
{
  const GrlComponent *cell = named_cell (self);

  if (cell->macro == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("%s is not placed"), cell->name);
  if (cell->locked && g_ascii_strcasecmp (self->words[1], "macro") != 0)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("cell %s is fixed; write “macro” for “cell” to delete it all the same"),
                     cell->name);
  if (!grl_design_cell_is_unconnected (self->design, self->component))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("cell %s is on a signal net; only fillers and their like can be deleted"),
                     cell->name);
  grl_design_delete_component (self->design, self->component);
  return TRUE;
}

/* A cover, such as a bump, lies above the other cells. */
static gboolean
overlap (const GrlDesign *design, int a, int b)
{
  const GrlComponent *one = grl_design_component (design, a);
  const GrlComponent *other = grl_design_component (design, b);

  return a != b && one->placed && other->placed
         && g_ascii_strcasecmp (one->macro->class, "COVER") != 0
         && g_ascii_strcasecmp (other->macro->class, "COVER") != 0
         && grl_box_overlaps (grl_component_outline (one), grl_component_outline (other));
}

static gboolean
is_on_die (const GrlDesign *design, int index)
{
  return grl_box_covers (design->die, grl_component_outline (grl_design_component (design, index)));
}

/* What the file has wrong already is no reason to refuse an edit. */
gboolean
grl_design_draft_check_cells (GrlDesignDraft *self, GError **error)
{
  const GrlDesign *base = grl_design_base (self->design);
  g_autoptr (GArray) near = grl_ints_new ();

  grl_ints_make_set (self->moved);
  for (int i = 0; i < grl_ints_len (self->moved); i++)
    {
      int index = grl_ints_at (self->moved, i);
      const GrlComponent *cell = grl_design_component (self->design, index);
      gboolean is_new = grl_design_cell_is_added (self->design, index);

      if (!cell->placed)
        continue;
      if (!is_on_die (self->design, index) && (is_new || is_on_die (base, index)))
        return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s would leave the die"), cell->name);
      grl_design_find_components (self->design, grl_component_outline (cell), near);
      for (int k = 0; k < grl_ints_len (near); k++)
        if (overlap (self->design, index, grl_ints_at (near, k))
            && (is_new || grl_design_cell_is_added (self->design, grl_ints_at (near, k))
                || !overlap (base, index, grl_ints_at (near, k))))
          return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s would overlap cell %s"), cell->name,
                           grl_design_component (self->design, grl_ints_at (near, k))->name);
    }
  return TRUE;
}
