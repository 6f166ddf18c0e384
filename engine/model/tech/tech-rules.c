#include "model/tech/tech-rules.h"

#include <math.h>

/* Values that came from whole units must find their way back to them. */
#define ROUNDING_SLACK 1e-6

/* The distances that one number of the rule table stands for. */
typedef struct
{
  int n;
  int *at[GRL_MAX_TABLE * GRL_MAX_TABLE];
} Distances;

static void
add (Distances *distances, int *distance)
{
  distances->at[distances->n++] = distance;
}

static void
find_listed_distances (GrlLayerRules *layer, GrlRuleId id, Distances *found)
{
  for (int i = 0; id == GRL_RULE_SPACING_TABLE && i < layer->table.n_rows; i++)
    for (int col = 0; col < layer->table.n_cols; col++)
      add (found, &layer->table.space[i][col]);
  for (int i = 0; id == GRL_RULE_SPACING_RANGE && i < layer->n_ranges; i++)
    add (found, &layer->ranges[i].space);
  for (int i = 0; id == GRL_RULE_END_OF_LINE && i < layer->n_ends; i++)
    {
      add (found, &layer->ends[i].space);
      add (found, &layer->ends[i].end_to_end);
    }
  for (int i = 0; id == GRL_RULE_END_KEEPOUT && i < layer->n_keepouts; i++)
    {
      add (found, &layer->keepouts[i].behind);
      add (found, &layer->keepouts[i].aside);
      add (found, &layer->keepouts[i].ahead);
    }
  for (int i = 0; id == GRL_RULE_CORNER_SPACING && i < layer->n_corners; i++)
    add (found, &layer->corners[i].space);
  for (int i = 0; id == GRL_RULE_MIN_STEP && i < layer->n_steps; i++)
    add (found, &layer->steps[i].length);
  for (int i = 0; id == GRL_RULE_ENCLOSURE && i < layer->n_enclosures; i++)
    {
      add (found, &layer->enclosures[i].overhang);
      add (found, &layer->enclosures[i].other_overhang);
    }
}

/* Returns the largest of them. */
static int
find_distances (GrlLayerRules *layer, GrlRuleId id, Distances *found)
{
  int *const single[GRL_N_RULES] = {
    [GRL_RULE_SPACING] = &layer->spacing,
    [GRL_RULE_MIN_WIDTH] = &layer->min_width,
    [GRL_RULE_RECT_ONLY] = &layer->rect_only,
    [GRL_RULE_RIGHT_WAY] = &layer->right_way_only,
    [GRL_RULE_WIDE_OBSTRUCTIONS] = &layer->wide_obstructions,
    [GRL_RULE_NON_DEFAULT] = &layer->non_default,
    [GRL_RULE_CUT_SPACING] = layer->cut_pitch > 0 ? &layer->cut_pitch : &layer->cut_spacing,
  };
  int largest = 0;

  found->n = 0;
  if (single[id])
    add (found, single[id]);
  if (id == GRL_RULE_CUT_SPACING)
    {
      add (found, &layer->same_net_cut_spacing);
      if (layer->cut_pitch > 0)
        add (found, &layer->cut_spacing);
    }
  find_listed_distances (layer, id, found);
  for (int i = 0; i < found->n; i++)
    largest = MAX (largest, *found->at[i]);
  return largest;
}

static double
scale_of (const GrlTechRules *self, GrlRuleId id)
{
  if (id == GRL_RULE_AREA)
    return (double) self->units * self->units;
  return grl_rule_get (id)->kind == GRL_VALUE_SWITCH ? 1 : self->units;
}

static int
largest_distance (const GrlTechRules *self, GrlRuleId id, int layer)
{
  Distances distances;

  return find_distances ((GrlLayerRules *) &self->layers[layer], id, &distances);
}

