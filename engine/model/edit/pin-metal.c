/* Edits that give a pin of a window of a design a rectangle more, or one less. A pin that is only
 * in the way is an obstacle of its name for each piece of it. */
#include "model/edit/draft.h"

#include "base/error.h"
#include "model/tech/real.h"

#include <glib/gi18n-lib.h>

static gboolean
is_same_place (const GrlShape *shape, const GrlSlots *slots)
{
  return shape->plane == slots->plane && grl_box_equal (shape->box, slots->box);
}

static gboolean
touch (GrlReal a, GrlReal b)
{
  for (int i = 0; i < a.n_shapes; i++)
    for (int k = 0; k < b.n_shapes; k++)
      if (grl_shapes_connect (&a.shapes[i], &b.shapes[k]))
        return TRUE;
  return FALSE;
}

/* Whether `metal` lies against anything else that `pin` is joined to already. */
static gboolean
meets_bond (const GrlProblem *problem, const GrlReal *pin, GrlReal metal)
{
  int n_pins = grl_problem_n_pins (problem);

  for (int i = 0; pin->bond > 0 && i < n_pins + grl_problem_n_fixed (problem); i++)
    {
      const GrlReal *other = i < n_pins ? &grl_problem_pin (problem, i)->real
                                        : &grl_problem_fixed (problem, i - n_pins)->real;

      if (other != pin && other->bond == pin->bond && touch (*other, metal))
        return TRUE;
    }
  return FALSE;
}

/* A pin that has lost the metal on which its wire landed has to be reached anew. */
static void
put_metal (GrlProblem *problem, GrlReal *real, GrlRun *run, const GArray *shapes)
{
  GrlReal kept = grl_problem_keep_real (problem, shapes, real->cell, real->bond);

  if (meets_bond (problem, real, *real) && !meets_bond (problem, real, kept))
    kept.bond = 0;
  *real = kept;
  *run = grl_grid_run_of_shapes (problem->grid, shapes);
}

static int
find_rectangle (GrlReal real, const GrlSlots *slots)
{
  for (int i = 0; i < real.n_shapes; i++)
    if (is_same_place (&real.shapes[i], slots))
      return i;
  return GRL_NONE;
}

typedef struct
{
  GrlReal *real;
  GrlRun *run;
  int fixed; /* or GRL_NONE */
} Metal;

/* With `exactly`, the metal that has the rectangle; otherwise metal that can take it. */
static gboolean
find_metal (GrlProblem *problem, const GrlSlots *slots, gboolean exactly, Metal *found,
            GError **error)
{
  int index = grl_problem_find_pin (problem, slots->text);
  GrlPin *pin = index != GRL_NONE ? grl_problem_change_pin (problem, index) : NULL;

  if (problem->grid->tech == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("this edit is for a window of a design"));
  if (slots->plane == 0 || grl_box_breadth (slots->box) == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("expected a layer and a box in microns"));
  if (pin != NULL && pin->real.n_shapes > 0
      && (!exactly || find_rectangle (pin->real, slots) != GRL_NONE))
    {
      *found = (Metal){ &pin->real, &pin->run, GRL_NONE };
      return TRUE;
    }
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      GrlFixed *fixed = grl_problem_change_fixed (problem, i);

      if (fixed->real.n_shapes > 0 && fixed->real.shapes->kind == GRL_SHAPE_PIN
          && fixed->real.shapes->plane == slots->plane && g_strcmp0 (fixed->name, slots->text) == 0
          && (!exactly || find_rectangle (fixed->real, slots) != GRL_NONE))
        {
          *found = (Metal){ &fixed->real, &fixed->run, i };
          return TRUE;
        }
    }
  return grl_fail (error, GRL_ERROR_EDIT,
                   exactly ? _ ("the window has no such rectangle of a pin %s")
                           : _ ("the window has no real pin %s that can take metal there"),
                   slots->text);
}

gboolean
grl_edit_extend_pin (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  Metal metal = { 0 };
  GrlShape added;

  if (!find_metal (draft->problem, slots, FALSE, &metal, error))
    return FALSE;
  g_assert (metal.real != NULL);
  added = *metal.real->shapes;
  added.plane = slots->plane;
  added.box = slots->box;
  grl_shapes_add (g_array_append_vals (shapes, metal.real->shapes, metal.real->n_shapes), added);
  put_metal (draft->problem, metal.real, metal.run, shapes);
  return TRUE;
}

gboolean
grl_edit_delete_rectangle (GrlDraft *draft, const GrlSlots *slots, GError **error)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  Metal metal = { 0 };

  if (!find_metal (draft->problem, slots, TRUE, &metal, error))
    return FALSE;
  g_assert (metal.real != NULL);
  g_array_append_vals (shapes, metal.real->shapes, metal.real->n_shapes);
  g_array_remove_index (shapes, find_rectangle (*metal.real, slots));
  if (shapes->len > 0)
    put_metal (draft->problem, metal.real, metal.run, shapes);
  else if (metal.fixed != GRL_NONE)
    g_array_remove_index (draft->problem->fixed, metal.fixed);
  else
    return grl_fail (error, GRL_ERROR_EDIT, _ ("that would leave the pin without metal"));
  return TRUE;
}
