/* Reads the names, numbers and places in an edit of a design. */
#include "model/design/draft.h"

#include "model/design/names.h"

gboolean
grl_design_draft_accept (GrlDesignDraft *self, const char *word)
{
  if (*self->next == NULL || g_ascii_strcasecmp (*self->next, word) != 0)
    return FALSE;
  self->next++;
  return TRUE;
}

/* The next word, which is empty at the end of the edit. */
static const char *
take (GrlDesignDraft *self)
{
  return *self->next != NULL ? *self->next++ : "";
}

static gboolean
has_comma (const char *word)
{
  return word != NULL && strchr (word, ',') != NULL;
}

gboolean
grl_design_draft_check_box (const GrlDesignDraft *self, GrlBox box, GError **error)
{
  const GrlDesign *design = self->design;
  int step = design->tech->rules.units / design->def_units;

  if (design->def_path == NULL)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("these files are only a library; add the design’s DEF file"));
  if (!grl_box_covers (grl_box_grow ((GrlBox){ 0 }, GRL_MAX_COORDINATE), box))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("that is too far to move anything"));
  return (box.x0 % step == 0 && box.y0 % step == 0 && box.x1 % step == 0 && box.y1 % step == 0)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("the DEF holds only multiples of %s µm"),
                      grl_tech_length (design->tech, step).text);
}

gboolean
grl_design_draft_read_plane (GrlDesignDraft *self, int *plane, GError **error)
{
  const GrlTech *tech = self->design->tech;
  const char *name = take (self);

  *plane = grl_tech_find_plane (tech, name);
  for (int other = GRL_METAL_PLANE (1); *plane == 0 && other < GRL_N_PLANES; other++)
    if (grl_tech_plane_name (tech, other) != NULL
        && g_ascii_strcasecmp (grl_tech_plane_name (tech, other), name) == 0)
      *plane = other;
  return *plane != 0
         || grl_fail (error, GRL_ERROR_EDIT, _ ("there is no layer %s; the layers are %s to %s"),
                      name, tech->layers[1].name, tech->layers[tech->n_layers].name);
}

gboolean
grl_design_draft_read_point (GrlDesignDraft *self, GError **error)
{
  const char *word = take (self);
  g_autofree char *twice = g_strjoin (",", word, word, NULL);
  GrlBox box;

  if (!grl_box_from_microns (twice, self->design->tech, &box, NULL))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("expected X,Y in microns, not “%s”"), word);
  self->point = (GrlPoint){ box.x0, box.y0 };
  return TRUE;
}

gboolean
grl_design_draft_read_box (GrlDesignDraft *self, GError **error)
{
  const char *word = take (self);

  return grl_box_from_microns (word, self->design->tech, &self->box, error)
         && (grl_box_breadth (self->box) > 0
             || grl_fail (error, GRL_ERROR_EDIT, _ ("the box %s has no area"), word));
}

static gboolean
read_places (GrlDesignDraft *self, GError **error)
{
  do
    {
      int plane;

      if (!grl_design_draft_read_plane (self, &plane, error)
          || !grl_design_draft_read_box (self, error))
        return FALSE;
      grl_shapes_add (self->places, grl_shape_on (plane, self->box, GRL_SHAPE_BLOCKAGE));
    }
  while (self->next[0] != NULL && has_comma (self->next[1]));
  return TRUE;
}

gboolean
grl_design_draft_read_via (GrlDesignDraft *self, GError **error)
{
  const GrlTech *tech = self->design->tech;
  const char *name = take (self);

  /* Of two with one name, the reader takes the later. */
  for (self->via = (int) tech->vias->len - 1; self->via >= 0; self->via--)
    if (g_str_equal (grl_tech_via (tech, self->via)->name, name))
      return TRUE;
  return grl_fail (error, GRL_ERROR_EDIT, _ ("there is no via %s"), name);
}

gboolean
grl_design_draft_read_net (GrlDesignDraft *self, GError **error)
{
  const char *name = take (self);

  self->net = grl_design_find_net (self->design, name);
  return self->net != GRL_NONE || grl_design_resolve_net (self->design, name, &self->net, error);
}

static gboolean
read_cell (GrlDesignDraft *self, GError **error)
{
  const char *name = take (self);

  self->component = grl_design_find_component (self->design, name);
  return self->component != GRL_NONE
         || grl_design_resolve_component (self->design, name, &self->component, error);
}

static gboolean
read_name (GrlDesignDraft *self, GError **error)
{
  self->name = take (self);
  return TRUE;
}

static gboolean
read_macro (GrlDesignDraft *self, GError **error)
{
  const char *name = take (self);

  self->macro = grl_design_find_macro (self->design, name);
  return self->macro != NULL
         || grl_fail (error, GRL_ERROR_EDIT, _ ("the library has no cell %s"), name);
}

gboolean
grl_design_draft_read_orient (GrlDesignDraft *self, GError **error)
{
  g_autofree char *name = g_ascii_strup (take (self), -1);

  self->has_orient = grl_orient_parse (name, &self->orient);
  return self->has_orient
         || grl_fail (error, GRL_ERROR_EDIT,
                      _ ("an orientation is N, S, E, W, FN, FS, FE or FW, not “%s”"), name);
}

static gboolean
read_length (GrlDesignDraft *self, GError **error)
{
  const char *word = take (self);
  double microns;

  return (grl_parse_number (word, &microns) && microns >= 0
          && grl_tech_from_microns (self->design->tech, microns, &self->length))
         || grl_fail (error, GRL_ERROR_EDIT, _ ("expected a length in microns, not “%s”"), word);
}

static gboolean
read_sites (GrlDesignDraft *self, GError **error)
{
  return grl_parse_int (take (self), &self->n_sites)
         && (grl_design_draft_accept (self, "sites") || grl_design_draft_accept (self, "site"));
}

/* The edits of a window say what is wrong with a rule or a value. */
static gboolean
pass_over_settings (GrlDesignDraft *self, GError **error)
{
  gboolean has_value = FALSE;

  while (*self->next != NULL)
    has_value |= strchr (take (self), '=') != NULL;
  return has_value;
}

static gboolean
pass_over_rule (GrlDesignDraft *self, GError **error)
{
  return *take (self) != '\0';
}

static const struct
{
  const char *name;
  GrlDesignEditFunc *read;
} slots[] = {
  { "BOX", grl_design_draft_read_box },
  { "CELL", read_cell },
  { "FIXED", grl_design_draft_read_fixture },
  { "LENGTH", read_length },
  { "NAME=VALUE…", pass_over_settings },
  { "NET", grl_design_draft_read_net },
  { "OFFSET", grl_design_draft_read_point },
  { "ORIENT", grl_design_draft_read_orient },
  { "PART", grl_design_draft_read_part },
  { "PLACE…", read_places },
  { "POINT", grl_design_draft_read_point },
  { "RULE", pass_over_rule },
  { "SEGMENT…", grl_design_draft_read_segments },
  { "SITES", read_sites },
  { "VIA", grl_design_draft_read_via },
  { "NAME", read_name },
  { "MACRO", read_macro },
};

gboolean
grl_design_draft_read_slot (GrlDesignDraft *self, const char *slot, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (slots); i++)
    if (g_str_equal (slot, slots[i].name))
      return slots[i].read (self, error);
  g_assert_not_reached ();
}
