/* The sentences of an argument by cases. */
#include "explain/steps/steps-private.h"

#include "base/text.h"
#include "model/place.h"
#include "model/sentence.h"
#include "model/tech/lef-rule.h"
#include "model/tech/real.h"
#include "model/words/title.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum
{
  MAX_LINES = 6, /* rows or columns in a list */
  MAX_PLACES = 3,
  MAX_REASONS = 4 /* past this many, reasons are only counted */
};

#define DISTANCE_PRECISION 1000.0

void
grl_say (GString *text, const char *format, ...)
{
  va_list args;

  if (text->len > 0)
    g_string_append_c (text, ' ');
  va_start (args, format);
  g_string_append_vprintf (text, format, args);
  va_end (args);
}

static const char *
shape_name (const GrlGrid *grid, GrlPart via)
{
  return grl_tech_via (grid->tech, grid->layers[via.site.layer].vias[via.kind - GRL_PART_VIA].type)
      ->name;
}

static char *
real_part_phrase (const GrlGrid *grid, GrlPart part, gboolean is_via_needed)
{
  GrlBox line = grl_grid_run_box (grid, grl_part_run (grid, part));
  g_autofree char *from = grl_point_phrase ((GrlPoint){ line.x0, line.y0 }, grid->tech);
  g_autofree char *to = grl_point_phrase ((GrlPoint){ line.x1, line.y1 }, grid->tech);

  if (grl_part_is_via (part))
    return is_via_needed ? g_strdup_printf ("%s (%s)", from, shape_name (grid, part))
                         : g_strdup_printf (_ ("via %s at %s"), shape_name (grid, part), from);
  return g_strdup_printf (_ ("a wire on %s from %s to %s"), grid->layers[part.site.layer].name,
                          from, to);
}

/* A pin of a design has many vias, each shape at each access point, so several are only counted. */
static char *
ways_phrase (const GrlNeed *need, guint n)
{
  return g_strdup_printf (need->kind == GRL_NEED_VIA
                              ? g_dngettext (GETTEXT_PACKAGE, "%u via", "%u vias", n)
                              : g_dngettext (GETTEXT_PACKAGE, "%u way", "%u ways", n),
                          n);
}

/* "rows 4 and 5", "column 7", or where the need leaves more open than that, whole places. */
static char *
places_phrase (const GrlGrid *grid, const GrlNeed *need, const GrlPart *parts, guint n_parts)
{
  g_autoptr (GPtrArray) places = g_ptr_array_new_with_free_func (g_free);
  gboolean is_line =
      grid->tech == NULL && (need->kind == GRL_NEED_VIA || need->kind == GRL_NEED_END);
  gboolean by_row = is_line, by_col = is_line;
  g_autofree char *list = NULL;

  if (grid->tech != NULL && need->kind != GRL_NEED_END)
    return n_parts == 1 && parts->kind >= GRL_PART_WIRE
               ? real_part_phrase (grid, *parts, need->kind == GRL_NEED_VIA)
               : ways_phrase (need, n_parts);
  for (guint i = 0; i < n_parts; i++)
    {
      by_row &= parts[i].site.col == need->site.col;
      by_col &= parts[i].site.row == need->site.row;
    }
  if (is_line && need->kind == GRL_NEED_END)
    by_row = !grl_grid_is_horizontal (grid, need->site.layer);
  for (guint i = 0; i < n_parts; i++)
    {
      g_autofree char *place =
          by_row || by_col ? g_strdup_printf ("%d", by_row ? parts[i].site.row : parts[i].site.col)
                           : grl_part_in_words (grid, parts[i]);

      if (!g_ptr_array_find_with_equal_func (places, place, g_str_equal, NULL))
        g_ptr_array_add (places, g_steal_pointer (&place));
    }
  list = grl_text_list (places, by_row || by_col ? MAX_LINES : MAX_PLACES);
  if (by_row)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "row %s", "rows %s", places->len), list);
  if (by_col)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "column %s", "columns %s", places->len),
                            list);
  return g_steal_pointer (&list);
}

