/* Edits that trim an obstacle, move a stack of power vias, or change a library cell, in a window of
 * a design. Indices stay as they are, unless nothing is left of an obstruction. */
#include "model/edit/reshape.h"

#include "base/error.h"
#include "model/design/changes.h"
#include "model/edit/draft.h"
#include "model/tech/real.h"

#include <glib/gi18n-lib.h>

enum
{
  PATCH_PITCHES = 3 /* by which a patch for minimum area may stick out of a stack */
};

static GArray *
copy_shapes (GrlReal real)
{
  return g_array_append_vals (grl_shapes_new (), real.shapes, real.n_shapes);
}

static void
put_shapes (GrlProblem *problem, GrlReal *real, GrlRun *run, const GArray *shapes)
{
  *real = grl_problem_keep_real (problem, shapes, real->cell, real->bond);
  *run = grl_grid_run_of_shapes (problem->grid, shapes);
}

static gboolean
require_window (const GrlDraft *draft, GError **error)
{
  return draft->problem->grid->tech != NULL
         || grl_fail (error, GRL_ERROR_EDIT, _ ("this edit is for a window of a design"));
}

gboolean
grl_edit_trim_obstacle (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlFixed *fixed = grl_problem_change_fixed (draft->problem, slots->fixed);
  g_autoptr (GArray) shapes = copy_shapes (fixed->real);

  if (!grl_shapes_cut_out (shapes, grl_fixed_plane (fixed), slots->box))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("it has no metal there to trim"));
  if (shapes->len == 0)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("that would leave nothing of it; delete it instead"));
  put_shapes (draft->problem, &fixed->real, &fixed->run, shapes);
  return TRUE;
}

GArray *
grl_problem_list_power (const GrlProblem *self, int design_net)
{
  GArray *power = grl_shapes_new ();

  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (self, i);

      for (int k = 0; k < fixed->real.n_shapes && fixed->run.layer != 0 && !fixed->off; k++)
        {
          GrlShape shape = fixed->real.shapes[k];

          shape.owner = i;
          shape.item = k;
          if (shape.net == design_net && fixed->net == GRL_NONE)
            grl_shapes_add (power, shape);
        }
    }
  return power;
}

gboolean
grl_power_holds (const GArray *power, const GrlShape *shape)
{
  for (int i = 0; i < (int) power->len; i++)
    if (grl_shapes_at (power, i)->owner == shape->owner
        && grl_shapes_at (power, i)->item == shape->item)
      return TRUE;
  return FALSE;
}

/* Two vias may have a pad in the same place, so what is `taken` counts no more. */
static gboolean
match_via (const GArray *power, const GArray *taken, const GrlViaType *via, GrlPoint at,
           GArray *found)
{
  g_array_set_size (found, 0);
  for (int i = 0; i < (int) via->shapes->len && (int) found->len == i; i++)
    for (int k = 0; k < (int) power->len && (int) found->len == i; k++)
      {
        const GrlShape *own = grl_shapes_at (via->shapes, i), *shape = grl_shapes_at (power, k);

        if (shape->plane == own->plane && shape->kind == GRL_SHAPE_SPECIAL
            && grl_box_equal (shape->box, grl_box_move (own->box, at.x, at.y))
            && !grl_power_holds (taken, shape) && !grl_power_holds (found, shape))
          grl_shapes_add (found, *shape);
      }
  return found->len == via->shapes->len;
}

/* A window keeps only rectangles, so the via is known again by its shapes: the largest that fits.
 */
static void
add_via (const GArray *power, const GrlTech *tech, const GrlShape *cut, GArray *stack)
{
  g_autoptr (GArray) best = grl_shapes_new ();
  g_autoptr (GArray) found = grl_shapes_new ();

  for (int type = 0; type < (int) tech->vias->len; type++)
    {
      const GrlViaType *via = grl_tech_via (tech, type);

      for (int i = 0; i < (int) via->shapes->len && via->shapes->len > best->len; i++)
        {
          const GrlShape *own = grl_shapes_at (via->shapes, i);
          GrlPoint at = { cut->box.x0 - own->box.x0, cut->box.y0 - own->box.y0 };

          if (own->plane == cut->plane
              && grl_box_equal (grl_box_move (own->box, at.x, at.y), cut->box)
              && match_via (power, stack, via, at, found))
            g_array_append_vals (g_array_set_size (best, 0), found->data, found->len);
        }
    }
  g_array_append_vals (stack, best->data, best->len);
}

