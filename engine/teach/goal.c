#include "teach/goal.h"

#include "base/error.h"
#include "base/text.h"
#include "check/check.h"
#include "explain/ladder.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "model/tech/lef-rule.h"
#include "solve/solve.h"
#include "teach/change.h"
#include "teach/nanometres.h"
#include "teach/quiz.h"

#include <glib/gi18n-lib.h>

#define STRICTER_SECONDS 20 /* to show that a stricter rule fails */

/* Sets no error if the words are simply not of its form. */
typedef gboolean ParseFunc (GrlGoal *self, char **words, const GrlDraft *draft, GError **error);

static const struct
{
  const char *word, *title;
} aspects[GRL_N_ASPECTS] = {
  [GRL_ASPECT_NETS] = { "nets", N_ ("the nets") },
  [GRL_ASPECT_PINS] = { "pins", N_ ("the pins") },
  [GRL_ASPECT_CELLS] = { "cells", N_ ("the placement of cells") },
  [GRL_ASPECT_OBSTACLES] = { "obstacles", N_ ("the obstacles") },
  [GRL_ASPECT_PORTS] = { "ports", N_ ("the ports and locked wires") },
  [GRL_ASPECT_LAYERS] = { "layers", N_ ("the number of layers") },
  [GRL_ASPECT_WAIVERS] = { "waivers", N_ ("the waivers") },
  [GRL_ASPECT_MODEL] = { "model", N_ ("the routing model") },
};

static gboolean
matches (const GrlDraft *draft, const char *pattern, char **words, GrlSlots *slots, GError **error)
{
  return grl_draft_match (draft, pattern, words, slots, error) == G_MAXINT;
}

static gboolean
has_verdict (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  return (int) answer->verdict == self->first;
}

static gboolean
parse_verdict (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "unroutable|routable", words, &slots, error))
    return FALSE;
  self->judge = has_verdict;
  self->needs = GRL_NEEDS_VERDICT;
  self->first = slots.choice ? GRL_VERDICT_ROUTABLE : GRL_VERDICT_UNROUTABLE;
  if (draft->problem->grid->tech != NULL)
    self->text =
        g_strdup (slots.choice ? _ ("All nets can be routed") : _ ("No routing is possible"));
  else
    self->text =
        g_strdup (slots.choice ? _ ("The clip is routable") : _ ("The clip is unroutable"));
  return TRUE;
}

static gboolean
has_class (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  return answer->verdict == GRL_VERDICT_UNROUTABLE && (int) answer->conflict->class == self->first;
}

static gboolean
parse_class (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "conflict pin-shape|obstacle|congestion", words, &slots, error))
    return FALSE;
  while (!grl_edit_is_word (words[1], grl_conflict_class_name (self->first)))
    self->first++;
  self->judge = has_class;
  self->needs = GRL_NEEDS_VERDICT;
  self->text =
      g_strdup_printf (_ ("The diagnosis is “%s”"), grl_conflict_class_title (self->first));
  return TRUE;
}

static int
find_net_of (const GrlProblem *problem, const GrlPin *original)
{
  int index = grl_problem_find_pin (problem, original->name);
  const GrlPin *pin = index != GRL_NONE ? grl_problem_pin (problem, index) : NULL;

  return pin != NULL && grl_problem_pin_is_live (problem, pin) && !pin->off ? pin->net : GRL_NONE;
}

static gboolean
are_joined (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  int net = find_net_of (answer->problem, grl_problem_pin (start, self->first));

  return net != GRL_NONE
         && net == find_net_of (answer->problem, grl_problem_pin (start, self->second));
}

static gboolean
parse_join (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "join PIN to PIN", words, &slots, error))
    return FALSE;
  self->judge = are_joined;
  self->first = grl_problem_find_pin (draft->problem, words[1]);
  self->second = slots.pin;
  self->text = g_strdup_printf (_ ("Pins %s and %s are on one net"), words[1], words[3]);
  return TRUE;
}