static char *
list_phrase (const GrlGrid *grid, const GrlNeed *need, const GArray *parts)
{
  return places_phrase (grid, need, (const GrlPart *) (gpointer) parts->data, parts->len);
}

/* "pin A of net127", or for metal that starts at no pin, "net127". */
static char *
owner_phrase (const GrlProblem *problem, int net, int pin)
{
  g_autofree char *name = NULL;

  if (pin == GRL_NONE)
    return g_strdup (grl_problem_net (problem, net)->name);
  name = grl_pin_phrase (problem, pin);
  return g_strdup_printf (_ ("pin %s"), name);
}

static char *
culprit_phrase (const GrlProblem *problem, const GrlNeed *need, const GrlClaim *by)
{
  g_autofree char *name = NULL;

  if (by->fixed != GRL_NONE && problem->grid->tech != NULL)
    return grl_fixed_name_real (problem, by->fixed, GRL_BOX_EMPTY);
  if (by->fixed == GRL_NONE && by->net == GRL_NONE)
    return g_strdup (_ ("an unconnected pin"));
  if (by->fixed != GRL_NONE)
    {
      const GrlFixed *fixed = grl_problem_fixed (problem, by->fixed);

      name = grl_place_in_words (problem->grid, fixed->run, FALSE);
      return g_strdup_printf (fixed->is_via ? _ ("the fixed via up from %s")
                              : grl_part_is_line_end (by->part)
                                  ? _ ("the end of the obstacle at %s")
                                  : _ ("the obstacle at %s"),
                              name);
    }
  if (need->kind == GRL_NEED_END && by->net == need->net && grl_part_is_line_end (by->part)
      && by->pin == need->pin && by->part.site.layer == need->site.layer
      && grl_grid_across (problem->grid, by->part.site)
             == grl_grid_across (problem->grid, need->site)
      && grl_part_side (by->part) != need->side)
    return g_strdup (_ ("its other end"));
  name = owner_phrase (problem, by->net, by->pin);
  return g_strdup_printf (grl_part_is_via (by->part)        ? _ ("the via of %s")
                          : grl_part_is_line_end (by->part) ? _ ("the line end of %s")
                                                            : _ ("the metal of %s"),
                          name);
}

void
grl_say_supposition (GString *text, const GrlProblem *problem, const char *label,
                     const GrlNeed *need, GrlPart choice)
{
  g_autofree char *owner = owner_phrase (problem, need->net, need->pin);
  g_autofree char *place = places_phrase (problem->grid, need, &choice, 1);

  if (need->kind == GRL_NEED_VIA)
    grl_say (text, _ ("Case %s: suppose that %s takes its via at %s."), label, owner, place);
  else if (need->kind != GRL_NEED_END)
    grl_say (text, _ ("Case %s: suppose that %s goes on by %s."), label, owner, place);
  else if (grl_part_is_line_end (choice))
    grl_say (text, _ ("Case %s: suppose that the wire of %s ends at %s."), label, owner, place);
  else
    grl_say (text, _ ("Case %s: suppose that the wire of %s reaches %s."), label, owner, place);
}

void
grl_say_alike (GString *text, const GrlProblem *problem, const GrlNeed *need, const GArray *choices)
{
  g_autofree char *owner = owner_phrase (problem, need->net, need->pin);
  g_autofree char *places = list_phrase (problem->grid, need, choices);

  if (problem->grid->tech != NULL)
    grl_say (text,
             g_dngettext (GETTEXT_PACKAGE, "For %s, %u other choice fails on the same rules.",
                          "For %s, %u other choices fail on the same rules.", choices->len),
             owner, choices->len);
  else
    grl_say (text,
             g_dngettext (GETTEXT_PACKAGE, "For %s, %s fails in the same way.",
                          "For %s, %s fail in the same way.", choices->len),
             owner, places);
}