GArray *
grl_power_find_stack (const GArray *power, const GrlTech *tech, const GrlShape *cut)
{
  GArray *stack = grl_shapes_new ();
  int low = G_MAXINT, high = 0;
  GrlBox room;

  add_via (power, tech, cut, stack);
  for (int i = 0; i < (int) stack->len; i++)
    for (int k = 0; k < (int) power->len; k++)
      {
        const GrlShape *pad = grl_shapes_at (stack, i), *other = grl_shapes_at (power, k);

        low = MIN (low, pad->plane);
        high = MAX (high, pad->plane);
        if (GRL_PLANE_IS_CUT (other->plane) && other->plane != pad->plane
            && grl_shapes_connect (pad, other) && !grl_power_holds (stack, other))
          add_via (power, tech, other, stack);
      }
  room = grl_box_grow (grl_shapes_bounds (stack),
                       PATCH_PITCHES * grl_tech_pitch (tech, GRL_PLANE_LAYER (cut->plane)));
  for (int k = 0; k < (int) power->len; k++)
    {
      const GrlShape *patch = grl_shapes_at (power, k);

      if (patch->plane > low && patch->plane < high && !GRL_PLANE_IS_CUT (patch->plane)
          && patch->kind == GRL_SHAPE_SPECIAL && grl_box_covers (room, patch->box)
          && grl_box_overlaps (patch->box, cut->box) && !grl_power_holds (stack, patch))
        grl_shapes_add (stack, *patch);
    }
  return stack;
}

gboolean
grl_edit_move_via_stack (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  GrlProblem *problem = draft->problem;
  const GrlFixed *cut = grl_problem_fixed (problem, slots->fixed);
  g_autoptr (GArray) power = NULL;
  g_autoptr (GArray) stack = NULL;

  if (!require_window (draft, error))
    return FALSE;
  if (slots->rows != 0 || slots->cols != 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("expected a distance, as in “%s”"), "0.19,0");
  if (cut->is_via && cut->real.n_shapes > 0)
    {
      power = grl_problem_list_power (problem, cut->real.shapes->net);
      stack = grl_power_find_stack (power, problem->grid->tech, cut->real.shapes);
    }
  if (stack == NULL || stack->len == 0)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("name the cut of a power via that lies wholly in the window"));
  for (int i = 0; i < (int) stack->len; i++)
    {
      const GrlShape *part = grl_shapes_at (stack, i);
      GrlFixed *fixed = grl_problem_change_fixed (problem, part->owner);
      g_autoptr (GArray) shapes = copy_shapes (fixed->real);
      GrlBox moved = grl_box_move (part->box, slots->shift.x, slots->shift.y);

      if (!grl_box_covers (grl_box_grow ((GrlBox){ 0 }, GRL_MAX_COORDINATE), moved))
        return grl_fail (error, GRL_ERROR_EDIT, _ ("that is too far to move anything"));
      grl_shapes_at (shapes, part->item)->box = moved;
      put_shapes (problem, &fixed->real, &fixed->run, shapes);
    }
  return TRUE;
}

static GrlOrient
orient_of (const GrlCell *cell)
{
  GrlOrient orient = GRL_ORIENT_N;

  return cell->orientation && grl_orient_parse (cell->orientation, &orient) ? orient : GRL_ORIENT_N;
}

/* Where the cell's own origin lies. */
static GrlPoint
origin_of (const GrlCell *cell)
{
  GrlBox corner = grl_box_orient ((GrlBox){ 0, 0, 1, 1 }, orient_of (cell));

  return (GrlPoint){ corner.x0 < 0 ? cell->outline.x1 : cell->outline.x0,
                     corner.y0 < 0 ? cell->outline.y1 : cell->outline.y0 };
}

GrlBox
grl_cell_place_box (const GrlCell *self, GrlBox box)
{
  return grl_box_move (grl_box_orient (box, orient_of (self)), origin_of (self).x,
                       origin_of (self).y);
}

GrlBox
grl_cell_own_box (const GrlCell *self, GrlBox box)
{
  return grl_box_orient (grl_box_move (box, -origin_of (self).x, -origin_of (self).y),
                         grl_orient_undone (orient_of (self)));
}

const char *
grl_cell_pin_label (const GrlCell *self, const char *name)
{
  return name != NULL && g_str_has_prefix (name, self->name) && name[strlen (self->name)] == '/'
             ? name + strlen (self->name) + 1
             : NULL;
}