double
grl_tech_rules_get (const GrlTechRules *self, GrlRuleId id, int layer)
{
  gint64 value =
      id == GRL_RULE_AREA ? self->layers[layer].area : largest_distance (self, id, layer);

  return (double) value / scale_of (self, id);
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
tune (GrlLayerRules *layer, GrlRuleId id, gint64 value)
{
  Distances distances;
  int largest = find_distances (layer, id, &distances);

  if (id == GRL_RULE_AREA)
    {
      if (value > layer->area)
        layer->min_size_width = layer->min_size_length = 0;
      layer->area = value;
    }
  for (int i = 0; i < distances.n; i++)
    if (*distances.at[i] == largest || *distances.at[i] > value)
      *distances.at[i] = (int) value;
}

GrlTechRules *
grl_tech_rules_with_rules (const GrlTechRules *self, const GrlRules *rules)
{
  GrlTechRules *copy = g_memdup2 (self, sizeof *self);

  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    for (int layer = 1; layer <= GRL_MAX_LAYERS && grl_rule_get (id)->physical; layer++)
      tune (
          &copy->layers[layer], id,
          (gint64) ceil (grl_rules_get (rules, id, layer) * scale_of (self, id) - ROUNDING_SLACK));
  return copy;
}

/* The last of `n` steps that `value` is above, or the first. */
static int
step_for (const int *steps, int n, int value)
{
  while (n > 1 && value <= steps[n - 1])
    n--;
  return n - 1;
}

static int
two_widths_step (const GrlSpacingTable *table, int width, int run_length)
{
  int step = step_for (table->width, table->n_rows, width);

  while (step > 0 && run_length <= table->length[step])
    step--;
  return step;
}

static int
table_spacing (const GrlSpacingTable *table, int width_a, int width_b, int run_length)
{
  int a, b;

  if (table->n_rows == 0)
    return 0;
  if (!table->two_widths)
    return table->space[step_for (table->width, table->n_rows, MAX (width_a, width_b))]
                       [step_for (table->length, table->n_cols, run_length)];
  a = two_widths_step (table, width_a, run_length);
  b = two_widths_step (table, width_b, run_length);
  return MAX (table->space[a][b], table->space[b][a]);
}

static gboolean
is_in_range (const GrlRangeRule *range, int width)
{
  return width >= range->min_width && width <= range->max_width;
}

int
grl_tech_rules_spacing (const GrlTechRules *self, int layer, int width_a, int width_b,
                        int run_length, GrlRuleId *rule)
{
  const GrlLayerRules *rules = &self->layers[layer];
  int by_table = table_spacing (&rules->table, width_a, width_b, run_length);
  int space = MAX (rules->spacing, by_table);

  *rule = by_table > rules->spacing ? GRL_RULE_SPACING_TABLE : GRL_RULE_SPACING;
  for (const GrlRangeRule *range = rules->ranges; range < rules->ranges + rules->n_ranges; range++)
    if (range->space > space && (is_in_range (range, width_a) || is_in_range (range, width_b)))
      {
        space = range->space;
        *rule = GRL_RULE_SPACING_RANGE;
      }
  return space;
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
  static const GrlRuleId distances[] = { GRL_RULE_SPACING_RANGE, GRL_RULE_END_OF_LINE,
                                         GRL_RULE_END_KEEPOUT, GRL_RULE_CORNER_SPACING };
  int layer = GRL_PLANE_LAYER (plane);
  const GrlLayerRules *rules = &self->layers[layer];
  GrlRuleId rule;
  int reach;

  if (GRL_PLANE_IS_CUT (plane))
    return MAX (largest_distance (self, GRL_RULE_CUT_SPACING, layer),
                largest_distance (self, GRL_RULE_ENCLOSURE, layer));
  reach = grl_tech_rules_spacing (self, layer, width, width, G_MAXINT, &rule);
  for (guint i = 0; i < G_N_ELEMENTS (distances); i++)
    reach = MAX (reach, largest_distance (self, distances[i], layer));
  for (int i = 0; i < rules->n_ends; i++)
    reach = MAX (reach, MAX (rules->ends[i].within, rules->ends[i].parallel_space));
  return reach;
}