static void
say_need (GString *text, const GrlProblem *problem, const GrlNeed *need)
{
  const GrlGrid *grid = problem->grid;
  const char *layer = grid->layers[need->site.layer].name;
  g_autofree char *owner = owner_phrase (problem, need->net, need->pin);
  g_autofree char *pin = need->pin != GRL_NONE ? grl_pin_phrase (problem, need->pin) : NULL;

  /* The rows of a clip count downwards, and those of a design upwards. */
  gboolean is_up = (need->side == GRL_LOW) == (grid->tech == NULL);

  if (need->kind == GRL_NEED_VIA)
    grl_say (text, _ ("Pin %s needs a via."), pin);
  else if (need->kind != GRL_NEED_END)
    grl_say (text, _ ("The metal of %s has to lead on, since the net is not complete."), owner);
  else if (!grl_grid_is_horizontal (grid, need->site.layer))
    grl_say (text,
             is_up ? _ ("The %s wire of %s needs an upper end.")
                   : _ ("The %s wire of %s needs a lower end."),
             layer, owner);
  else
    grl_say (text,
             need->side == GRL_LOW ? _ ("The %s wire of %s needs a left end.")
                                   : _ ("The %s wire of %s needs a right end."),
             layer, owner);
}

/* Exclusions that one sentence can cover. */
typedef struct
{
  const GrlExclusion *first;
  GArray *parts;
  gboolean follows_its_obstacle; /* the reason before it has named that */
  gboolean is_measured;
  GrlMeasure best; /* the one that misses by the least */
} Reason;

static void
clear_reason (gpointer data)
{
  g_array_unref (((Reason *) data)->parts);
}

static gboolean
have_one_reason (const GrlExclusion *a, const GrlExclusion *b)
{
  return a->rule == b->rule && a->by.net == b->by.net && a->by.pin == b->by.pin
         && a->by.fixed == b->by.fixed
         && grl_part_is_line_end (a->part) == grl_part_is_line_end (b->part)
         && (a->rule == GRL_NO_RULE || grl_part_equal (a->by.part, b->by.part));
}

static GArray *
list_reasons (const GrlProblem *problem, const GrlStep *step)
{
  GArray *reasons = g_array_new (FALSE, FALSE, sizeof (Reason));

  g_array_set_clear_func (reasons, clear_reason);
  for (guint i = 0; i < step->excluded->len; i++)
    {
      const GrlExclusion *why = grl_step_exclusion (step, i);
      GrlPart place = grl_need_locate (&step->need, problem->grid, why->part);
      GrlMeasure measure;
      Reason *reason;
      guint k = 0;

      if (grl_step_miss (step, i) != NULL || grl_step_is_covered (step, i))
        continue;
      while (k < reasons->len && !have_one_reason (g_array_index (reasons, Reason, k).first, why))
        k++;
      if (k == reasons->len)
        g_array_append_val (reasons,
                            ((Reason){ why, g_array_new (FALSE, FALSE, sizeof (GrlPart)) }));
      reason = &g_array_index (reasons, Reason, k);
      reason->follows_its_obstacle =
          k > 0 && why->by.fixed != GRL_NONE && why->by.fixed == reason[-1].first->by.fixed;
      g_array_append_val (reason->parts, place);
      if (grl_exclusion_measure (why, problem, &measure)
          && (!reason->is_measured
              || measure.actual - measure.needed > reason->best.actual - reason->best.needed))
        {
          reason->is_measured = TRUE;
          reason->best = measure;
        }
    }
  return reasons;
}

/* ": the distance is at most √5, and must be over 2.24", or nothing. */
static char *
measure_phrase (const GrlProblem *problem, const Reason *reason)
{
  double precision = 10 * DISTANCE_PRECISION;
  GrlMeasureWords words = { "", reason->best.needed };
  g_autofree char *has = NULL;

  if (!reason->is_measured)
    return g_strdup ("");
  if (problem->grid->tech == NULL)
    words = grl_measure_words (problem, reason->first->rule, reason->first->by.part.site.layer,
                               reason->best);
  else
    g_strlcpy (words.actual, grl_number (round (reason->best.actual * precision) / precision).text,
               sizeof words.actual);
  has = reason->parts->len > 1 ? g_strdup_printf (_ ("at most %s"), words.actual)
                               : g_strdup (words.actual);
  return g_strdup_printf (words.is_exclusive ? _ (": the distance is %s, and must be over %s")
                                             : _ (": the distance is %s, and must be at least %s"),
                          has, grl_number (words.value).text);
}

