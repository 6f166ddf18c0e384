#include "model/tech/lef-rule.h"

#include <math.h>

/* Values that came from whole units must find their way back to them. */
#define ROUNDING_SLACK 1e-6

G_STATIC_ASSERT (GRL_MAX_STATEMENT_BYTES <= G_MAXUINT16);

gboolean
grl_layer_rules_add (GrlLayerRules *self, GrlRuleId id, gconstpointer values)
{
  GrlStatements *all = &self->statements;
  gsize size = grl_lef_rule_get (id)->size, end = all->start[id] + all->count[id] * size;
  gsize next = all->start[id + 1], used = all->start[GRL_N_RULES];
  gsize growth = (end + size + sizeof (gint64) - 1) / sizeof (gint64) * sizeof (gint64) - next;

  g_assert (size > 0);
  if (used + growth > sizeof all->bytes)
    return FALSE;
  memmove (all->bytes + next + growth, all->bytes + next, used - next);
  memcpy (all->bytes + end, values, size);
  all->count[id]++;
  for (int later = (int) id + 1; later <= GRL_N_RULES; later++)
    all->start[later] += growth;
  return TRUE;
}

/* A walk over the values that one number of the rule table stands for. It finds their `largest`,
 * or, if `setting`, brings those that are so large, or are above `value`, to `value`. */
typedef struct
{
  gint64 largest, value;
  gboolean setting;
} Scaling;

static gboolean
must_change (Scaling *scaling, gint64 value)
{
  scaling->largest = MAX (scaling->largest, value);
  return scaling->setting && (value == scaling->largest || value > scaling->value);
}

static void
scale_fields (Scaling *scaling, const GrlField *fields, guint8 *data)
{
  for (const GrlField *field = fields; field != NULL && field->key != NULL; field++)
    {
      gpointer at = data + field->offset;

      if (field->kind == GRL_FIELD_OBJECT)
        scale_fields (scaling, field->members, at);
      else if (field->kind == GRL_FIELD_LIST)
        for (int i = 0; i < G_STRUCT_MEMBER (int, data, field->count_offset); i++)
          scale_fields (scaling, field->members, (guint8 *) at + i * field->member_size);
      else if (field->scaled && field->kind != GRL_FIELD_WIDE)
        {
          for (int *value = at; value < (int *) at + field->size / sizeof (int); value++)
            if (must_change (scaling, *value))
              *value = (int) scaling->value;
        }
      else if (field->scaled && must_change (scaling, *(gint64 *) at))
        *(gint64 *) at = scaling->value;
    }
}

static void
scale_rule (Scaling *scaling, GrlLayerRules *layer, GrlRuleId id)
{
  const GrlLefRule *rule = grl_lef_rule_get (id);
  int n;
  guint8 *statements = (guint8 *) grl_layer_rules_list (layer, id, &n);

  scale_fields (scaling, rule->layer_fields, (guint8 *) layer);
  for (int i = 0; i < n; i++)
    scale_fields (scaling, rule->fields, statements + i * rule->size);
}

gint64
grl_layer_rules_get (const GrlLayerRules *self, GrlRuleId id)
{
  Scaling scaling = { 0 };

  scale_rule (&scaling, (GrlLayerRules *) self, id);
  return scaling.largest;
}

static double
scale_of (const GrlTechRules *self, GrlRuleId id)
{
  if (grl_rule_has (id, GRL_TRAIT_SQUARE_MICRONS))
    return (double) self->units * self->units;
  return grl_rule_get (id)->kind == GRL_VALUE_REAL ? self->units : 1;
}

double
grl_tech_rules_get (const GrlTechRules *self, GrlRuleId id, int layer)
{
  if (id < GRL_FIRST_LEF_RULE)
    return 0;
  return (double) grl_layer_rules_get (&self->layers[layer], id) / scale_of (self, id);
}

void
grl_tech_rules_to_rules (const GrlTechRules *self, GrlRules *rules)
{
  *rules = (GrlRules){ 0 };
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    for (int layer = 1; layer <= GRL_MAX_LAYERS; layer++)
      grl_rules_set (rules, id, layer, grl_tech_rules_get (self, id, layer));
}

