#include "model/edit/model-option.h"

#include "base/error.h"
#include "base/text.h"
#include "model/edit/draft.h"
#include "model/via.h"

#include <glib/gi18n-lib.h>

/* The line-end rules of a self-aligned layer, in tracks: the least values at which each bites. */
static const struct
{
  GrlRuleId rule;
  int value;
} sadp_rules[] = { { GRL_RULE_EOL, 2 }, { GRL_RULE_PRL, 1 }, { GRL_RULE_SHR, 2 } };

/* Grids are shared, so a layer is changed on a copy. */
static GrlLayer *
change_layer (GrlProblem *problem, int layer)
{
  g_autoptr (GrlGrid) shared = problem->grid;

  problem->grid = grl_grid_copy (shared, shared->n_layers, NULL);
  return &problem->grid->layers[layer];
}

static gboolean
is_routed (const GrlGrid *grid, int layer)
{
  return layer <= grid->n_layers && !grid->layers[layer].pins_only;
}

static int
get_two_way (const GrlProblem *problem, int layer)
{
  return is_routed (problem->grid, layer) ? problem->grid->layers[layer].two_way : GRL_NONE;
}

static gboolean
set_two_way (GrlProblem *problem, int layer, int value, GError **error)
{
  if (problem->grid->layers[layer].two_way != value)
    change_layer (problem, layer)->two_way = value;
  return TRUE;
}

/* A pin is too narrow for a large via. */
static int
get_via_shapes (const GrlProblem *problem, int layer)
{
  const GrlGrid *grid = problem->grid;

  return is_routed (grid, layer) && is_routed (grid, layer + 1) ? grid->layers[layer].n_via_shapes
                                                                : GRL_NONE;
}

static gboolean
set_via_shapes (GrlProblem *problem, int layer, int value, GError **error)
{
  if (problem->grid->layers[layer].n_via_shapes != value)
    change_layer (problem, layer)->n_via_shapes = value;
  return TRUE;
}

static gboolean
is_self_aligned (const GrlProblem *problem, int layer)
{
  for (guint i = 0; i < G_N_ELEMENTS (sadp_rules); i++)
    if (grl_rules_get (&problem->rules, sadp_rules[i].rule, layer) != sadp_rules[i].value)
      return FALSE;
  return !problem->grid->layers[layer].two_way;
}

static int
get_sadp (const GrlProblem *problem, int which)
{
  int lowest = 0;

  for (int layer = problem->grid->n_layers;
       layer >= 1 && is_routed (problem->grid, layer) && is_self_aligned (problem, layer); layer--)
    lowest = layer;
  return lowest;
}

static gboolean
set_sadp (GrlProblem *problem, int which, int lowest, GError **error)
{
  for (guint i = 0; i < G_N_ELEMENTS (sadp_rules); i++)
    {
      grl_rules_set (&problem->rules, sadp_rules[i].rule, GRL_ALL_LAYERS, 0);
      for (int layer = lowest; lowest > 0 && layer <= GRL_MAX_LAYERS; layer++)
        grl_rules_set (&problem->rules, sadp_rules[i].rule, layer, sadp_rules[i].value);
    }
  for (int layer = lowest; lowest > 0 && layer <= problem->grid->n_layers; layer++)
    if (is_routed (problem->grid, layer))
      set_two_way (problem, layer, FALSE, error);
  return TRUE;
}

static int
get_layers (const GrlProblem *problem, int which)
{
  return problem->grid->n_layers;
}

static gboolean
set_layers (GrlProblem *problem, int which, int value, GError **error)
{
  return grl_edit_set_layers (&(GrlDraft){ .problem = problem }, &(GrlSlots){ .number = value },
                              error);
}

static int
get_cost (const GrlProblem *problem, int id)
{
  return problem->costs.value[id];
}

static gboolean
set_cost (GrlProblem *problem, int id, int value, GError **error)
{
  problem->costs.value[id] = value;
  return TRUE;
}

/* clang-format off */
#define COST(id, on_designs) 1, GRL_MAX_COST, FALSE, on_designs, get_cost, set_cost, id