static gboolean
is_strict_enough (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  const GrlProblem *problem = answer->problem;

  for (int layer = 1; layer <= problem->grid->n_layers; layer++)
    if (grl_rule_has_layer (self->first, problem->grid, layer)
        && grl_rules_get (&problem->rules, self->first, layer) < self->value)
      return FALSE;
  return TRUE;
}

static gboolean
parse_bound (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "rule RULE at least TEXT", words, &slots, error)
      || !grl_rule_parse_value (slots.rule, slots.text, &self->value, error))
    return FALSE;
  self->judge = is_strict_enough;
  self->first = slots.rule;
  self->text = g_strdup_printf (_ ("“%s” is at least %s"), _ (grl_rule_get (slots.rule)->title),
                                grl_number (self->value).text);
  return TRUE;
}

static gboolean
is_small_change (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  return grl_problem_count_changes (start, answer->problem, GRL_ASPECT_PINS)
             + grl_problem_count_changes (start, answer->problem, GRL_ASPECT_OBSTACLES)
             + grl_problem_count_changes (start, answer->problem, GRL_ASPECT_PORTS)
         <= self->first;
}

static gboolean
parse_size (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "change at most N vertex|vertices", words, &slots, error))
    return FALSE;
  self->judge = is_small_change;
  self->first = slots.number;
  self->text = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "At most %d vertex of metal is added or removed",
                   "At most %d vertices of metal are added or removed", slots.number),
      slots.number);
  return TRUE;
}

static int
length_of (GrlRun run)
{
  return run.row1 - run.row0 + run.col1 - run.col0 + 1;
}

/* Fixed metal has no names to go by, so all of it is counted together. */
static int
length_of_fixed (const GrlProblem *problem)
{
  int length = 0;

  for (int i = 0; i < grl_problem_n_fixed (problem); i++)
    if (grl_problem_fixed_is_live (problem, grl_problem_fixed (problem, i)))
      length += length_of (grl_problem_fixed (problem, i)->run);
  return length;
}

static gboolean
keeps_lengths (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  for (int i = 0; i < grl_problem_n_pins (start); i++)
    {
      const GrlPin *before = grl_problem_pin (start, i);
      int after = grl_problem_find_pin (answer->problem, before->name);

      if (after == GRL_NONE
          || length_of (grl_problem_pin (answer->problem, after)->run) != length_of (before->run))
        return FALSE;
    }
  return length_of_fixed (answer->problem) == length_of_fixed (start);
}

static gboolean
parse_lengths (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "keep lengths", words, &slots, error))
    return FALSE;
  self->judge = keeps_lengths;
  self->text = g_strdup (_ ("Nothing gets longer or shorter"));
  return TRUE;
}

static gboolean
keeps_the_rest (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  for (GrlAspect aspect = 0; aspect < GRL_N_ASPECTS; aspect++)
    if (!(self->first & 1 << aspect)
        && grl_problem_count_changes (start, answer->problem, aspect) > 0)
      return FALSE;
  return (grl_problem_changed_rules (start, answer->problem) & ~self->rules) == 0;
}

/* Returns how a sentence names it, or NULL. */
static char *
allow (GrlGoal *self, const char *word)
{
  GrlRuleId rule = grl_rule_find (word);

  for (GrlAspect aspect = 0; aspect < GRL_N_ASPECTS; aspect++)
    if (grl_edit_is_word (word, aspects[aspect].word))
      {
        self->first |= 1 << aspect;
        return g_strdup (_ (aspects[aspect].title));
      }
  if (grl_edit_is_word (word, "rules"))
    {
      self->rules = ~(GrlRuleMask) 0;
      self->first |= 1 << GRL_ASPECT_MODEL;
      return g_strdup (_ ("the rules"));
    }
  if (rule == GRL_NO_RULE)
    return NULL;
  self->rules |= GRL_RULE_BIT (rule);
  return g_strdup_printf (_ ("“%s”"), _ (grl_rule_get (rule)->title));
}

