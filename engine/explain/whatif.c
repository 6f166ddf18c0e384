#include "explain/whatif.h"

#include "base/text.h"
#include "explain/ladder.h"
#include "explain/trial.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

enum
{
  /* Values of an axis, on each side of the one in force. */
  MAX_BELOW = 7,
  N_ABOVE = 4,

  /* All the easy cells are settled before any hard one is tried again. */
  QUICK_STAGES = 2,

  /* A physical rule is followed up to this many times its value. */
  PHYSICAL_RANGE = 4
};

typedef struct
{
  GrlMap *map;
  GrlTrials trials;
  gboolean *tried; /* by cell, with the present effort */
  GrlMapFunc grown;
  gpointer data;
  const GrlBudget *budget;
} Survey;

static GArray *
ladder_for (const GrlProblem *problem, GrlSetting setting)
{
  const GrlRule *rule = grl_rule_get (setting.rule);

  return grl_ladder_new (problem, setting,
                         rule->physical ? PHYSICAL_RANGE * grl_setting_get (setting, problem)
                                        : rule->max);
}

static GrlAxis
axis_new (const GrlProblem *problem, GrlSetting setting)
{
  g_autoptr (GArray) ladder = ladder_for (problem, setting);
  int current = grl_ladder_find (ladder, grl_setting_get (setting, problem));
  int stride = MAX ((current + MAX_BELOW - 1) / MAX_BELOW, 1);
  GrlAxis axis = { setting, g_array_new (FALSE, FALSE, sizeof (double)) };

  for (int rung = 0; rung < (int) ladder->len && rung <= current + N_ABOVE * stride; rung++)
    {
      if (rung == current)
        axis.current = (int) axis.values->len;
      if (rung == 0 || (rung - current) % stride == 0)
        g_array_append_val (axis.values, g_array_index (ladder, double, rung));
    }
  return axis;
}

static gsize
count_cells (const GrlMap *self)
{
  return (gsize) self->x.values->len * self->y.values->len;
}

static GrlMap *
copy_map (const GrlMap *self)
{
  GrlMap *copy = g_atomic_rc_box_dup (sizeof *self, (GrlMap *) self);

  grl_problem_ref (copy->problem);
  g_array_ref (copy->x.values);
  g_array_ref (copy->y.values);
  copy->cells = g_memdup2 (self->cells, count_cells (self) * sizeof (GrlMapCell));
  return copy;
}

GrlMap *
grl_map_ref (const GrlMap *self)
{
  return g_atomic_rc_box_acquire ((GrlMap *) self);
}

static void
clear_map (gpointer data)
{
  GrlMap *self = data;

  grl_problem_unref (self->problem);
  g_array_unref (self->x.values);
  g_array_unref (self->y.values);
  g_free (self->cells);
}

void
grl_map_unref (GrlMap *self)
{
  g_atomic_rc_box_release_full (self, clear_map);
}

char *
grl_map_get_edit (const GrlMap *self, int x, int y)
{
  const GrlGrid *grid = self->problem->grid;
  g_autofree char *first =
      grl_setting_to_edit (self->x.setting, grid, grl_axis_value (&self->x, x));
  g_autofree char *second =
      grl_setting_to_edit (self->y.setting, grid, grl_axis_value (&self->y, y));

  return g_strconcat (first, strchr (second, ' '), NULL);
}

/* A greater value of a rule forbids all that a lesser one does. That holds for a technology's
 * tables too, whose distances each rise with the one number or stay. So a routing serves every cell
 * below and to the left, and a refutation every cell above and to the right. A cell is solved only
 * while neither has reached it, so the two can never meet. */
static void
record (GrlMap *map, int x, int y, GrlVerdict verdict)
{
  g_assert (grl_map_cell (map, x, y)->verdict == GRL_VERDICT_UNKNOWN);
  for (int i = 0; i < grl_axis_len (&map->x); i++)
    for (int k = 0; k < grl_axis_len (&map->y); k++)
      if (verdict == GRL_VERDICT_ROUTABLE ? i <= x && k <= y
                                          : verdict == GRL_VERDICT_UNROUTABLE && i >= x && k >= y)
        grl_map_cell (map, i, k)->verdict = verdict;
  grl_map_cell (map, x, y)->solved = verdict != GRL_VERDICT_UNKNOWN;
}

static GrlVerdict
settle (Survey *self, int x, int y)
{
  GrlMap *map = self->map;
  GrlMapCell *cell = grl_map_cell (map, x, y);
  g_autofree char *edit = NULL;
  g_autoptr (GrlProblem) variant = NULL;
  g_autoptr (GrlMap) so_far = NULL;

  if (cell->verdict != GRL_VERDICT_UNKNOWN || self->tried[cell - map->cells]
      || grl_budget_is_spent (self->budget))
    return cell->verdict;
  self->tried[cell - map->cells] = TRUE;
  grl_budget_report (self->budget, _ ("Mapping the rules"), -1);
  edit = grl_map_get_edit (map, x, y);
  variant = grl_problem_apply (map->problem, edit, NULL);
  if (variant != NULL)
    record (map, x, y, grl_trials_judge (&self->trials, variant));
  map->n_solves++;
  so_far = copy_map (map);
  if (self->grown != NULL)
    self->grown (so_far, self->data);
  return cell->verdict;
}

