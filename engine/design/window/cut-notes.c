/* What a window's verdict holds for, in words. */
#include "design/window/cutting.h"

#include "model/design/geometry/flat.h"
#include "model/tech/proof-words.h"
#include "model/tech/vias.h"

#include <glib/gi18n-lib.h>

#define MOST_NAMED 8

/* Those that the solver will not get to: there are too many, or they are not plain. */
static void
note_untried_vias (const GrlGrid *grid, GString *notes)
{
  g_autoptr (GrlGrid) richer = grl_grid_with_spare_vias (grid);
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *list = NULL;

  for (int layer = 1; layer < grid->n_layers; layer++)
    {
      g_autoptr (GArray) spare = grl_grid_list_spare_vias (richer != NULL ? richer : grid, layer);

      for (int i = 0; i < grl_ints_len (spare); i++)
        g_ptr_array_add (names, grl_tech_via (grid->tech, grl_ints_at (spare, i))->name);
    }
  if (names->len == 0)
    return;
  list = grl_text_list (names, GRL_MAX_VIA_SHAPES);
  g_string_append_printf (g_string_append_c (notes, ' '), _ ("Vias that are not tried: %s."), list);
}

typedef enum
{
  FREED,
  HAS_RULE,
  IS_PRIVILEGED,
  IS_LOCKED,
  IS_ABOVE,
  N_REASONS
} Reason;

static Reason
why_it_stays (const GrlCutting *self, const GrlShape *shape)
{
  const GrlDesignNet *net =
      shape->net == GRL_NONE ? NULL : grl_design_net (self->design, shape->net);
  const GArray *named = self->plan->free_nets;

  if (net == NULL || shape->kind == GRL_SHAPE_PIN || !grl_design_net_needs_routing (net)
      || (named != NULL && grl_ints_search (named, shape->net) < 0))
    return FREED;
  if (net->rule != NULL)
    return HAS_RULE;
  if (grl_cutting_is_privileged (self, net))
    return IS_PRIVILEGED;
  if (grl_segments_at (net->wiring, shape->item)->locked)
    return IS_LOCKED;
  return shape->plane > GRL_METAL_PLANE (self->ceiling) ? IS_ABOVE : FREED;
}

static void
note_wiring_that_stays (const GrlCutting *self, GString *notes)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPlaneMask gathered = grl_planes_between (GRL_METAL_PLANE (1), GRL_METAL_PLANE (self->top));

  grl_design_find_flat_shapes (self->design, self->area, ~gathered, shapes);
  for (guint i = 0; i < self->shapes->len; i++)
    if (grl_box_touches (grl_shapes_at (self->shapes, i)->box, self->area)
        && why_it_stays (self, grl_shapes_at (self->shapes, i)) != FREED)
      grl_shapes_add (shapes, *grl_shapes_at (self->shapes, i));
  for (Reason reason = HAS_RULE; reason < N_REASONS; reason++)
    {
      g_autoptr (GArray) nets = grl_ints_new ();
      g_autoptr (GPtrArray) names = g_ptr_array_new ();
      g_autofree char *list = NULL;

      for (guint i = 0; i < shapes->len; i++)
        if (why_it_stays (self, grl_shapes_at (shapes, i)) == reason)
          grl_ints_add (nets, grl_shapes_at (shapes, i)->net);
      if (nets->len == 0)
        continue;
      grl_ints_make_set (nets);
      for (int i = 0; i < grl_ints_len (nets); i++)
        g_ptr_array_add (names,
                         (char *) grl_design_net (self->design, grl_ints_at (nets, i))->name);
      list = grl_text_list (names, MOST_NAMED);
      g_string_append_printf (
          g_string_append_c (notes, ' '),
          reason == HAS_RULE ? _ ("Not freed, because of a non-default rule: %s.")
          : reason == IS_PRIVILEGED
              ? _ ("Not freed, as power that may cross what has EXCEPTPGNET: %s.")
          : reason == IS_LOCKED ? _ ("Not freed: the fixed or special wiring of %s.")
                                : _ ("Not freed: the wiring of %s on higher layers."),
          list);
    }
}

static void
note_crowded_out (const GrlCutting *self, GString *notes)
{
  const guint most_names = 6;
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_autofree char *listed = NULL;

  for (int i = 0; i < grl_ints_len (self->crowded_out); i++)
    g_ptr_array_add (
        names, (char *) grl_design_net (self->design, grl_ints_at (self->crowded_out, i))->name);
  listed = grl_text_list (names, most_names);
  if (names->len > 0)
    g_string_append_printf (g_string_append_c (notes, ' '),
                            _ ("The guides of %s cross the edge too, but no track is left for them "
                               "there, and the verdict leaves that out."),
                            listed);
}

/* The cuts above the window's top layer may have rules about its metal. Higher planes have none. */
static gboolean
is_of_higher_plane (const GrlCutting *self, const char *rule)
{
  for (int plane = GRL_METAL_PLANE (self->top + 1); plane <= GRL_METAL_PLANE (self->tech->n_layers);
       plane++)
    {
      const char *name = grl_tech_plane_name (self->tech, plane);
      g_autofree char *wording = g_strdup_printf (_ ("%s on %s"), "\n", name ? name : "\n");
      g_auto (GStrv) around = g_strsplit (wording, "\n", 2);

      if (g_str_has_prefix (rule, around[0]) && g_str_has_suffix (rule, around[1]))
        return TRUE;
    }
  return FALSE;
}

static void
note_unmodelled (const GrlCutting *self, GString *notes)
{
  g_autoptr (GPtrArray) rules = g_ptr_array_new ();
  g_autofree char *list = NULL;

  for (guint i = 0; i < self->tech->unmodelled->len; i++)
    if (!is_of_higher_plane (self, self->tech->unmodelled->pdata[i]))
      g_ptr_array_add (rules, self->tech->unmodelled->pdata[i]);
  list = grl_text_list (rules, G_MAXUINT);
  if (rules->len > 0)
    g_string_append_printf (g_string_append_c (notes, ' '), _ ("Not modelled: %s."), list);
}

char *
grl_cutting_write_notes (const GrlCutting *self, const GrlCutout *window)
{
  const GrlTech *tech = self->tech;
  g_autofree char *box = grl_box_to_microns (self->area, tech);
  g_autofree char *layers =
      grl_layers_phrase (tech, MAX (self->bottom, tech->router.bottom), self->ceiling);
  GString *notes = g_string_new (NULL);

  g_string_printf (notes,
                   _ ("Routings are sought on %s within %s µm, on the tracks and the "
                      "pins’ access points."),
                   layers, box);
  if (self->guide_ports->len > 0)
    g_string_append_printf (notes, " %s",
                            _ ("Where route guides cross the edge, their nets were given ports on "
                               "free tracks; other tracks may do better."));
  else if (window->optimistic)
    g_string_append_printf (notes, " %s",
                            _ ("The window is optimistic: nets without wiring may leave anywhere, "
                               "and those that only pass through are not known."));
  note_crowded_out (self, notes);
  note_wiring_that_stays (self, notes);
  note_untried_vias (window->problem->grid, notes);
  note_unmodelled (self, notes);
  return g_string_free (notes, FALSE);
}
