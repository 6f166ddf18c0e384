#include "design/write-back-private.h"

#include "base/ints.h"
#include "design/fillers.h"
#include "design/repair.h"
#include "model/design/changes.h"
#include "model/design/floor.h"
#include "model/edit/model-option.h"
#include "model/edit/reshape.h"

#include <glib/gi18n-lib.h>

static GArray *
shapes_of_net (const GrlRouting *routing, const GrlGrid *grid, int net)
{
  GArray *shapes = grl_shapes_new ();

  grl_routing_add_shapes (routing, grid, shapes);
  for (guint i = shapes->len; i-- > 0;)
    if (grl_shapes_at (shapes, i)->net != net)
      g_array_remove_index (shapes, i);
  return shapes;
}

static gboolean
has_changed (const GrlCutout *self, const GrlGrid *grid, const GrlRouting *routing, int net,
             int in_cutout)
{
  g_autoptr (GArray) before = shapes_of_net (self->old, self->problem->grid, in_cutout);
  g_autoptr (GArray) after = shapes_of_net (routing, grid, net);
  gboolean same = before->len == after->len && !grl_ints_at (self->trimmed, in_cutout);

  for (guint i = 0; same && i < before->len; i++)
    same = grl_shapes_at (before, i)->plane == grl_shapes_at (after, i)->plane
           && grl_box_equal (grl_shapes_at (before, i)->box, grl_shapes_at (after, i)->box);
  return !same;
}

/* The whole wiring of one of the problem's nets, with its index in the design; or NULL if the
 * routing gives it nothing new. */
static GArray *
find_new_wiring (const GrlCutout *self, const GrlProblem *problem, const GrlRouting *routing,
                 int net, int *in_design)
{
  const GrlNet *edited = grl_problem_net (problem, net);
  int own = grl_problem_find_net (self->problem, edited->name);

  if (routing == NULL || own == GRL_NONE || edited->off || edited->leaves
      || !has_changed (self, problem->grid, routing, net, own))
    return NULL;
  *in_design = grl_ints_at (self->nets, own);
  return grl_routing_to_wiring (routing, problem->grid, net, self->kept->pdata[own]);
}

/* The component of a cell that is no longer where the design has it, or GRL_NONE. */
static int
find_moved (const GrlDesign *design, const GrlCell *cell, GrlOrient *orient)
{
  int index = grl_design_find_component (design, cell->name);
  const GrlComponent *component = index == GRL_NONE ? NULL : grl_design_component (design, index);

  if (component == NULL || !grl_orient_parse (cell->orientation, orient)
      || grl_box_breadth (cell->outline) == 0
      || (*orient == component->orient
          && grl_box_equal (cell->outline, grl_component_outline (component))))
    return GRL_NONE;
  return index;
}

void
grl_cutout_apply (const GrlCutout *self, const GrlProblem *problem, const GrlRouting *routing,
                  GrlDesign *design)
{
  for (int i = 0; i < grl_problem_n_cells (problem); i++)
    {
      const GrlCell *cell = grl_problem_cell (problem, i);
      GrlOrient orient;
      int index = find_moved (design, cell, &orient);

      if (index != GRL_NONE)
        grl_design_move_component (design, index, (GrlPoint){ cell->outline.x0, cell->outline.y0 },
                                   orient);
    }
  for (int net = 0, index; net < grl_problem_n_nets (problem); net++)
    {
      GArray *wiring = find_new_wiring (self, problem, routing, net, &index);

      if (wiring != NULL)
        grl_design_set_wiring (design, index, wiring);
    }
}

static void
begin_cell (GrlWriteBack *self, const char *verb, const char *name)
{
  int index = grl_design_find_component (self->design, name);

  grl_edit_begin (self->edit, verb);
  g_string_append (self->edit,
                   grl_design_component (self->design, index)->locked ? " macro" : " cell");
  grl_edit_add_name (self->edit, name);
}

/* Returns whether any was deleted. */
static gboolean
delete_cells (GrlWriteBack *self)
{
  gboolean deleted = FALSE;

  for (int i = 0; i < grl_problem_n_cells (self->before); i++)
    {
      const char *name = grl_problem_cell (self->before, i)->name;

      if (grl_problem_find_cell (self->after, name) != GRL_NONE)
        continue;
      if (!grl_design_cell_is_unconnected (self->design,
                                           grl_design_find_component (self->design, name)))
        grl_note_left_out (self->left_out, _ ("cell %s was deleted, but a design keeps its cells"),
                           name);
      else
        {
          begin_cell (self, "delete", name);
          deleted = TRUE;
        }
    }
  return deleted;
}

/* Returns whether any was moved. */
static gboolean
move_cells (GrlWriteBack *self)
{
  gsize length = self->edit->len;

  for (int i = 0; i < grl_problem_n_cells (self->after); i++)
    {
      const GrlCell *cell = grl_problem_cell (self->after, i);
      GrlOrient orient;

      if (grl_problem_find_cell (self->before, cell->name) == GRL_NONE)
        grl_note_left_out (self->left_out, _ ("cell %s was added, but is no cell of the library"),
                           cell->name);
      else if (find_moved (self->design, cell, &orient) != GRL_NONE)
        {
          begin_cell (self, "move", cell->name);
          grl_edit_add_point (g_string_append (self->edit, " to"), self->design->tech,
                              (GrlPoint){ cell->outline.x0, cell->outline.y0 });
          grl_edit_add_name (self->edit, grl_orient_name (orient));
        }
    }
  return self->edit->len > length;
}

