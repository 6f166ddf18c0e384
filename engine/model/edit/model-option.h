/* The routing model beyond its rules: what a router may do, and what that costs. An option is set
 * like a rule, as in "rule M3.twoway=1", so rule sets and sweeps can vary it too. But it forbids
 * nothing, and so is never part of a conflict. */
#pragma once

#include "model/problem.h"

typedef struct
{
  const char *name;
  const char *title, *help; /* untranslated */
  int least, most;
  gboolean per_layer;
  gboolean on_designs;

  /*< private >*/
  int (*get) (const GrlProblem *problem, int which); /* GRL_NONE on a layer that has none */
  gboolean (*set) (GrlProblem *problem, int which, int value, GError **error);
  int which; /* in place of the layer, for an option that is not per layer */
} GrlModelOption;

/* NULL past the last, or if there is none of this name, whatever its case. */
const GrlModelOption *grl_model_option_get (guint i);
const GrlModelOption *grl_model_option_find (const char *name);

/* Whether it can be set on this layer, or on GRL_ALL_LAYERS. */
gboolean grl_model_option_applies (const GrlModelOption *self, const GrlProblem *problem,
                                   int layer);

/* On GRL_ALL_LAYERS, the largest that any layer has. */
int grl_model_option_get_value (const GrlModelOption *self, const GrlProblem *problem, int layer);

gboolean grl_model_option_parse (const GrlModelOption *self, const char *text, int *value,
                                 GError **error);

/* For a problem that is still a draft. */
gboolean grl_model_option_set (const GrlModelOption *self, GrlProblem *problem, int layer,
                               int value, GError **error);

/* The settings, such as "M3.twoway=1" and "viacost=2", in which the layers and the costs differ
 * from the defaults. */
GPtrArray *grl_model_options_list (const GrlProblem *problem);

/* Back to those defaults. */
void grl_model_options_reset (GrlProblem *problem);
