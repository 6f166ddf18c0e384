#include "model/tech/router-limits.h"

#include "base/error.h"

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
