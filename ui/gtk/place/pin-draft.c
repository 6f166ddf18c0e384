#include "gtk/place/pin-draft.h"

#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/names.h"
#include "model/edit/reshape.h"

GrlPinDraft *
grl_pin_draft_new (const GrlDesign *design, const char *name)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPinDraft self = { 0 };

  if (grl_design_resolve_terminal (design, name, &self.pin, NULL))
    grl_design_add_terminal_shapes (design, self.pin, shapes);
  if (shapes->len == 0)
    return NULL;
  self.design = grl_design_ref (design);
  self.name = g_strdup (name);
  self.shapes = g_steal_pointer (&shapes);
  return g_memdup2 (&self, sizeof self);
}

void
grl_pin_draft_free (GrlPinDraft *self)
{
  grl_design_unref (self->design);
  g_array_unref (self->shapes);
  g_free (self->name);
  g_free (self);
}

static gboolean
holds (const GArray *shapes, const GrlShape *shape)
{
  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->plane == shape->plane
        && grl_box_equal (grl_shapes_at (shapes, i)->box, shape->box))
      return TRUE;
  return FALSE;
}

gboolean
grl_pin_draft_is_changed (const GrlPinDraft *self)
{
  g_autoptr (GArray) old = grl_shapes_new ();
  GrlPoint offset;

  grl_design_add_terminal_shapes (self->design, self->pin, old);
  return !grl_shapes_find_offset (old, self->shapes, &offset) || offset.x != 0 || offset.y != 0;
}

static const GrlComponent *
instance_of (const GrlPinDraft *self)
{
  return grl_design_component (self->design, self->pin.component);
}

const GrlMacro *
grl_pin_draft_get_cell (const GrlPinDraft *self)
{
  return self->pin.component == GRL_NONE
             ? NULL
             : grl_design_find_macro (self->design, instance_of (self)->macro->name);
}

/* An instance that has had a trial has a cell of its own, which the library's edits pass by. */
static gboolean
follows_library (const GrlPinDraft *self, const GrlMacro *cell, int component)
{
  return component == self->pin.component
         || grl_design_component (self->design, component)->macro == cell;
}

int
grl_pin_draft_count_instances (const GrlPinDraft *self)
{
  const GrlMacro *cell = grl_pin_draft_get_cell (self);
  int count = 0;

  for (int i = 0; cell != NULL && i < (int) self->design->components->len; i++)
    count += grl_design_component (self->design, i)->placed && follows_library (self, cell, i);
  return count;
}

/* From the design's coordinates to those of its cell, from the lower left corner. */
static GrlBox
to_cell (const GrlPinDraft *self, GrlBox box)
{
  const GrlComponent *instance = instance_of (self);
  GrlBox origin = grl_macro_place (instance->macro, (GrlBox){ 0 }, instance->at, instance->orient);

  return grl_box_orient (grl_box_move (box, -origin.x0, -origin.y0),
                         grl_orient_undone (instance->orient));
}

/* With a `cell`, in the coordinates of its LEF file. */
static void
add_resize (const GrlPinDraft *self, GString *edit, const GrlMacro *cell)
{
  g_autofree char *name =
      cell != NULL ? g_strconcat (cell->name, "/", grl_macro_pin (cell, self->pin.pin)->name, NULL)
                   : g_strdup (self->name);

  grl_edit_begin (edit, cell != NULL ? "resize library pin" : "resize pin");
  grl_edit_add_name (edit, name);
  g_string_append (edit, " to");
  for (guint i = 0; i < self->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->shapes, i);

      grl_edit_add_place (
          edit, self->design->tech, shape->plane,
          cell != NULL ? grl_box_move (to_cell (self, shape->box), -cell->origin.x, -cell->origin.y)
                       : shape->box);
    }
}

