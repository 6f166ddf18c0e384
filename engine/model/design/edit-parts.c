/* Edits that reshape a pin or a cell's obstructions: in the library, on one instance, or of the
 * design's IO pins. */
#include "model/design/draft.h"

#include "model/design/names.h"
#include "model/edit/reshape.h"

static gboolean
read_library_part (GrlDesignDraft *self, const char *name, gboolean is_pin, GError **error)
{
  const char *slash = is_pin ? strrchr (name, '/') : NULL;
  g_autofree char *cell = slash ? g_strndup (name, slash - name) : g_strdup (name);
  const GrlMacro *macro = grl_design_find_macro (self->design, cell);

  if (is_pin && slash == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("name a library pin as CELL/PIN, not “%s”"), name);
  if (macro == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s is in none of the LEF files"), cell);
  self->part =
      (GrlCellPart){ macro, GRL_NONE, slash ? grl_macro_find_pin (macro, slash + 1) : GRL_NONE };
  return slash == NULL || self->part.pin != GRL_NONE
         || grl_fail (error, GRL_ERROR_EDIT, _ ("cell %s has no pin %s"), cell, slash + 1);
}

gboolean
grl_design_draft_read_part (GrlDesignDraft *self, GError **error)
{
  gboolean in_library = grl_design_draft_accept (self, "library");
  gboolean is_pin = grl_design_draft_accept (self, "pin");
  GrlPinRef ref = { GRL_NONE, GRL_NONE };
  const GrlComponent *component;
  const char *name;

  if ((!is_pin && !grl_design_draft_accept (self, "obstruction")) || *self->next == NULL)
    return FALSE;
  name = *self->next++;
  if (in_library)
    return read_library_part (self, name, is_pin, error);
  if (is_pin ? !grl_design_resolve_terminal (self->design, name, &ref, error)
             : !grl_design_resolve_component (self->design, name, &ref.component, error))
    return FALSE;
  component = ref.component == GRL_NONE ? NULL : grl_design_component (self->design, ref.component);
  self->part = (GrlCellPart){ component ? component->macro : NULL, ref.component, ref.pin };
  return component == NULL || (component->placed && component->macro != NULL)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("%s is not placed"), name);
}

/* From the coordinates of an edit, which are the design's or the LEF file's, to those in which the
 * part's shapes are kept. */
static GrlBox
to_own (const GrlDesignDraft *self, GrlBox box)
{
  const GrlMacro *macro = self->part.macro;
  const GrlComponent *component;
  GrlBox origin;

  if (self->part.component == GRL_NONE)
    return macro ? grl_box_move (box, macro->origin.x, macro->origin.y) : box;
  component = grl_design_component (self->design, self->part.component);
  origin = grl_macro_place (macro, (GrlBox){ 0 }, component->at, component->orient);
  return grl_box_orient (grl_box_move (box, -origin.x0, -origin.y0),
                         grl_orient_undone (component->orient));
}

static gboolean
is_of_part (const GrlDesignDraft *self, const GrlShape *shape)
{
  return self->part.macro == NULL || shape->item == self->part.pin;
}

static const GArray *
all_shapes (const GrlDesignDraft *self)
{
  return self->part.macro ? self->part.macro->shapes
                          : grl_design_io_pin (self->design, self->part.pin)->shapes;
}

static GArray *
copy_part (const GrlDesignDraft *self)
{
  const GArray *all = all_shapes (self);
  GArray *shapes = grl_shapes_new ();

  for (int i = 0; i < (int) all->len; i++)
    if (is_of_part (self, grl_shapes_at (all, i)))
      grl_shapes_add (shapes, *grl_shapes_at (all, i));
  return shapes;
}

static gboolean
check_part (const GrlDesignDraft *self, const GArray *shapes, GError **error)
{
  if (shapes->len == 0)
    return self->part.pin == GRL_NONE
           || grl_fail (error, GRL_ERROR_EDIT, _ ("that would leave the pin without metal"));
  for (int i = 0; self->part.macro == NULL && i < (int) shapes->len; i++)
    if (!grl_design_draft_check_box (self, grl_shapes_at (shapes, i)->box, error))
      return FALSE;
  return grl_box_covers (grl_box_grow ((GrlBox){ 0 }, GRL_MAX_COORDINATE),
                         grl_shapes_bounds (shapes))
         || grl_fail (error, GRL_ERROR_EDIT, _ ("that is too far to move anything"));
}