static void
say_reason (GString *text, const GrlProblem *problem, const GrlNeed *need, const Reason *reason)
{
  const GrlExclusion *why = reason->first;
  g_autofree char *culprit = reason->follows_its_obstacle
                                 ? g_strdup (_ ("that obstacle"))
                                 : culprit_phrase (problem, need, &why->by);
  g_autofree char *places = list_phrase (problem->grid, need, reason->parts);
  g_autofree char *measure = measure_phrase (problem, reason);
  const char *rule = why->rule != GRL_NO_RULE ? _ (grl_rule_get (why->rule)->title) : NULL;

  if (grl_rule_has (why->rule, GRL_TRAIT_BANS_PARTS))
    grl_say (text, _ ("“%s” rules out %s."), rule, places);
  else if (rule != NULL)
    /* Translators: a rule, some places, what is too near, and perhaps the distance. */
    grl_say (text, _ ("“%s” rules out %s, because of %s%s."), rule, places, culprit, measure);
  else if (grl_part_is_line_end (why->part))
    grl_say (text, _ ("At %s it would join %s."), places, culprit);
  else
    grl_say (text, _ ("At %s, %s is in the way."), places, culprit);
}

static void
say_real_reason (GString *text, const GrlProblem *problem, const GrlStep *step,
                 const GrlReason *reason)
{
  const GrlMiss *miss = &reason->miss;
  g_autofree char *rule = grl_miss_rule_phrase (miss, problem);
  g_autofree char *what = grl_miss_phrase (miss, problem);
  g_autofree char *ways = ways_phrase (&step->need, reason->n_ways);

  if (reason->follows && miss->rule == GRL_NO_RULE)
    grl_say (text, _ ("More metal, to cure that, runs into a short: %s."), what);
  else if (reason->follows)
    grl_say (text, _ ("More metal, to cure that, runs into %s: %s."), rule, what);
  else if (reason->n_ways == 0 && step->detail->at_most)
    grl_say (text, _ ("%s is broken even if the metal fills all the room that is left: %s."), rule,
             what);
  else if (reason->n_ways == 0)
    grl_say (text, _ ("%s is broken unless more metal cures it: %s."), rule, what);
  else if (miss->rule == GRL_NO_RULE)
    grl_say (text,
             g_dngettext (GETTEXT_PACKAGE, "%s would make a short: %s.",
                          "%s would make a short: for one, %s.", reason->n_ways),
             ways, what);
  else if (reason->n_ways == 1)
    /* Translators: a rule, "1 via" or "1 way", and what is wrong with that. */
    grl_say (text, _ ("%s rules out %s: %s."), rule, ways, what);
  else
    grl_say (text,
             grl_miss_is_measured (miss) ? _ ("%s rules out %s. In the nearest miss, %s.")
                                         : _ ("%s rules out %s. For one, %s."),
             rule, ways, what);
}

static void
say_covered (GString *text, const GrlStep *step)
{
  guint n = 0;

  for (guint i = 0; i < step->excluded->len; i++)
    n += grl_step_is_covered (step, i);
  if (n > 0)
    grl_say (text,
             g_dngettext (GETTEXT_PACKAGE, "Another case deals with %u choice.",
                          "Other cases deal with %u choices.", n),
             n);
}