static void
set_number (GrlLayerRules *layer, GrlRuleId id, gint64 value)
{
  Scaling scaling = { grl_layer_rules_get (layer, id), value, TRUE };

  if (value > scaling.largest && grl_lef_rule_get (id)->raised != NULL)
    grl_lef_rule_get (id)->raised (layer);
  if (value != scaling.largest)
    scale_rule (&scaling, layer, id);
}

GrlTechRules *
grl_tech_rules_with_rules (const GrlTechRules *self, const GrlRules *rules)
{
  GrlTechRules *copy = g_memdup2 (self, sizeof *self);

  for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
    {
      double scale = scale_of (self, id);

      for (int layer = 1; layer <= GRL_MAX_LAYERS; layer++)
        set_number (&copy->layers[layer], id,
                    (gint64) ceil (grl_rules_get (rules, id, layer) * scale - ROUNDING_SLACK));
    }
  return copy;
}

GrlRuleMask
grl_tech_rules_in_force (const GrlTechRules *self, int plane)
{
  GrlRuleMask in_force = 0;
  GrlRuleId id;

  for (GrlRuleMask rest = grl_rules_of_plane (plane); grl_rules_take (&rest, &id);)
    if (grl_layer_rules_get (&self->layers[GRL_PLANE_LAYER (plane)], id) > 0)
      in_force |= GRL_RULE_BIT (id);
  return in_force;
}

int
grl_tech_rules_spacing (const GrlTechRules *self, int layer, int width_a, int width_b,
                        int run_length, GrlRuleId *rule)
{
  int most = -1;
  GrlRuleId id;

  for (GrlRuleMask rest = grl_rules_with (GRL_TRAIT_SPACES); grl_rules_take (&rest, &id);)
    {
      int space =
          grl_lef_rule_get (id)->spacing (&self->layers[layer], width_a, width_b, run_length);

      if (space > most)
        {
          most = space;
          *rule = id;
        }
    }
  return most;
}

gboolean
grl_tech_rules_is_nearer (const GrlTechRules *self, GrlBox a, GrlBox b, int space)
{
  GrlPoint gaps = grl_box_gaps (a, b);

  if (space <= 0 || gaps.x >= space || gaps.y >= space)
    return FALSE;
  return self->max_xy || grl_box_distance_squared (a, b) < (gint64) space * space;
}

int
grl_tech_rules_reach (const GrlTechRules *self, int plane, int width)
{
  GrlRuleMask rest = grl_rules_with (GRL_TRAIT_REACHES) & grl_rules_of_plane (plane);
  int most = 0;

  for (GrlRuleId id; grl_rules_take (&rest, &id);)
    {
      int reach = grl_lef_rule_get (id)->reach (&self->layers[GRL_PLANE_LAYER (plane)], width);

      most = MAX (most, reach);
    }
  return most;
}

int
grl_tech_rules_sight (const GrlTechRules *self, int plane)
{
  GrlRuleMask rest = grl_rules_of_plane (plane);
  int most = 0;

  for (GrlRuleId id; grl_rules_take (&rest, &id);)
    if (grl_lef_rule_get (id)->sight != NULL)
      {
        int sight = grl_lef_rule_get (id)->sight (&self->layers[GRL_PLANE_LAYER (plane)]);

        most = MAX (most, sight);
      }
  return MIN (most, GRL_MAX_COORDINATE);
}

GrlLimits
grl_tech_rules_limits (const GrlTechRules *self, int layer)
{
  GrlRuleMask rest = grl_rules_with (GRL_TRAIT_LIMITS);
  GrlLimits limits = { 0 };

  for (GrlRuleId id; grl_rules_take (&rest, &id);)
    grl_lef_rule_get (id)->limit (&self->layers[layer], &limits);
  return limits;
}

int
grl_tech_rules_least_spacing (const GrlTechRules *self, int plane)
{
  GrlLimits limits = grl_tech_rules_limits (self, GRL_PLANE_LAYER (plane));

  return GRL_PLANE_IS_CUT (plane) ? limits.cut_spacing : limits.spacing;
}