/* Walks along the frontier. Only a cell that stays unknown leaves others to be solved after it. */
static void
survey (Survey *self)
{
  int n_x = grl_axis_len (&self->map->x), n_y = grl_axis_len (&self->map->y);

  memset (self->tried, 0, count_cells (self->map) * sizeof (gboolean));
  for (int x = 0, y = n_y - 1; x < n_x && y >= 0;)
    if (settle (self, x, y) == GRL_VERDICT_ROUTABLE)
      x++;
    else
      y--;
  for (int y = 0; y < n_y; y++)
    for (int x = 0; x < n_x; x++)
      settle (self, x, y);
}

/* Where layers differ, the problem as it is has no cell on the map. */
static void
record_answer (GrlMap *map, const GrlAnswer *answer)
{
  g_autofree char *edit = grl_map_get_edit (map, map->x.current, map->y.current);
  g_autoptr (GrlProblem) here = grl_problem_apply (map->problem, edit, NULL);

  if (here != NULL && grl_rules_equal (&here->rules, &map->problem->rules, here->grid))
    record (map, map->x.current, map->y.current, answer->verdict);
}

GrlMap *
grl_map_rules (const GrlAnswer *answer, GrlSetting x, GrlSetting y, GrlMapFunc grown, gpointer data,
               const GrlBudget *budget)
{
  GrlMap *map = g_atomic_rc_box_new0 (GrlMap);
  Survey self = { map, grl_trials_begin (answer, QUICK_STAGES, budget), NULL, grown, data, budget };

  *map = (GrlMap){ grl_problem_ref (answer->problem), axis_new (answer->problem, x),
                   axis_new (answer->problem, y) };
  map->cells = g_new0 (GrlMapCell, count_cells (map));
  self.tried = g_new (gboolean, count_cells (map));
  record_answer (map, answer);
  survey (&self);
  self.trials.n_stages = GRL_TRIAL_STAGES;
  survey (&self);
  grl_trials_clear (&self.trials);
  g_free (self.tried);
  return map;
}

static int
rank_setting (const GrlSetting *setting, const GrlAnswer *answer)
{
  gboolean is_blamed =
      answer->conflict != NULL && (answer->conflict->rules & GRL_RULE_BIT (setting->rule));
  int rank = setting->rule == GRL_RULE_VR ? 0 : setting->rule == GRL_RULE_EOL ? 1 : 2;

  return is_blamed ? rank - GRL_N_RULES : rank;
}

static int
compare_settings (gconstpointer a, gconstpointer b, gpointer answer)
{
  return rank_setting (a, answer) - rank_setting (b, answer);
}

static void
fill_axis (GrlSetting *axis, GrlSetting other, const GArray *settings)
{
  for (guint i = 0; i < settings->len && axis->rule == GRL_NO_RULE; i++)
    if (!grl_settings_overlap (g_array_index (settings, GrlSetting, i), other))
      *axis = g_array_index (settings, GrlSetting, i);
}

gboolean
grl_map_choose_axes (const GrlAnswer *answer, GrlSetting *x, GrlSetting *y)
{
  g_autoptr (GArray) settings = grl_rules_list (&answer->problem->rules, answer->problem->grid);

  g_array_sort_with_data (settings, compare_settings, (gpointer) answer);
  fill_axis (y, *x, settings);
  fill_axis (x, *y, settings);
  return x->rule != GRL_NO_RULE && y->rule != GRL_NO_RULE && !grl_settings_overlap (*x, *y);
}

/* Strides double until a value fails, since most rules can tighten but little. */
GrlHeadroom
grl_find_headroom (const GrlAnswer *answer, GrlSetting setting, const GrlBudget *budget)
{
  const GrlProblem *problem = answer->problem;
  g_auto (GrlTrials) trials = grl_trials_begin (answer, GRL_TRIAL_STAGES, budget);
  g_autoptr (GArray) ladder = ladder_for (problem, setting);
  GrlHeadroom room = { setting, grl_setting_get (setting, problem) };
  int n_rungs = (int) ladder->len, works = grl_ladder_find (ladder, room.now), fails = n_rungs;

  for (int stride = 1; works + 1 < fails; stride *= 2)
    {
      int rung = fails == n_rungs ? MIN (works + stride, n_rungs - 1) : (works + fails) / 2;
      g_autofree char *edit =
          grl_setting_to_edit (setting, problem->grid, grl_ladder_at (ladder, rung));
      g_autoptr (GrlProblem) variant = grl_problem_apply (problem, edit, NULL);
      GrlVerdict verdict =
          variant != NULL ? grl_trials_judge (&trials, variant) : GRL_VERDICT_UNKNOWN;

      if (verdict == GRL_VERDICT_ROUTABLE)
        works = rung;
      else
        {
          fails = rung;
          room.next_verdict = verdict;
        }
    }
  g_assert (works < fails);
  room.most = grl_ladder_at (ladder, works);
  room.next = grl_ladder_at (ladder, MIN (fails, n_rungs - 1));
  return room;
}

char *
grl_headroom_describe (const GrlHeadroom *self)
{
  GrlNumberText most = grl_number (self->most), next = grl_number (self->next);

  if (self->next == self->most)
    return self->most == self->now
               ? g_strdup (_ ("At its strictest already"))
               : g_strdup_printf (_ ("Up to %s, the strictest that was tried"), most.text);
  if (self->next_verdict == GRL_VERDICT_UNKNOWN)
    return g_strdup_printf (_ ("Up to %s at least; undecided at %s"), most.text, next.text);
  return self->most == self->now
             ? g_strdup_printf (_ ("No room; unroutable at %s"), next.text)
             : g_strdup_printf (_ ("Up to %s; unroutable at %s"), most.text, next.text);
}