/* Fillers that have made way for a cell come back where there is room. */
static void
write_cells (GrlWriteBack *self)
{
  gboolean deleted = delete_cells (self), moved = move_cells (self);
  g_autoptr (GrlDesign) edited =
      deleted && moved ? grl_design_apply (self->cutout->design, self->edit->str, NULL) : NULL;

  if (edited != NULL)
    grl_edit_add_fillers (self->edit, self->design, edited);
}

/* Writes the changes of the library, and makes them in what the rest is compared with. */
static void
write_library (GrlWriteBack *self, GrlProblem **before, GrlDesign **design)
{
  const GrlSurroundings *around = self->after->surroundings;

  if (around == NULL || around->n_library_changes == 0)
    return;
  self->before = *before = grl_problem_copy (self->before);

  /* An instance that was reshaped by itself is out of the library's reach, so its change is its
   * own. */
  for (int i = 0; i < grl_problem_n_cells (*before); i++)
    {
      const GrlChange *change = grl_design_change (self->design, GRL_CHANGE_COMPONENT,
                                                   grl_ints_at (self->cutout->components, i), 0);

      if (change != NULL && change->own_macro != NULL)
        grl_problem_change_cell (*before, i)->type = "";
    }
  for (int i = 0; i < around->n_library_changes; i++)
    {
      const GrlLibraryChange *change = &around->library_changes[i];
      const GrlMacro *macro = grl_design_find_macro (self->design, change->cell);
      g_autofree char *name = g_strjoin ("/", change->cell, change->pin, NULL);

      if (!grl_problem_change_library (*before, change))
        continue;
      grl_edit_begin (self->edit, change->pin ? "extend library pin" : "trim library obstruction");
      grl_edit_add_name (self->edit, name);
      grl_edit_add_place (g_string_append (self->edit, change->pin ? " with" : " at"),
                          self->design->tech, change->plane,
                          grl_box_move (change->box, -macro->origin.x, -macro->origin.y));
    }
  if ((*design = grl_design_apply (self->design, self->edit->str, NULL)) != NULL)
    self->design = *design;
}

static void
write_nets (GrlWriteBack *self, const GrlRouting *routing)
{
  for (int i = 0; i < grl_problem_n_nets (self->before); i++)
    {
      const GrlNet *net = grl_problem_net (self->before, i);
      int now = grl_problem_find_net (self->after, net->name);

      if (now == GRL_NONE || grl_problem_net (self->after, now)->off)
        grl_note_left_out (
            self->left_out,
            _ ("net %s was deleted, renamed or disabled, but the design keeps it and its wiring"),
            net->name);
      else if (grl_problem_net (self->after, now)->leaves != net->leaves)
        grl_note_left_out (self->left_out,
                           _ ("whether net %s leaves the window follows from the design’s pins"),
                           net->name);
    }
  for (int net = 0, index; net < grl_problem_n_nets (self->after); net++)
    {
      const char *name = grl_problem_net (self->after, net)->name;
      g_autoptr (GArray) wiring = find_new_wiring (self->cutout, self->after, routing, net, &index);

      if (wiring != NULL)
        grl_edit_add_rewiring (self->edit, self->design, index, wiring);
      else if (grl_problem_find_net (self->before, name) == GRL_NONE)
        grl_note_left_out (self->left_out, _ ("net %s is not in the design’s netlist"), name);
    }
}

static void
note_settings (GrlWriteBack *self)
{
  const GrlProblem *before = self->before, *after = self->after;

  for (guint i = 0; grl_model_option_get (i) != NULL; i++)
    {
      const GrlModelOption *option = grl_model_option_get (i);
      gboolean same = TRUE;

      for (int layer = GRL_ALL_LAYERS; layer <= before->grid->n_layers; layer++)
        same = same
               && (!grl_model_option_applies (option, before, layer)
                   || grl_model_option_get_value (option, before, layer)
                          == grl_model_option_get_value (option, after, layer));
      if (!same)
        grl_note_left_out (self->left_out, _ ("the option %s holds only in the window"),
                           option->name);
    }
  if (grl_problem_n_waivers (after) > 0)
    grl_note_left_out (self->left_out, "%s", _ ("waivers hold only in the window"));
  if (g_strcmp0 (before->name, after->name) != 0 || g_strcmp0 (before->notes, after->notes) != 0)
    grl_note_left_out (self->left_out, "%s", _ ("a window’s name and notes stay with the window"));
}

char *
grl_cutout_to_edit (const GrlCutout *self, const GrlProblem *problem, const GrlRouting *routing,
                    GPtrArray *left_out)
{
  GrlWriteBack back = { self, self->design, self->problem, problem, g_string_new (NULL), left_out };
  g_autoptr (GrlProblem) before = NULL;
  g_autoptr (GrlDesign) design = NULL;

  if (problem != self->problem)
    {
      write_library (&back, &before, &design);
      grl_edit_add_rules (back.edit, self->design->tech, &self->problem->rules, &problem->rules);
      grl_write_back_metal (&back);
      write_cells (&back);
      note_settings (&back);
    }
  write_nets (&back, routing);
  return g_string_free (back.edit, FALSE);
}

GrlDesign *
grl_cutout_write_back (const GrlCutout *self, const GrlProblem *problem, const GrlRouting *routing,
                       GPtrArray *left_out, GError **error)
{
  g_autofree char *edit = grl_cutout_to_edit (self, problem, routing, left_out);

  return *edit != '\0' ? grl_design_apply (self->design, edit, error)
                       : grl_design_ref (self->design);
}
