/* LEF: layers. */
#include "io/lefdef/lef-layer.h"

#include "model/tech/lef-rule.h"

#include <glib/gi18n-lib.h>

/* They bind no wire along x or y, and a slanted one is listed where it is met. */
#define HARMLESS                                                                                   \
  "RESISTANCE CAPACITANCE EDGECAPACITANCE CAPMULTIPLIER THICKNESS HEIGHT SHRINKAGE DIAG* "         \
  "PREFERENCLOSURE"

/* One value for both directions, or that between vertical tracks and then horizontal ones. */
static void
read_track_values (GrlReader *self, int values[2])
{
  values[GRL_VERTICAL] = values[GRL_HORIZONTAL] = grl_reader_coordinate (self);
  if (grl_reader_is_number (self))
    values[GRL_HORIZONTAL] = grl_reader_coordinate (self);
}

/* A table of currents runs over several statements. */
static void
skip_current_density (GrlReader *self)
{
  grl_reader_note_family (self);
  grl_reader_next (self);
  grl_reader_next (self);
  if (!grl_reader_is_number (self))
    while (grl_reader_until (self, "TABLEENTRIES"))
      grl_reader_next (self);
  grl_reader_skip_statement (self);
}

static void
read_statement (GrlReader *self, GrlLefLayer *layer)
{
  if (grl_reader_accept (self, "TYPE"))
    {
      layer->is_routing = grl_reader_is (self, "ROUTING");
      layer->is_cut = grl_reader_is (self, "CUT");

      /* A cut's rules are kept with those of the routing layer below it. */
      if (layer->is_cut)
        layer->rules = self->tech->rules.layers[self->tech->n_layers];
    }
  else if (grl_reader_accept (self, "DIRECTION"))
    {
      layer->has_direction = grl_reader_is_any (self, "HORIZONTAL VERTICAL");
      layer->layer.direction = grl_reader_is (self, "VERTICAL") ? GRL_VERTICAL : GRL_HORIZONTAL;
    }
  else if (grl_reader_accept (self, "PITCH"))
    read_track_values (self, layer->layer.pitch);
  else if (grl_reader_accept (self, "OFFSET"))
    read_track_values (self, layer->layer.offset);
  else if (!layer->is_cut && grl_reader_accept (self, "WIDTH"))
    layer->layer.width = grl_reader_distance (self);
  else if (!grl_reader_is_any (self, HARMLESS " ;") && !grl_reader_note_family (self))
    {
      grl_read_lef_rule (self, layer, "");
      return;
    }
  grl_reader_skip_statement (self);
}

static void
finish_rules (GrlLayerRules *rules, GrlTrait subject, int width)
{
  GrlRuleMask rest = grl_rules_with (subject);

  for (GrlRuleId id; grl_rules_take (&rest, &id);)
    if (grl_lef_rule_get (id)->finish != NULL)
      grl_lef_rule_get (id)->finish (rules, width);
}

