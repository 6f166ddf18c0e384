#include "teach/goal.h"

#include "base/error.h"
#include "base/text.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "teach/change.h"

#include <glib/gi18n-lib.h>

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
  self->first = slots.choice ? GRL_VERDICT_ROUTABLE : GRL_VERDICT_UNROUTABLE;
  self->text = g_strdup (slots.choice ? _ ("The clip is routable") : _ ("The clip is unroutable"));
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
        return grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
                         "nets, pins, cells, obstacles, ports, layers, waivers, rules, RULE");
    }
  list = grl_text_list (titles, titles->len);
  self->judge = keeps_the_rest;
  self->text = g_strdup_printf (_ ("Nothing changes but %s"), list);
  return TRUE;
}

gboolean
grl_goal_parse (GrlGoal *self, const char *line, const GrlProblem *start, GError **error)
{
  static ParseFunc *const parsers[] = { parse_verdict, parse_class,   parse_join, parse_bound,
                                        parse_size,    parse_lengths, parse_scope };
  const GrlDraft draft = { start, (GrlProblem *) start };
  g_autoptr (GError) cause = NULL;
  g_auto (GStrv) words = grl_edit_take_words (&line, &cause);

  for (guint i = 0; i < G_N_ELEMENTS (parsers) && cause == NULL && grl_edit_is_blank (line); i++)
    {
      *self = (GrlGoal){ 0 };
      if (parsers[i](self, words, &draft, &cause))
        return TRUE;
    }
  if (cause == NULL)
    return grl_fail (
        error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
        "routable, unroutable, conflict CLASS, join PIN to PIN, rule RULE at least VALUE, "
        "change only WHAT…, change at most N vertices, keep lengths");
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}

void
grl_goal_clear (GrlGoal *self)
{
  g_clear_pointer (&self->text, g_free);
}