static gboolean
parse_scope (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *list = NULL;

  if (g_strv_length (words) < 3 || !grl_edit_is_word (words[0], "change")
      || !grl_edit_is_word (words[1], "only"))
    return FALSE;
  for (char **word = words + 2; *word != NULL; word++)
    {
      g_ptr_array_add (titles, allow (self, *word));
      if (titles->pdata[titles->len - 1] == NULL)
        return grl_fail (
            error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
            "nets, pins, cells, obstacles, ports, layers, waivers, model, rules, RULE");
    }
  list = grl_text_list (titles, titles->len);
  self->judge = keeps_the_rest;
  self->text = g_strdup_printf (_ ("Nothing changes but %s"), list);
  return TRUE;
}

/* The weakest layer counts, so that none can be relaxed further than the rest. */
static gboolean
is_strictest (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  const GrlProblem *problem = answer->problem;
  GrlSetting setting = { self->first, GRL_ALL_LAYERS };
  GrlBudget budget = grl_budget_share (NULL, STRICTER_SECONDS);
  double top = grl_rule_get (self->first)->max, least = top;
  g_autoptr (GArray) ladder = NULL;
  g_autoptr (GrlProblem) stricter = NULL;
  g_autoptr (GrlAnswer) then = NULL;
  int rung;

  if (answer->verdict != GRL_VERDICT_ROUTABLE)
    return FALSE;
  for (int layer = 1; layer <= problem->grid->n_layers; layer++)
    if (grl_rule_has_layer (self->first, problem->grid, layer))
      least = MIN (least, grl_rules_get (&problem->rules, self->first, layer));
  stricter = grl_problem_copy (problem);
  grl_rules_set (&stricter->rules, self->first, GRL_ALL_LAYERS, least);
  ladder = grl_ladder_new (stricter, setting, top);
  rung = grl_ladder_find (ladder, least) + 1;
  if (rung == (int) ladder->len)
    return TRUE;
  grl_rules_set (&stricter->rules, self->first, GRL_ALL_LAYERS, grl_ladder_at (ladder, rung));
  then = grl_solve (stricter, NULL, &budget);
  return then->verdict == GRL_VERDICT_UNROUTABLE;
}

static gboolean
parse_strictest (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "strictest RULE", words, &slots, error))
    return FALSE;
  self->judge = is_strictest;
  self->first = slots.rule;
  self->text = g_strdup_printf (_ ("“%s” is as strict as a routing allows"),
                                _ (grl_rule_get (slots.rule)->title));
  return TRUE;
}

static gboolean
is_cheap_enough (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  return answer->routing != NULL
         && grl_cost_value (answer->problem->grid, answer->cost) <= self->value;
}

static gboolean
parse_cost (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "cost at most TEXT", words, &slots, error)
      || !grl_parse_number (slots.text, &self->value))
    return FALSE;
  self->judge = is_cheap_enough;
  self->needs = GRL_NEEDS_VERDICT | GRL_NEEDS_LEAST_COST;
  self->text =
      g_strdup_printf (_ ("The cheapest routing costs at most %s"), grl_number (self->value).text);
  return TRUE;
}

static gboolean
keeps_columns (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  return grl_problem_keeps_columns (start, answer->problem);
}

static gboolean
parse_columns (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "keep columns", words, &slots, error))
    return FALSE;
  self->judge = keeps_columns;
  self->text = g_strdup (_ ("All metal keeps its layer and its columns"));
  return TRUE;
}

static gboolean
changes_few_shapes (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  return grl_problem_count_changed_shapes (start, answer->problem) <= self->first;
}

static gboolean
parse_shapes (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlSlots slots;

  if (!matches (draft, "change at most N shape|shapes", words, &slots, error))
    return FALSE;
  self->judge = changes_few_shapes;
  self->first = slots.number;
  self->text = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "At most %d pin or wire changes",
                                             "At most %d pins or wires change", slots.number),
                                slots.number);
  return TRUE;
}