void
grl_say_ban (GString *text, const GrlProblem *problem, const GrlExclusion *ban)
{
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (GrlPart));
  Reason reason = { ban, g_array_append_vals (parts, &ban->part, 1) };
  GrlMiss miss = grl_miss_of_ban (problem, ban);

  if (miss.plane != 0)
    {
      g_autofree char *rule = grl_miss_rule_phrase (&miss, problem);
      g_autofree char *what = grl_miss_phrase (&miss, problem);

      grl_say (text, _ ("%s rules it out: %s."), rule, what);
      return;
    }
  reason.is_measured = grl_exclusion_measure (ban, problem, &reason.best);
  say_reason (text, problem, &(GrlNeed){ GRL_NEED_WAY_ON, GRL_NONE, GRL_NONE, ban->part.site },
              &reason);
}

static void
count_reasons (GString *text, const GrlStep *step)
{
  guint counts[GRL_N_RULES + 1] = { 0 };

  for (guint i = 0; i < step->excluded->len; i++)
    if (grl_step_miss (step, i) == NULL && !grl_step_is_covered (step, i))
      counts[grl_step_exclusion (step, i)->rule]++;
  if (counts[GRL_NO_RULE] > 0)
    grl_say (text,
             g_dngettext (GETTEXT_PACKAGE, "Other metal blocks %u way.",
                          "Other metal blocks %u ways.", counts[GRL_NO_RULE]),
             counts[GRL_NO_RULE]);
  for (GrlRuleId id = 0; id < GRL_N_RULES; id++)
    if (counts[id] > 0)
      grl_say (text,
               g_dngettext (GETTEXT_PACKAGE, "“%s” rules out %u way.", "“%s” rules out %u ways.",
                            counts[id]),
               _ (grl_rule_get (id)->title), counts[id]);
}

/* A run that no exclusion stops, and that does not run out, has met the margin. */
static gboolean
meets_margin (const GrlStep *step)
{
  guint n_choices = step->choices->len, n_excluded = step->excluded->len;

  return step->need.kind == GRL_NEED_END
         && (n_choices == 0 || grl_part_is_line_end (grl_step_choice (step, n_choices - 1)))
         && (n_excluded == 0
             || grl_part_is_line_end (grl_step_exclusion (step, n_excluded - 1)->part));
}

static void
say_outcome (GString *text, const GrlProblem *problem, const GrlStep *step)
{
  guint n_choices = step->choices->len;
  g_autofree char *places = list_phrase (problem->grid, &step->need, step->choices);
  gboolean runs_on = n_choices > 0 && grl_step_choice (step, n_choices - 1).kind == GRL_PART_METAL;

  if (n_choices == 0 && step->need.kind == GRL_NEED_CURE)
    grl_say (text, "%s", _ ("Nothing cures it: a dead end."));
  else if (n_choices == 0)
    grl_say (text, "%s",
             step->need.kind == GRL_NEED_PATH ? _ ("It is boxed in: a dead end.")
                                              : _ ("No choice is left: a dead end."));
  else if (n_choices == 1)
    grl_say (text, runs_on ? _ ("So it must reach %s at least.") : _ ("That leaves only %s."),
             places);
  else if (runs_on)
    grl_say (text, _ ("Its choices are %s or beyond."), places);
  else
    grl_say (text,
             step->excluded->len > 0       ? _ ("That leaves %s.")
             : problem->grid->tech != NULL ? _ ("There are %s to choose from.")
                                           : _ ("Its choices are %s."),
             places);
}

void
grl_say_step (GString *text, const GrlProblem *problem, const GrlStep *step)
{
  g_autoptr (GArray) reasons = list_reasons (problem, step);
  gboolean are_few = reasons->len <= MAX_REASONS && step->need.kind != GRL_NEED_PATH;

  if (step->need.kind != GRL_NEED_CURE)
    say_need (text, problem, &step->need);
  for (guint i = 0; i < grl_step_n_reasons (step); i++)
    say_real_reason (text, problem, step, grl_step_reason (step, i));
  say_covered (text, step);
  for (guint i = 0; i < reasons->len && are_few; i++)
    say_reason (text, problem, &step->need, &g_array_index (reasons, Reason, i));
  if (!are_few)
    count_reasons (text, step);
  if (meets_margin (step))
    grl_say (text, "%s", _ ("It cannot run on into the margin."));
  say_outcome (text, problem, step);
}