static const GrlModelOption table[] = {
  { "twoway", N_("Two-way layers"),
    N_("With 1, wires may also jog from track to track. A site with a jog has no line end."),
    0, 1, TRUE, TRUE, get_two_way, set_two_way },
  { "viashapes", N_("Via shapes"),
    N_("1: vias are 1×1. 2: they may also be 2×1. 3: they may also be 2×2."),
    1, GRL_N_CLIP_VIAS, TRUE, FALSE, get_via_shapes, set_via_shapes },
  { "sadp", N_("SADP from layer"),
    N_("From this layer up, wires run one way, with eol=2, prl=1 and shr=2. Below it those three "
       "are 0. With 0, no layer is self-aligned."),
    0, GRL_MAX_LAYERS, FALSE, TRUE, get_sadp, set_sadp },
  { "layers", N_("Layers"), N_("The number of layers, M1 included."),
    2, GRL_MAX_LAYERS, FALSE, FALSE, get_layers, set_layers },
  { "wirecost", N_("Cost of a wire"), N_("The cost of an edge along a track."),
    COST (GRL_COST_WIRE, TRUE) },
  { "jogcost", N_("Cost of a jog"), N_("The cost of an edge from track to track."),
    COST (GRL_COST_JOG, TRUE) },
  { "viacost", N_("Cost of a via"), N_("The cost of a 1×1 via, or of any via of a design."),
    COST (GRL_COST_VIA, TRUE) },
  { "via2x1cost", N_("Cost of a 2×1 via"), N_("Below the cost of a via, it is taken where it fits."),
    COST (GRL_COST_BAR_VIA, FALSE) },
  { "via2x2cost", N_("Cost of a 2×2 via"), N_("Below the cost of a via, it is taken where it fits."),
    COST (GRL_COST_SQUARE_VIA, FALSE) },
};
/* clang-format on */

const GrlModelOption *
grl_model_option_get (guint i)
{
  return i < G_N_ELEMENTS (table) ? &table[i] : NULL;
}

const GrlModelOption *
grl_model_option_find (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (table); i++)
    if (g_ascii_strcasecmp (table[i].name, name) == 0)
      return &table[i];
  return NULL;
}

gboolean
grl_model_option_applies (const GrlModelOption *self, const GrlProblem *problem, int layer)
{
  return (problem->grid->tech == NULL || self->on_designs)
         && (layer == GRL_ALL_LAYERS
             || (self->per_layer && self->get (problem, layer) != GRL_NONE));
}

int
grl_model_option_get_value (const GrlModelOption *self, const GrlProblem *problem, int layer)
{
  int value = self->least;

  if (!self->per_layer)
    return self->get (problem, self->which);
  for (int i = 1; i <= problem->grid->n_layers; i++)
    if (layer == GRL_ALL_LAYERS || layer == i)
      value = MAX (value, self->get (problem, i));
  return value;
}

gboolean
grl_model_option_parse (const GrlModelOption *self, const char *text, int *value, GError **error)
{
  return (grl_parse_int (text, value) && *value >= self->least && *value <= self->most)
         || grl_fail (error, GRL_ERROR_EDIT, _ ("%s takes a whole number from %d to %d, not “%s”"),
                      self->name, self->least, self->most, text);
}

gboolean
grl_model_option_set (const GrlModelOption *self, GrlProblem *problem, int layer, int value,
                      GError **error)
{
  if (!grl_model_option_applies (self, problem, GRL_ALL_LAYERS))
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("%s cannot be set on a design: its LEF files decide"), self->name);
  if (!grl_model_option_applies (self, problem, layer))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("%s cannot be set on %s alone"), self->name,
                     problem->grid->layers[layer].name);
  if (!self->per_layer)
    return self->set (problem, self->which, value, error);
  for (int i = 1; i <= problem->grid->n_layers; i++)
    if ((layer == GRL_ALL_LAYERS || layer == i) && self->get (problem, i) != GRL_NONE)
      self->set (problem, i, value, error);
  return TRUE;
}

static int
initial_value (const GrlModelOption *self, const GrlGrid *grid)
{
  if (self->get == get_cost)
    return grl_cost_initial (self->which);
  return self->get == get_two_way ? grid->tech != NULL : self->least;
}

GPtrArray *
grl_model_options_list (const GrlProblem *problem)
{
  const GrlGrid *grid = problem->grid;
  GPtrArray *settings = g_ptr_array_new_with_free_func (g_free);

  for (const GrlModelOption *option = table; option < table + G_N_ELEMENTS (table); option++)
    {
      int initial = initial_value (option, grid);

      if (option->get == get_cost && get_cost (problem, option->which) != initial)
        g_ptr_array_add (
            settings, g_strdup_printf ("%s=%d", option->name, get_cost (problem, option->which)));
      for (int layer = 1; layer <= grid->n_layers; layer++)
        if (grl_model_option_applies (option, problem, layer)
            && option->get (problem, layer) != initial)
          g_ptr_array_add (settings, g_strdup_printf ("%s.%s=%d", grid->layers[layer].name,
                                                      option->name, option->get (problem, layer)));
    }
  return settings;
}

void
grl_model_options_reset (GrlProblem *problem)
{
  for (const GrlModelOption *option = table; option < table + G_N_ELEMENTS (table); option++)
    if (option->per_layer || option->get == get_cost)
      grl_model_option_set (option, problem, GRL_ALL_LAYERS, initial_value (option, problem->grid),
                            NULL);
}