static gboolean
has_violation (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  g_autoptr (GArray) violations = grl_check_fixed (answer->problem);
  gboolean is_found = FALSE;

  for (guint i = 0; i < violations->len; i++)
    is_found |=
        self->words == NULL
        || grl_edit_is_word (self->words[0],
                             grl_violation_name (&g_array_index (violations, GrlViolation, i)));
  return is_found == self->first;
}

static gboolean
has_marker (const GrlGoal *self, const void *data)
{
  const GrlDesignFacts *facts = data;
  gboolean is_found = FALSE;

  for (guint i = 0; i < facts->markers->len; i++)
    {
      const GrlMarker *marker = grl_markers_at (facts->markers, i);

      if (self->words != NULL && self->words[1] != NULL
          && !g_strv_equal ((const char *const *) self->words + 1,
                            (const char *const *) marker->nets))
        continue;
      is_found |=
          self->words == NULL || grl_edit_is_word (self->words[0], marker->rule)
          || grl_edit_is_word (self->words[0], grl_marker_get_kind (marker, facts->design->tech));
    }
  return is_found == self->first;
}

/* For a kind of violation that is no rule's name; NULL for any other word. */
static const char *
find_kind_title (const char *word)
{
  static const char *const kinds[][2] = {
    { "short", N_ ("Short") },
    { "open", N_ ("Not connected") },
    { GRL_MARKER_NS_METAL, N_ ("NS Metal") },
    { GRL_MARKER_OFF_GRID, N_ ("Off grid") },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (grl_edit_is_word (word, kinds[i][0]))
      return _ (kinds[i][1]);
  return NULL;
}

const char *
grl_violation_title (const char *name)
{
  if (grl_rule_has (grl_rule_find (name), GRL_TRAIT_OF_ROUTER)
      && grl_rule_has (grl_rule_find (name), GRL_TRAIT_BINDS_TO_TRACKS))
    return _ ("Off track");
  if (grl_rule_find (name) != GRL_NO_RULE)
    return _ (grl_rule_get (grl_rule_find (name))->title);
  return find_kind_title (name) != NULL ? find_kind_title (name) : name;
}

static gboolean
parse_violation (GrlGoal *self, char **words, const GrlDraft *draft, GError **error)
{
  GrlRuleId rule;
  GrlSlots slots;

  if (matches (draft, "clean", words, &slots, error))
    self->text = g_strdup (_ ("The checker finds no violation"));
  else if ((self->first = matches (draft, "violation TEXT", words, &slots, error))
           || matches (draft, "no violation TEXT", words, &slots, error))
    {
      if (find_kind_title (slots.text) == NULL
          && !grl_draft_find_rule (draft, slots.text, &rule, error))
        return FALSE;
      self->words = g_strdupv ((char *[]){ (char *) slots.text, NULL });
      self->text = g_strdup_printf (self->first ? _ ("The checker reports “%s”")
                                                : _ ("The checker does not report “%s”"),
                                    grl_violation_title (slots.text));
    }
  else
    return FALSE;
  self->judge = has_violation;
  self->judge_design = has_marker;
  return TRUE;
}

/* "violation RULE within NET", for designs, whose markers name their nets. */
static gboolean
parse_within (GrlGoal *self, char **words, const GrlDraft *draft, const GrlDesign *design,
              GError **error)
{
  if (g_strv_length (words) != 4 || !grl_edit_is_word (words[2], "within")
      || grl_design_find_net (design, words[3]) == GRL_NONE
      || !parse_violation (self, (char *[]){ words[0], words[1], NULL }, draft, error))
    return FALSE;
  grl_goal_clear (self);
  self->words = g_strdupv ((char *[]){ words[1], words[3], NULL });
  self->text = g_strdup_printf (_ ("The checker reports “%s” within net %s"),
                                grl_violation_title (words[1]), words[3]);
  return TRUE;
}

/* The first few hold for designs too. */
static ParseFunc *const parsers[] = {
  parse_verdict, parse_class,   parse_cost,    parse_violation, parse_join,  parse_bound,
  parse_size,    parse_lengths, parse_columns, parse_shapes,    parse_scope, parse_strictest,
};

#define N_COMMON_PARSERS 4

static gboolean
parse_words (GrlGoal *self, char **words, const GrlProblem *start, const GrlDesign *design,
             GError **error)
{
  const GrlDraft draft = { start, (GrlProblem *) start };
  guint n_parsers = design != NULL ? N_COMMON_PARSERS : G_N_ELEMENTS (parsers);
  g_autoptr (GError) cause = NULL;

  for (guint i = 0; i < n_parsers && cause == NULL; i++)
    {
      *self = (GrlGoal){ 0 };
      if (parsers[i](self, words, &draft, &cause))
        return TRUE;
    }
  if (cause == NULL && design != NULL && parse_within (self, words, &draft, design, &cause))
    return TRUE;
  if (cause == NULL && design != NULL && grl_goal_parse_design (self, words, design, &cause))
    return TRUE;
  if (cause != NULL)
    g_propagate_error (error, g_steal_pointer (&cause));
  else
    grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
              design != NULL
                  ? "routable, unroutable, conflict CLASS, cost at most N, clean, [no] violation "
                    "RULE, violation RULE within NET, ask WHAT, change only WHAT…, keep lengths, "
                    "move at most LENGTH, move least, "
                    "rule LAYER.RULE at least LENGTH"
                  : "routable, unroutable, conflict CLASS, cost at most N, clean, [no] violation "
                    "RULE, ask WHAT, join PIN to PIN, rule RULE at least VALUE, strictest RULE, "
                    "change only WHAT…, change at most N vertices|shapes, keep lengths|columns");
  return FALSE;
}

