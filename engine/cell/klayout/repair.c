#include "cell/klayout/repair.h"

#include "cell/klayout/reference.h"
#include "cell/mask/trace.h"

#include <glib/gi18n-lib.h>

#define SPARE_WIDTH 6 /* past the first layout's */
#define MOST_RULES_NAMED 4

GrlRepairRound *
grl_repair_round_ref (const GrlRepairRound *self)
{
  return g_atomic_rc_box_acquire ((GrlRepairRound *) self);
}

static void
clear_round (gpointer data)
{
  GrlRepairRound *self = data;

  grl_artwork_free (self->artwork);
  g_array_unref (self->markers);
}

void
grl_repair_round_unref (GrlRepairRound *self)
{
  g_atomic_rc_box_release_full (self, clear_round);
}

static char *
describe_markers (const GrlRepairRound *self)
{
  g_autoptr (GPtrArray) rules = g_ptr_array_new ();
  g_autofree char *list = NULL;
  guint n = self->markers->len;

  if (n == 0)
    return g_strdup (_ ("No violations"));
  for (guint i = 0; i < n && rules->len <= MOST_RULES_NAMED * MOST_RULES_NAMED; i++)
    if (!g_ptr_array_find_with_equal_func (rules, grl_markers_at (self->markers, i)->rule,
                                           g_str_equal, NULL))
      g_ptr_array_add (rules, grl_markers_at (self->markers, i)->rule);
  list = grl_text_list (rules, MOST_RULES_NAMED);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u violation: %s", "%u violations: %s", n),
                          n, list);
}

char *
grl_repair_round_describe (const GrlRepairRound *self)
{
  g_autofree char *markers = describe_markers (self);

  if (self->n_ignored == 0)
    return g_steal_pointer (&markers);
  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s, besides %d marker that the reference library has too",
                   "%s, besides %d markers that the reference library has too", self->n_ignored),
      markers, self->n_ignored);
}

const char *
grl_repair_end_name (GrlRepairEnd end)
{
  static const char *const names[] = { "clean", "untraced", "no-layout", "too-long", "stopped" };

  return names[end];
}

static GrlRepairRound *
check (const GrlCellLayout *layout, const GrlRepairOptions *options, const GrlBudget *budget,
       GError **error)
{
  g_autoptr (GrlArtwork) artwork = grl_artwork_new (layout);
  g_autoptr (GrlGds) gds = grl_gds_new (artwork->name, GRL_ARTWORK_UNITS);
  GrlRepairRound round = { NULL };
  int n_vias = 0;

  if (options->vias != NULL)
    grl_via_model_apply (options->vias, artwork, &n_vias, &n_vias);
  grl_artwork_add_to_gds (artwork, gds);
  grl_budget_report (budget, _ ("Running the checker"), -1);
  round.markers =
      grl_checker_run (&options->checker, layout->spec->architecture.name, gds, budget, error);
  if (round.markers == NULL)
    return NULL;
  round.artwork = g_steal_pointer (&artwork);
  if (options->reference != NULL
      && !grl_reference_excuse (options->reference, &options->checker, &round, budget, error))
    {
      clear_round (&round);
      return NULL;
    }
  return g_atomic_rc_box_dup (sizeof round, &round);
}

/* Returns FALSE, as the loop's condition. */
static gboolean
end_with (GrlRepair *self, GrlRepairEnd end, char *text)
{
  self->end = end;
  self->text = text;
  return FALSE;
}

static gboolean
stop (GrlRepair *self)
{
  return end_with (self, GRL_REPAIR_STOPPED,
                   g_strdup (_ ("The repair was stopped before the cell was clean.")));
}

static gboolean
synthesize_again (GrlRepair *self, const GrlRepairRound *round, GrlSynthesisOptions options,
                  const GrlBudget *budget)
{
  g_autoptr (GrlCellSpec) spec = grl_cell_spec_copy (self->result->spec);
  g_autoptr (GrlSynthesis) next = NULL;
  gboolean is_traced = FALSE;

  for (guint i = 0; i < round->markers->len; i++)
    is_traced |=
        grl_artwork_ban_marker (round->artwork, grl_markers_at (round->markers, i), spec->bans);
  if (!is_traced)
    return end_with (
        self, GRL_REPAIR_UNTRACED,
        g_strdup_printf (_ ("Rule %s marks shapes that the architecture draws whatever the layout; "
                            "only its sizes can fix that. If a library's own cells get this marker "
                            "too, name that library as the reference."),
                         grl_markers_at (round->markers, 0)->rule));
  next = grl_synthesize (spec, options, budget);
  if (next->layout == NULL && grl_budget_is_spent (budget))
    return stop (self);
  if (next->layout == NULL)
    return end_with (
        self, GRL_REPAIR_NO_LAYOUT,
        g_strdup (_ ("No layout was found that avoids everything the checker has marked.")));
  next->lower_bound = self->result->lower_bound;
  next->ms += self->result->ms;
  next->cpu_ms += self->result->cpu_ms;
  grl_synthesis_unref (self->result);
  self->result = g_steal_pointer (&next);
  return TRUE;
}

static gboolean
goes_on (GrlRepair *self, const GrlRepairRound *round, int max_rounds)
{
  int n = (int) self->rounds->len;

  if (round->markers->len == 0)
    return end_with (self, GRL_REPAIR_CLEAN,
                     g_strdup_printf (_ ("The checker finds no violation in round %d."), n));
  if (n >= max_rounds)
    return end_with (
        self, GRL_REPAIR_TOO_LONG,
        g_strdup_printf (_ ("Violations remain in round %d, the last that is allowed."), n));
  return TRUE;
}

GrlRepair *
grl_cell_repair (const GrlSynthesis *start, const GrlRepairOptions *options,
                 const GrlBudget *budget, GError **error)
{
  g_autoptr (GrlRepair) self = g_new0 (GrlRepair, 1);
  GrlSynthesisOptions again = { .effort = options->effort,
                                .spare_width = SPARE_WIDTH,
                                .no_conflict = TRUE };
  GrlRepairRound *round;

  again.spare_width += start->layout->placement.width - start->lower_bound;
  self->rounds = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_repair_round_unref);
  self->result = grl_synthesis_ref (start);
  do
    {
      g_autoptr (GError) failure = NULL;

      round = check (self->result->layout, options, budget, &failure);
      if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        {
          stop (self);
          break;
        }
      if (round == NULL)
        {
          g_propagate_error (error, g_steal_pointer (&failure));
          return NULL;
        }
      g_ptr_array_add (self->rounds, round);
      if (options->on_round != NULL)
        options->on_round (round, options->data);
    }
  while (goes_on (self, round, options->max_rounds)
         && synthesize_again (self, round, again, budget));
  return g_steal_pointer (&self);
}

void
grl_repair_free (GrlRepair *self)
{
  g_ptr_array_unref (self->rounds);
  grl_synthesis_unref (self->result);
  g_free (self->text);
  g_free (self);
}
