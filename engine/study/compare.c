/* When one result may stand in for another. */
#include "study/sweep-private.h"

#include "model/tech/lef-rule.h"
#include "model/tech/real.h"

static gboolean
layer_is_as_loose (const GrlProblem *a, const GrlProblem *b, int layer)
{
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    {
      double own = grl_rules_get (&a->rules, id, layer),
             other = grl_rules_get (&b->rules, id, layer);

      /* A technology's rule is a whole table that one number only stands for. */
      if (grl_rule_has_layer (id, b->grid, layer)
          && (grl_rule_get (id)->physical ? own != other : own > other))
        return FALSE;
    }
  return a->grid->layers[layer].two_way >= b->grid->layers[layer].two_way
         && a->grid->layers[layer].n_via_shapes >= b->grid->layers[layer].n_via_shapes;
}

gboolean
grl_problem_is_as_loose (const GrlProblem *a, const GrlProblem *b)
{
  if (a->grid->n_layers < b->grid->n_layers || a->waivers->len != b->waivers->len
      || memcmp (&a->costs, &b->costs, sizeof a->costs) != 0)
    return FALSE;
  for (int layer = 1; layer <= b->grid->n_layers; layer++)
    if (!layer_is_as_loose (a, b, layer))
      return FALSE;
  return TRUE;
}

static void
feed (GChecksum *sum, const void *bytes, gsize length)
{
  g_checksum_update (sum, (const guchar *) &length, sizeof length);
  if (length > 0)
    g_checksum_update (sum, bytes, (gssize) length);
}

#define FEED_INTS(sum, ...)                                                                        \
  feed (sum, (const int[]){ __VA_ARGS__ }, sizeof ((const int[]){ __VA_ARGS__ }))

static void
feed_grid (GChecksum *sum, const GrlGrid *grid)
{
  gsize width = grid->n_cols + 2 * grid->margin;

  FEED_INTS (sum, grid->n_layers, grid->margin, grid->tracks_per_row);
  feed (sum, grid->x - grid->margin, width * sizeof (int));
  feed (sum, grid->y, grid->n_rows * sizeof (int));
  for (int i = 1; i <= grid->n_layers; i++)
    {
      const GrlLayer *layer = &grid->layers[i];

      FEED_INTS (sum, layer->direction, layer->pins_only, layer->two_way, layer->pitch,
                 layer->n_via_shapes);
      feed (sum, layer->has_row, grid->n_rows);
      feed (sum, layer->has_col - grid->margin, width);
    }
}

/* Saved journals hold fingerprints. So the released rules are fed as they always were, and those
 * that came later only where they are there. */
#define N_RELEASED_RULES 22
#define N_RELEASED_LAYERS 16

static void
feed_rules (GChecksum *sum, const GrlRules *rules, int n_layers)
{
  static const double none[GRL_MAX_LAYERS + 1];
  gsize size = (MAX (n_layers, N_RELEASED_LAYERS) + 1) * sizeof *none;
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  for (int id = 0; id < N_RELEASED_RULES; id++)
    g_byte_array_append (bytes, (const guint8 *) rules->value[id], size);
  g_byte_array_append (bytes, (const guint8 *) &rules->off, sizeof rules->off);
  feed (sum, bytes->data, bytes->len);
  for (int id = N_RELEASED_RULES; id < GRL_N_RULES; id++)
    if (memcmp (rules->value[id], none, size) != 0)
      {
        FEED_INTS (sum, id);
        feed (sum, rules->value[id], size);
      }
}

static void
feed_tech_rules (GChecksum *sum, const GrlTechRules *rules, int n_layers)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  g_byte_array_append (bytes, (const guint8 *) rules, offsetof (GrlTechRules, layers));
  for (int layer = 0; layer <= MAX (n_layers, N_RELEASED_LAYERS); layer++)
    g_byte_array_append (bytes, (const guint8 *) &rules->layers[layer],
                         offsetof (GrlLayerRules, statements));
  feed (sum, bytes->data, bytes->len);
  for (int layer = 0; layer <= GRL_MAX_LAYERS; layer++)
    for (GrlRuleId id = GRL_FIRST_LEF_RULE; id < GRL_N_RULES; id++)
      {
        int n;
        gconstpointer statements = grl_layer_rules_list (&rules->layers[layer], id, &n);

        if (n == 0)
          continue;
        FEED_INTS (sum, layer, (int) id);
        feed (sum, statements, n * grl_lef_rule_get (id)->size);
      }
}

/* Likewise the fields that a shape has gained. */
static void
feed_shapes (GChecksum *sum, const GArray *shapes)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  for (guint i = 0; i < shapes->len; i++)
    g_byte_array_append (bytes, (const guint8 *) grl_shapes_at (shapes, i),
                         offsetof (GrlShape, rule_width));
  feed (sum, bytes->data, bytes->len);
  for (int i = 0; i < (int) shapes->len; i++)
    if (grl_shapes_at (shapes, i)->rule_width > 0 || grl_shapes_at (shapes, i)->supply)
      FEED_INTS (sum, i, grl_shapes_at (shapes, i)->rule_width, grl_shapes_at (shapes, i)->supply);
}

static void
feed_technology (GChecksum *sum, const GrlProblem *problem)
{
  const GrlGrid *grid = problem->grid;
  g_autoptr (GArray) shapes = grl_problem_list_shapes (problem);

  feed_shapes (sum, shapes);
  feed_tech_rules (sum, &grid->tech->rules, grid->n_layers);
  if (grid->tech->router.top > 0)
    FEED_INTS (sum, grid->tech->router.bottom, grid->tech->router.top);
  for (int i = 1; i <= grid->n_layers; i++)
    {
      FEED_INTS (sum, grid->tech->layers[i].width, grl_tech_pitch (grid->tech, i));
      feed (sum, grid->layers[i].vias, grid->layers[i].n_via_shapes * sizeof *grid->layers[i].vias);
    }
}

char *
grl_problem_fingerprint (const GrlProblem *problem)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_SHA256);

  feed (sum, GRL_VERSION, sizeof GRL_VERSION);
  feed_grid (sum, problem->grid);
  feed_rules (sum, &problem->rules, problem->grid->n_layers);
  feed (sum, &problem->costs, sizeof problem->costs);
  feed (sum, problem->waivers->data, problem->waivers->len * sizeof (GrlWaiver));
  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    FEED_INTS (sum, grl_problem_net (problem, i)->leaves, grl_problem_net (problem, i)->off);
  for (int i = 0; i < grl_problem_n_pins (problem); i++)
    {
      FEED_INTS (sum, grl_problem_pin (problem, i)->net, grl_problem_pin (problem, i)->off);
      feed (sum, &grl_problem_pin (problem, i)->run, sizeof (GrlRun));
    }
  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, i);

      FEED_INTS (sum, fixed->net, fixed->is_via, fixed->off);
      feed (sum, &fixed->run, sizeof (GrlRun));
    }
  if (problem->grid->tech != NULL)
    feed_technology (sum, problem);
  return g_strdup (g_checksum_get_string (sum));
}