/* A second goal on the line gives no words, which no parser takes. */
static char **
take_goal (const char *line, GError **error)
{
  char **words = grl_edit_take_words (&line, error);

  if (words == NULL || grl_edit_is_blank (line))
    return words;
  g_strfreev (words);
  return g_new0 (char *, 1);
}

gboolean
grl_goal_parse (GrlGoal *self, const char *line, const GrlProblem *start, GError **error)
{
  g_auto (GStrv) words = take_goal (line, error);

  return words != NULL && parse_words (self, words, start, NULL, error);
}

static gboolean
is_never_met (const GrlGoal *self, const GrlProblem *start, const GrlAnswer *answer)
{
  return FALSE;
}

gboolean
grl_goal_parse_for (GrlGoal *self, const char *line, const GrlLesson *lesson, gconstpointer layout,
                    GError **error)
{
  const GrlDesign *design = lesson->plan->design != NULL ? layout : NULL;
  g_autoptr (GrlProblem) blank = design != NULL ? grl_tech_blank_problem (design->tech) : NULL;
  g_auto (GStrv) words = take_goal (line, error);
  gboolean is_read;

  *self = (GrlGoal){ 0 };
  if (words == NULL)
    return FALSE;
  if (words[0] != NULL && grl_edit_is_word (words[0], "ask"))
    is_read = grl_quiz_parse (self, words, lesson, layout, error);
  else
    is_read = parse_words (self, words, design != NULL ? blank : layout, design, error);
  if (!is_read)
    grl_goal_clear (self);

  /* An answer about a clip cannot tell whether such a goal is met. */
  if (self->judge == NULL)
    self->judge = is_never_met;
  return is_read;
}

void
grl_goal_clear (GrlGoal *self)
{
  g_clear_pointer (&self->text, g_free);
  g_clear_pointer (&self->words, g_strfreev);
  g_clear_pointer (&self->quiz, grl_quiz_free);
}