static int
add_routing_layer (GrlReader *self, GrlLefLayer *layer)
{
  GrlTech *tech = self->tech;
  GrlTechLayer *kept;
  GrlLimits limits;

  if (tech->n_layers == GRL_MAX_LAYERS)
    grl_reader_fail (self, _ ("there are more than the limit of %d routing layers"),
                     GRL_MAX_LAYERS);
  else if (layer->layer.width <= 0)
    grl_reader_fail (self, _ ("routing layer %s has no WIDTH"), layer->name);
  if (self->error)
    return 0;

  finish_rules (&layer->rules, GRL_TRAIT_OF_METAL, layer->layer.width);
  finish_rules (&layer->rules, GRL_TRAIT_OF_CUTS, layer->layer.width);
  finish_rules (&layer->rules_below, GRL_TRAIT_OF_CUTS, layer->layer.width);
  tech->rules.layers[tech->n_layers] = layer->rules_below;
  kept = &tech->layers[++tech->n_layers];
  tech->rules.layers[tech->n_layers] = layer->rules;
  limits = grl_tech_rules_limits (&tech->rules, tech->n_layers);
  kept->name = g_strdup (layer->name);
  kept->width = layer->layer.width;
  kept->wrong_way_width = MIN (limits.wrong_way_width, GRL_MAX_COORDINATE);
  if (limits.wrong_way_width > 0 && limits.wrong_way_width < kept->width)
    g_ptr_array_add (layer->unmodelled, g_strdup (_ ("WRONGDIRECTION widths below WIDTH")));
  kept->backside = layer->layer.backside;
  self->edge_pitch[tech->n_layers] = layer->edge_pitch;
  kept->direction = layer->has_direction ? layer->layer.direction : !kept[-1].direction;
  for (GrlDirection way = GRL_HORIZONTAL; way <= GRL_VERTICAL; way++)
    {
      kept->pitch[way] = layer->layer.pitch[way] > 0 ? layer->layer.pitch[way]
                                                     : kept->width + MAX (limits.spacing, 1);
      kept->offset[way] =
          layer->layer.offset[way] == G_MININT ? kept->pitch[way] / 2 : layer->layer.offset[way];
    }
  return GRL_METAL_PLANE (tech->n_layers);
}

/* Further cuts between the same two layers share the plane and the rules of the first. Among the
 * devices they carry no wiring. */
static int
add_cut_layer (GrlReader *self, GrlLefLayer *layer)
{
  int below = self->tech->n_layers;

  if (below == GRL_MAX_LAYERS)
    return 0;
  finish_rules (&layer->rules, GRL_TRAIT_OF_CUTS, 0);
  if (self->tech->layers[below].cut_name)
    {
      if (below == 0 || (self->tech->layers[below].backside && !layer->layer.backside))
        return 0;
      if (memcmp (&layer->rules, &self->tech->rules.layers[below], sizeof layer->rules) != 0)
        g_ptr_array_add (layer->unmodelled, g_strdup (_ ("the rules of a second cut layer")));
      return GRL_CUT_PLANE (below);
    }
  self->tech->layers[below].cut_name = g_strdup (layer->name);
  self->tech->rules.layers[below] = layer->rules;
  return GRL_CUT_PLANE (below);
}

void
grl_read_lef_layer (GrlReader *self)
{
  int line = self->line;
  g_autoptr (GArray) classes = g_array_new (FALSE, FALSE, sizeof (GrlCutClass));
  g_autoptr (GPtrArray) unmodelled = g_ptr_array_new_with_free_func (g_free);
  GrlLefLayer layer = {
    .name = grl_reader_name (self),
    .layer.offset = { G_MININT, G_MININT },
    .rules = self->tech->rules.layers[MIN (self->tech->n_layers + 1, GRL_MAX_LAYERS)],
    .rules_below = self->tech->rules.layers[self->tech->n_layers],
    .classes = classes,
    .unmodelled = unmodelled,
  };
  int plane = 0;

  if (g_hash_table_contains (self->planes, layer.name))
    grl_design_warn (self->design, self->file, line,
                     _ ("layer %s is defined again; the first definition and its rules count"),
                     layer.name);
  while (grl_reader_until (self, "END"))
    if (grl_reader_accept (self, "PROPERTY"))
      grl_read_lef_property (self, &layer);
    else if (grl_reader_is_any (self, "ACCURRENTDENSITY DCCURRENTDENSITY"))
      skip_current_density (self);
    else
      read_statement (self, &layer);
  if (!self->error && !g_hash_table_contains (self->planes, layer.name))
    {
      plane = layer.is_routing ? add_routing_layer (self, &layer)
              : layer.is_cut   ? add_cut_layer (self, &layer)
                               : 0;
      g_hash_table_insert (self->planes, (char *) layer.name, GINT_TO_POINTER (plane));
    }
  for (guint i = 0; i < unmodelled->len && plane > 0; i++)
    grl_reader_unmodelled (self, g_ptr_array_index (unmodelled, i), layer.name);
  grl_reader_expect (self, layer.name);
}