static const GrlCell *
instance_of (const GrlProblem *problem, int index, const GrlLibraryChange *change)
{
  const GrlCell *cell = index == GRL_NONE ? NULL : grl_problem_cell (problem, index);

  return cell != NULL && g_strcmp0 (cell->type, change->cell) == 0 ? cell : NULL;
}

static gboolean
extend (GrlProblem *problem, const GrlCell *cell, const char *name, GrlReal *real, GrlRun *run,
        const GrlLibraryChange *change)
{
  g_autoptr (GArray) shapes = NULL;
  GrlShape added;

  if (cell == NULL || real->n_shapes == 0 || real->shapes->kind != GRL_SHAPE_PIN
      || g_strcmp0 (grl_cell_pin_label (cell, name), change->pin) != 0)
    return FALSE;
  shapes = copy_shapes (*real);
  added = *real->shapes;
  added.plane = change->plane;
  added.box = grl_cell_place_box (cell, change->box);
  grl_shapes_add (shapes, added);
  put_shapes (problem, real, run, shapes);
  return TRUE;
}

/* A pin that is only in the way is an obstacle on each of its planes. */
static gboolean
extend_pins (GrlProblem *self, const GrlLibraryChange *change)
{
  gboolean found = FALSE;

  for (int i = 0; i < grl_problem_n_pins (self); i++)
    {
      GrlPin *pin = grl_problem_change_pin (self, i);

      found |= extend (self, instance_of (self, pin->cell, change), pin->name, &pin->real,
                       &pin->run, change);
    }
  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    {
      GrlFixed *fixed = grl_problem_change_fixed (self, i);

      if (grl_fixed_is_of_cell (fixed) && grl_fixed_plane (fixed) == change->plane)
        found |= extend (self, instance_of (self, fixed->real.cell, change), fixed->name,
                         &fixed->real, &fixed->run, change);
    }
  return found;
}

static gboolean
trim_obstructions (GrlProblem *self, const GrlLibraryChange *change)
{
  gboolean found = FALSE;

  for (int i = grl_problem_n_fixed (self); i-- > 0;)
    {
      GrlFixed *fixed = grl_problem_change_fixed (self, i);
      const GrlCell *cell =
          grl_fixed_is_of_cell (fixed) ? instance_of (self, fixed->real.cell, change) : NULL;
      g_autoptr (GArray) shapes = cell != NULL ? copy_shapes (fixed->real) : NULL;

      if (cell == NULL || fixed->run.layer == 0 || fixed->real.shapes->kind != GRL_SHAPE_OBSTRUCTION
          || !grl_shapes_cut_out (shapes, change->plane, grl_cell_place_box (cell, change->box)))
        continue;
      found = TRUE;
      if (shapes->len > 0)
        put_shapes (self, &fixed->real, &fixed->run, shapes);
      else
        g_array_remove_index (self->fixed, i);
    }
  return found;
}

gboolean
grl_problem_change_library (GrlProblem *self, const GrlLibraryChange *change)
{
  return (change->pin != NULL ? extend_pins : trim_obstructions) (self, change);
}

static gboolean
change_library (GrlDraft *draft, const GrlSlots *slots, const char *cell, const char *pin,
                GError **error)
{
  GrlLibraryChange change = { cell, pin, slots->plane, slots->box };

  if (!require_window (draft, error))
    return FALSE;
  if (slots->plane == 0 || grl_box_breadth (slots->box) == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("expected a layer and a box in microns"));
  if (!grl_problem_change_library (draft->problem, &change))
    return grl_fail (error, GRL_ERROR_EDIT,
                     pin != NULL ? _ ("no cell in the window has the pin %s")
                                 : _ ("no cell %s in the window has an obstruction there"),
                     slots->text);
  grl_problem_note_library_change (draft->problem, change);
  return TRUE;
}

gboolean
grl_edit_extend_library_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  const char *slash = strrchr (slots->text, '/');
  g_autofree char *cell = slash != NULL ? g_strndup (slots->text, slash - slots->text) : NULL;

  if (slash == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("name a library pin as CELL/PIN, not “%s”"),
                     slots->text);
  return change_library (draft, slots, cell, slash + 1, error);
}

gboolean
grl_edit_trim_library_obstruction (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  return change_library (draft, slots, slots->text, NULL, error);
}
