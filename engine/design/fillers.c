#include "design/fillers.h"

#include "base/ints.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/floor.h"

typedef struct
{
  GString *edit;
  const GrlDesign *design;
  int n_named;
} Filling;

/* Two fillers are of one family if their names differ only in a last number. */
static gboolean
is_of_family (const GrlMacro *macro, const GrlMacro *like)
{
  gsize length = strlen (like->name);

  while (length > 0 && g_ascii_isdigit (like->name[length - 1]))
    length--;
  return macro->height == like->height && macro->width > 0
         && strncmp (macro->name, like->name, length) == 0
         && macro->name[length + strspn (macro->name + length, "0123456789")] == '\0';
}

static const GrlMacro *
find_widest (const GrlDesign *design, const GrlMacro *like, int width)
{
  const GrlMacro *best = NULL;

  for (guint i = 0; i < design->macros->len; i++)
    {
      const GrlMacro *macro = design->macros->pdata[i];

      if (is_of_family (macro, like) && macro->width <= width
          && (!best || macro->width > best->width))
        best = macro;
    }
  return best;
}

static void
fill (Filling *self, GrlBox gap, const GrlComponent *like)
{
  for (const GrlMacro *macro;
       (macro = find_widest (self->design, like->macro, grl_box_width (gap)));
       gap.x0 += macro->width)
    {
      g_autofree char *name = NULL;

      while (name == NULL || grl_design_find_component (self->design, name) != GRL_NONE)
        {
          g_free (name);
          name = g_strdup_printf ("FILLER_NEW_%d", ++self->n_named);
        }
      grl_edit_begin (self->edit, "add cell");
      grl_edit_add_name (self->edit, name);
      grl_edit_add_name (g_string_append (self->edit, " of"), macro->name);
      grl_edit_add_point (g_string_append (self->edit, " at"), self->design->tech,
                          (GrlPoint){ gap.x0, gap.y0 });
      grl_edit_add_name (self->edit, grl_orient_name (like->orient));
    }
}

static int
compare_left_edges (gconstpointer a, gconstpointer b)
{
  return ((const GrlBox *) a)->x0 - ((const GrlBox *) b)->x0;
}

static void
fill_row (Filling *self, const GArray *left, const GrlComponent *filler)
{
  g_autoptr (GArray) gaps = grl_boxes_new ();
  g_autoptr (GArray) near = grl_ints_new ();
  GrlBox row = grl_component_outline (filler), bounds = GRL_BOX_EMPTY;

  for (guint i = 0; i < left->len; i++)
    if (grl_boxes_at (left, i).y0 == row.y0 && grl_boxes_at (left, i).y1 == row.y1)
      {
        grl_boxes_add (gaps, grl_boxes_at (left, i));
        bounds = grl_box_union (bounds, grl_boxes_at (left, i));
      }
  grl_design_find_components (self->design, bounds, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    grl_boxes_subtract (
        gaps, grl_component_outline (grl_design_component (self->design, grl_ints_at (near, i))));
  g_array_sort (gaps, compare_left_edges);
  for (guint i = 0; i < gaps->len;)
    {
      GrlBox gap = grl_boxes_at (gaps, i++);

      while (i < gaps->len && grl_boxes_at (gaps, i).x0 <= gap.x1)
        gap = grl_box_union (gap, grl_boxes_at (gaps, i++));
      fill (self, gap, filler);
    }
}

void
grl_edit_add_fillers (GString *edit, const GrlDesign *before, const GrlDesign *after)
{
  g_autoptr (GPtrArray) changes = grl_design_list_changes (after, GRL_CHANGE_COMPONENT, GRL_NONE);
  g_autoptr (GPtrArray) fillers = g_ptr_array_new ();
  g_autoptr (GArray) left = grl_boxes_new ();
  g_autoptr (GArray) rows = grl_ints_new ();
  Filling self = { edit, after };

  for (guint i = 0; i < changes->len; i++)
    {
      int index = ((const GrlChange *) changes->pdata[i])->index;
      const GrlComponent *old =
          index < (int) before->components->len ? grl_design_component (before, index) : NULL;

      if (old == NULL || !old->placed || old->macro == NULL
          || old == grl_design_component (after, index))
        continue;
      grl_boxes_add (left, grl_component_outline (old));
      if (grl_design_cell_is_deleted (after, index) && !grl_ints_contain (rows, old->at.y))
        {
          grl_ints_add (rows, old->at.y);
          g_ptr_array_add (fillers, (gpointer) old);
        }
    }
  for (guint i = 0; i < fillers->len; i++)
    fill_row (&self, left, fillers->pdata[i]);
}
