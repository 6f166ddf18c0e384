#include "model/tech/router-limits.h"

#include "base/error.h"
#include "model/edit/edit.h"
#include "model/tech/lef-rule.h"

#include <glib/gi18n-lib.h>

static gboolean
find_layer (const GrlTech *tech, const char *name, int *layer, GError **error)
{
  for (*layer = 1; *layer <= tech->n_layers; ++*layer)
    if (g_ascii_strcasecmp (name, tech->layers[*layer].name) == 0)
      return TRUE;
  return grl_fail (error, GRL_ERROR_EDIT, _ ("there is no layer %s; the layers are %s to %s"), name,
                   tech->layers[1].name, tech->layers[tech->n_layers].name);
}

gboolean
grl_tech_limit_layers (GrlTech *self, const char *layers, GError **error)
{
  const char *colon = strchr (layers, ':');
  g_autofree char *low = colon ? g_strndup (layers, colon - layers) : NULL;
  int bottom = 0, top;

  if ((low && !find_layer (self, low, &bottom, error))
      || !find_layer (self, colon ? colon + 1 : layers, &top, error))
    return FALSE;
  if (bottom > top)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("--layers takes the lower layer first: %s:%s"),
                     self->layers[top].name, self->layers[bottom].name);
  self->router.bottom = bottom;
  self->router.top = top;
  return TRUE;
}

GrlTech *
grl_tech_copy_unlimited (const GrlTech *self)
{
  GrlTech *copy = g_atomic_rc_box_dup (sizeof *self, (GrlTech *) self);

  for (GrlTechLayer *layer = copy->layers; layer <= copy->layers + GRL_MAX_LAYERS; layer++)
    {
      layer->name = g_strdup (layer->name);
      layer->cut_name = g_strdup (layer->cut_name);
      g_array_ref (layer->tracks[GRL_HORIZONTAL]);
      g_array_ref (layer->tracks[GRL_VERTICAL]);
    }
  g_ptr_array_ref (copy->vias);
  g_ptr_array_ref (copy->unmodelled);
  g_array_ref (copy->generated);
  copy->router = (GrlRouterLimits){ 0 };
  return copy;
}

char *
grl_edit_for_a_layer_more (const GrlTech *tech, gboolean is_above, char **text)
{
  int bottom = tech->router.bottom - !is_above, top = tech->router.top + is_above;
  g_autofree char *range = NULL, *word = NULL;

  if (tech->router.top == 0 || top > grl_tech_top_front_layer (tech) || (!is_above && bottom < 1))
    return NULL;
  range = bottom > 0 ? g_strjoin (":", tech->layers[bottom].name, tech->layers[top].name, NULL)
                     : g_strdup (tech->layers[top].name);
  word = grl_edit_quote (range);
  *text = g_strdup_printf (_ ("Let the router use %s too."),
                           tech->layers[is_above ? top : bottom].name);
  return g_strconcat ("layers ", word, NULL);
}

int
grl_problem_patch_reach (const GrlProblem *self, int layer)
{
  const GrlTech *tech = self->grid->tech;
  GrlRules all = self->rules;
  g_autofree GrlTechRules *rules = NULL;
  gint64 length;

  all.off = 0;
  rules = grl_tech_rules_with_rules (&tech->rules, &all);
  length = grl_tech_rules_limits (rules, layer).area / tech->layers[layer].width;
  return (int) CLAMP (length, grl_tech_pitch (tech, MIN (layer + 1, self->grid->n_layers)),
                      GRL_MAX_COORDINATE);
}