/* The new shapes stand where the first of the old did, so that those of a pin stay together. */
static gboolean
put_part (GrlDesignDraft *self, const GArray *shapes, GError **error)
{
  const GArray *old = all_shapes (self);
  guint first = G_MAXUINT;
  GArray *all;

  if (!check_part (self, shapes, error))
    return FALSE;
  all = grl_shapes_new ();
  for (int i = 0; i < (int) old->len; i++)
    if (is_of_part (self, grl_shapes_at (old, i)))
      first = MIN (first, all->len);
    else
      grl_shapes_add (all, *grl_shapes_at (old, i));
  g_array_insert_vals (all, MIN (first, all->len), shapes->data, shapes->len);
  if (self->part.macro == NULL)
    grl_design_put_io_pin (self->design, self->part.pin, all);
  else if (self->part.component == GRL_NONE)
    grl_design_put_macro_shapes (self->design, self->part.macro, all);
  else
    grl_design_put_instance_shapes (self->design, self->part.component, all);
  return TRUE;
}

/* Of the shapes on its plane, the one that it has most in common with, or else the nearest. NULL
 * if there is none. */
static const GrlShape *
find_forerunner (const GArray *old, const GrlShape *shape)
{
  const GrlShape *best = NULL;
  double best_likeness = 0;

  for (int i = 0; i < (int) old->len; i++)
    {
      const GrlShape *other = grl_shapes_at (old, i);
      double likeness = grl_box_overlaps (other->box, shape->box)
                            ? (double) grl_box_area (grl_box_intersection (other->box, shape->box))
                                  / (double) grl_box_area (grl_box_union (other->box, shape->box))
                            : -(double) grl_box_manhattan_gap (other->box, shape->box);

      if (other->plane == shape->plane && (best == NULL || likeness > best_likeness))
        {
          best = other;
          best_likeness = likeness;
        }
    }
  return best;
}

/* A place that takes over from one of `replaced` keeps what the file said of that one's spacing. */
static gboolean
put_with_places (GrlDesignDraft *self, GArray *shapes, const GArray *replaced, GError **error)
{
  for (int i = 0; i < (int) self->places->len; i++)
    {
      const GrlShape *place = grl_shapes_at (self->places, i);
      GrlShape shape =
          grl_shape_on (place->plane, to_own (self, place->box),
                        self->part.pin == GRL_NONE ? GRL_SHAPE_OBSTRUCTION : GRL_SHAPE_PIN);
      const GrlShape *old = replaced != NULL ? find_forerunner (replaced, &shape) : NULL;

      if (old != NULL)
        {
          shape.spacing = old->spacing;
          shape.rule_width = old->rule_width;
          shape.supply = old->supply;
        }
      shape.item = self->part.macro ? self->part.pin : GRL_NONE;
      grl_shapes_add (shapes, shape);
    }
  return put_part (self, shapes, error);
}

gboolean
grl_design_edit_extend_part (GrlDesignDraft *self, GError **error)
{
  g_autoptr (GArray) shapes = copy_part (self);

  return put_with_places (self, shapes, NULL, error);
}

gboolean
grl_design_edit_place_part (GrlDesignDraft *self, GError **error)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GArray) old = copy_part (self);

  return put_with_places (self, shapes, old, error);
}

gboolean
grl_design_edit_move_part (GrlDesignDraft *self, GError **error)
{
  g_autoptr (GArray) shapes = copy_part (self);
  GrlBox from = to_own (self, (GrlBox){ 0 }), to = to_own (self, grl_box_at (self->point));

  for (int i = 0; i < (int) shapes->len; i++)
    grl_shapes_at (shapes, i)->box =
        grl_box_move (grl_shapes_at (shapes, i)->box, to.x0 - from.x0, to.y0 - from.y0);
  if (shapes->len == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("it has no metal to move"));
  return put_part (self, shapes, error);
}

gboolean
grl_design_edit_trim_part (GrlDesignDraft *self, GError **error)
{
  g_autoptr (GArray) shapes = copy_part (self);
  gboolean took = FALSE;

  for (int i = 0; i < (int) self->places->len; i++)
    took |= grl_shapes_cut_out (shapes, grl_shapes_at (self->places, i)->plane,
                                to_own (self, grl_shapes_at (self->places, i)->box));
  if (!took)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("it has no metal there to trim"));
  return put_part (self, shapes, error);
}

char *
grl_edit_for_extension (const GrlTech *tech, const GrlMacro *macro, const GrlShape *shape)
{
  g_autofree char *pin =
      g_strconcat (macro->name, "/", grl_macro_pin (macro, shape->item)->name, NULL);
  GString *edit = g_string_new ("extend library pin");

  grl_edit_add_name (edit, pin);
  grl_edit_add_place (g_string_append (edit, " with"), tech, shape->plane,
                      grl_box_move (shape->box, -macro->origin.x, -macro->origin.y));
  return g_string_free (edit, FALSE);
}
