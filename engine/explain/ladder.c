#include "explain/ladder.h"

#include "base/ints.h"
#include "model/place.h"
#include "model/tech/lef-rule.h"
#include "model/tech/tech.h"

#include <math.h>

enum
{
  MAX_RUNGS = 1000,
  DECIMAL = 10
};

gboolean
grl_setting_find (const char *name, const GrlGrid *grid, GrlSetting *setting)
{
  for (setting->rule = 0; setting->rule < GRL_N_RULES; setting->rule++)
    for (setting->layer = GRL_ALL_LAYERS; setting->layer <= grid->n_layers; setting->layer++)
      {
        g_autofree char *own = grl_setting_name (*setting, grid);

        if (g_ascii_strcasecmp (own, name) == 0 && grl_rule_applies (setting->rule, grid)
            && (setting->layer == GRL_ALL_LAYERS
                || grl_rule_has_layer (setting->rule, grid, setting->layer)))
          return TRUE;
      }
  return FALSE;
}

double
grl_setting_get (GrlSetting self, const GrlProblem *problem)
{
  double value = 0;

  for (int layer = 1; layer <= problem->grid->n_layers; layer++)
    if ((self.layer == GRL_ALL_LAYERS || self.layer == layer)
        && grl_rule_has_layer (self.rule, problem->grid, layer))
      value = MAX (value, grl_rules_get (&problem->rules, self.rule, layer));
  return value;
}

char *
grl_setting_to_edit (GrlSetting self, const GrlGrid *grid, double value)
{
  g_autofree char *name = grl_setting_name (self, grid);
  g_autofree char *setting = g_strdup_printf ("%s=%s", name, grl_number (value).text);
  g_autofree char *word = grl_edit_quote (setting);

  return g_strconcat ("rule ", word, NULL);
}

static GArray *
list_offsets (const int *coordinates, int n_coordinates, double reach)
{
  GArray *offsets = grl_ints_new ();

  for (int i = 0; i < n_coordinates; i++)
    for (int k = i; k < n_coordinates && coordinates[k] - coordinates[i] <= reach; k++)
      grl_ints_add (offsets, coordinates[k] - coordinates[i]);
  grl_ints_make_set (offsets);
  return offsets;
}

/* The number with the fewest decimals whose square is at least `square` and below `next`. */
static double
roundest_root (int square, int next)
{
  for (int scale = 1;; scale *= DECIMAL)
    {
      double value = ceil (sqrt (square) * scale) / scale;

      if (value * value >= square && value * value < next)
        return value;
    }
}

/* A radial rule changes its mind at each distance that two sites can have. */
static void
add_distances (GArray *ladder, const GrlGrid *grid, double current, double top)
{
  g_autoptr (GArray) across =
      list_offsets (grid->x - grid->margin, grid->n_cols + 2 * grid->margin, top + 1);
  g_autoptr (GArray) down = list_offsets (grid->y, grid->n_rows, top + 1);
  g_autoptr (GArray) squares = grl_ints_new ();

  for (int i = 0; i < grl_ints_len (across); i++)
    for (int k = 0; k < grl_ints_len (down); k++)
      grl_ints_add (squares, grl_ints_at (across, i) * grl_ints_at (across, i)
                                 + grl_ints_at (down, k) * grl_ints_at (down, k));
  grl_ints_make_set (squares);
  for (int i = 0; i < grl_ints_len (squares) && grl_ints_at (squares, i) <= top * top; i++)
    {
      int square = grl_ints_at (squares, i);
      int next = i + 1 < grl_ints_len (squares) ? grl_ints_at (squares, i + 1) : G_MAXINT;
      double value = current * current >= square && current * current < next
                         ? current
                         : roundest_root (square, next);

      g_array_append_val (ladder, value);
    }
}

/* The rungs are multiples of `step` / `scale`, divided last so that they print as they are. */
static void
add_multiples (GArray *ladder, double step, double scale, double current, double top)
{
  while (top * scale / step > MAX_RUNGS)
    step *= DECIMAL;
  for (int i = 0; i * step / scale <= top; i++)
    {
      double value = i * step / scale;

      g_array_append_val (ladder, value);
      if (value < current && current < (i + 1) * step / scale)
        g_array_append_val (ladder, current);
    }
}

GArray *
grl_ladder_new (const GrlProblem *problem, GrlSetting setting, double top)
{
  const GrlRule *rule = grl_rule_get (setting.rule);
  const GrlTech *tech = problem->grid->tech;
  GArray *ladder = g_array_new (FALSE, FALSE, sizeof (double));
  double current = grl_setting_get (setting, problem);

  top = MAX (MIN (top, rule->max), current);
  if (rule->kind != GRL_VALUE_REAL)
    add_multiples (ladder, MAX (rule->step, 1), 1, current, top);
  else if (tech == NULL)
    add_distances (ladder, problem->grid, current, top);
  else if (grl_rule_has (setting.rule, GRL_TRAIT_SQUARE_MICRONS))
    add_multiples (ladder, pow (MAX (tech->grid, 1), 2), pow (tech->rules.units, 2), current, top);
  else
    add_multiples (ladder, MAX (tech->grid, 1), tech->rules.units, current, top);
  for (int rung = (int) ladder->len - 1; rung > 0; rung--)
    if (grl_ladder_at (ladder, rung) != current
        && !grl_rule_check_value (setting.rule, grl_ladder_at (ladder, rung), NULL))
      g_array_remove_index (ladder, rung);
  return ladder;
}

int
grl_ladder_find (const GArray *ladder, double value)
{
  int rung = 0;

  while (rung + 1 < (int) ladder->len && grl_ladder_at (ladder, rung + 1) <= value)
    rung++;
  return rung;
}