char *
grl_pin_draft_to_edit (const GrlPinDraft *self, gboolean in_library)
{
  const GrlMacro *cell = in_library ? grl_pin_draft_get_cell (self) : NULL;
  GString *edit = g_string_new (NULL);

  add_resize (self, edit, cell);
  if (cell != NULL && instance_of (self)->macro != cell)
    add_resize (self, edit, NULL);
  return g_string_free (edit, FALSE);
}

static void
add_rectangles (GArray *list, const char *name, GrlReal real)
{
  for (int i = 0; i < real.n_shapes && real.shapes[i].kind == GRL_SHAPE_PIN; i++)
    g_array_append_vals (list, &(GrlPinRectangle){ name, real.shapes[i] }, 1);
}

GArray *
grl_window_list_pin_rectangles (const GrlProblem *window)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (GrlPinRectangle));

  for (int i = 0; i < grl_problem_n_pins (window); i++)
    add_rectangles (list, grl_problem_pin (window, i)->name, grl_problem_pin (window, i)->real);
  for (int i = 0; i < grl_problem_n_fixed (window); i++)
    add_rectangles (list, grl_problem_fixed (window, i)->name, grl_problem_fixed (window, i)->real);
  return list;
}

/* A window may have only the near rectangles of a pin. What is new comes first, so that the pin is
 * never without metal. */
static void
change_in_window (const GrlPinDraft *self, GString *edit, const GArray *rectangles, GrlPinRef pin,
                  const GArray *wanted)
{
  g_autofree char *name = grl_design_terminal_name (self->design, pin);
  g_autoptr (GArray) old = grl_shapes_new (), seen = grl_shapes_new ();
  GrlPlaneMask planes = 0;

  grl_design_add_terminal_shapes (self->design, pin, old);
  for (guint i = 0; i < rectangles->len; i++)
    if (g_strcmp0 (g_array_index (rectangles, GrlPinRectangle, i).name, name) == 0)
      {
        grl_shapes_add (seen, g_array_index (rectangles, GrlPinRectangle, i).shape);
        planes |= GRL_PLANE_BIT (g_array_index (rectangles, GrlPinRectangle, i).shape.plane);
      }
  for (guint i = 0; i < wanted->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (wanted, i);

      if (holds (old, shape) || !(planes & GRL_PLANE_BIT (shape->plane)))
        continue;
      grl_edit_begin (edit, "extend pin");
      grl_edit_add_name (edit, name);
      grl_edit_add_place (g_string_append (edit, " with"), self->design->tech, shape->plane,
                          shape->box);
    }
  for (guint i = 0; i < seen->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (seen, i);

      if (holds (wanted, shape))
        continue;
      grl_edit_begin (edit, "delete rectangle");
      grl_edit_add_place (edit, self->design->tech, shape->plane, shape->box);
      grl_edit_add_name (g_string_append (edit, " of pin"), name);
    }
}

char *
grl_pin_draft_to_window_edit (const GrlPinDraft *self, gboolean in_library,
                              const GrlProblem *window)
{
  const GrlMacro *cell = in_library ? grl_pin_draft_get_cell (self) : NULL;
  g_autoptr (GArray) rectangles = grl_window_list_pin_rectangles (window);
  GString *edit = g_string_new (NULL);

  if (cell == NULL)
    change_in_window (self, edit, rectangles, self->pin, self->shapes);
  for (int i = 0; cell != NULL && i < grl_problem_n_cells (window); i++)
    {
      int index = grl_design_find_component (self->design, grl_problem_cell (window, i)->name);
      g_autoptr (GArray) wanted = NULL;
      const GrlComponent *other;

      if (index == GRL_NONE || !follows_library (self, cell, index))
        continue;
      other = grl_design_component (self->design, index);
      wanted = g_array_copy (self->shapes);
      for (guint k = 0; k < wanted->len; k++)
        grl_shapes_at (wanted, k)->box = grl_macro_place (
            cell, to_cell (self, grl_shapes_at (wanted, k)->box), other->at, other->orient);
      change_in_window (self, edit, rectangles, (GrlPinRef){ index, self->pin.pin }, wanted);
    }
  return g_string_free (edit, FALSE);
}
