#include "teach/quiz.h"

#include "base/error.h"
#include "base/ints.h"
#include "model/design/edit.h"
#include "model/design/names.h"
#include "model/edit/draft.h"
#include "model/edit/edit.h"
#include "teach/nanometres.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *word, *question;
} kinds[GRL_N_QUIZ_KINDS] = {
  { "class", N_ ("Which class of conflict is this?") },
  { "rule", N_ ("Which rule is broken?") },
  { "layer", N_ ("On which layer is the violation?") },
  { "choice" },
  { "pins", N_ ("Which pins are in conflict?") },
  { "nets", N_ ("Which nets are involved?") },
  { "measured", N_ ("What does the checker measure, in nanometres?") },
  { "needed", N_ ("What does the rule ask for, in nanometres?") },
  { "shortfall", N_ ("By how many nanometres must the gap grow, at least?") },
  { "cost", N_ ("What does the cheapest routing cost?") },
  { "value" },
};

void
grl_quiz_free (GrlQuiz *self)
{
  g_ptr_array_unref (self->words);
  g_ptr_array_unref (self->titles);
  g_free (self->key);
  g_free (self);
}

static void
offer (GrlQuiz *self, const char *word, const char *title)
{
  g_ptr_array_add (self->words, g_strdup (word));
  g_ptr_array_add (self->titles, g_strdup (title));
}

static void
offer_rules (GrlQuiz *self, GrlRuleMask rules)
{
  for (GrlRuleId rule = 0; rule < GRL_N_RULES; rule++)
    if (rules & GRL_RULE_BIT (rule))
      offer (self, grl_rule_get (rule)->name, grl_violation_title (grl_rule_get (rule)->name));
}

static void
offer_of_clip (GrlQuiz *self, const GrlProblem *problem)
{
  if (self->kind == GRL_QUIZ_RULE)
    offer_rules (self, grl_rules_in_force (&problem->rules, problem->grid));
  for (int i = 1; self->kind == GRL_QUIZ_LAYER && i <= problem->grid->n_layers; i++)
    offer (self, problem->grid->layers[i].name, problem->grid->layers[i].name);
  for (int i = 0; self->kind == GRL_QUIZ_PINS && i < grl_problem_n_pins (problem); i++)
    offer (self, grl_problem_pin (problem, i)->name, grl_problem_pin (problem, i)->name);
  for (int i = 0; self->kind == GRL_QUIZ_NETS && i < grl_problem_n_nets (problem); i++)
    offer (self, grl_problem_net (problem, i)->name, grl_problem_net (problem, i)->name);
}

static void
offer_pins (GrlQuiz *self, const GrlDesign *design, const GrlDesignNet *net)
{
  for (guint i = 0; net->regular && i < net->terminals->len; i++)
    {
      g_autofree char *name = grl_design_terminal_name (design, grl_design_net_terminal (net, i));

      offer (self, name, name);
    }
}

static void
offer_of_design (GrlQuiz *self, const GrlDesign *design)
{
  g_autoptr (GrlProblem) blank = grl_tech_blank_problem (design->tech);

  grl_design_get_rules (design, &blank->rules);
  if (self->kind == GRL_QUIZ_RULE)
    {
      offer (self, "short", grl_violation_title ("short"));
      offer_rules (self, grl_rules_in_force (&blank->rules, blank->grid));
    }
  for (int plane = 1; self->kind == GRL_QUIZ_LAYER && plane < GRL_N_PLANES; plane++)
    if (grl_tech_plane_name (design->tech, plane) != NULL)
      offer (self, grl_tech_plane_name (design->tech, plane),
             grl_tech_plane_name (design->tech, plane));
  for (guint i = 0; i < design->nets->len && self->words->len <= GRL_MAX_QUIZ_CHOICES; i++)
    if (self->kind == GRL_QUIZ_NETS)
      offer (self, grl_design_net (design, i)->name, grl_design_net (design, i)->name);
    else if (self->kind == GRL_QUIZ_PINS)
      offer_pins (self, design, grl_design_net (design, i));
}

gboolean
grl_quiz_parse (GrlGoal *goal, char **words, const GrlLesson *lesson, gconstpointer layout,
                GError **error)
{
  guint n_words = g_strv_length (words);
  GrlQuizKind kind = 0;
  GrlQuiz *self;

  while (n_words > 1 && kind < GRL_N_QUIZ_KINDS && !grl_edit_is_word (words[1], kinds[kind].word))
    kind++;
  if (n_words < 2 || kind == GRL_N_QUIZ_KINDS || (kinds[kind].question == NULL && n_words < 3)
      || (kind == GRL_QUIZ_CHOICE ? n_words < 5 : n_words > 3)
      || (n_words > 2 && *words[2] == '\0'))
    return grl_fail (error, GRL_ERROR_INPUT, _ ("expected one of: %s"),
                     "ask class|rule|layer|pins|nets|measured|needed|shortfall|cost [QUESTION], "
                     "ask value QUESTION, ask choice QUESTION CHOICE CHOICE…");
  goal->quiz = self = g_new0 (GrlQuiz, 1);
  goal->text = g_strdup (_ (n_words > 2 ? words[2] : kinds[kind].question));
  goal->needs = kind == GRL_QUIZ_COST ? GRL_NEEDS_VERDICT | GRL_NEEDS_LEAST_COST
                : kind == GRL_QUIZ_CLASS || kind == GRL_QUIZ_PINS ? GRL_NEEDS_VERDICT
                                                                  : 0;
  *self = (GrlQuiz){ kind, 0, g_ptr_array_new_with_free_func (g_free),
                     g_ptr_array_new_with_free_func (g_free) };
  for (GrlConflictClass i = 0; kind == GRL_QUIZ_CLASS && i <= GRL_CONFLICT_CONGESTION; i++)
    offer (self, grl_conflict_class_name (i), grl_conflict_class_title (i));
  for (guint i = 3; i < n_words; i++)
    offer (self, grl_number (i - 2).text, *words[i] != '\0' ? _ (words[i]) : "");
  if (lesson->plan->design != NULL)
    offer_of_design (self, layout);
  else
    offer_of_clip (self, layout);

  /* Such a name is its own title, so the two stay in step. */
  if (grl_quiz_takes_several (self))
    {
      g_ptr_array_sort (self->words, grl_compare_strings);
      g_ptr_array_sort (self->titles, grl_compare_strings);
    }
  return self->words->len <= GRL_MAX_QUIZ_CHOICES
         || grl_fail (error, GRL_ERROR_LIMIT, _ ("a question has at most %d choices"),
                      GRL_MAX_QUIZ_CHOICES);
}

/* A decimal comma is taken too, and a unit is passed over. */
static char *
read_number (char **words, GError **error)
{
  g_autofree char *text = g_strjoinv ("", words);
  double value;

  if (strstr (text, "nm") != NULL)
    *strstr (text, "nm") = '\0';
  if (grl_parse_number (g_strdelimit (text, ",", '.'), &value))
    return g_strdup (grl_number (value + 0.0).text);
  grl_fail (error, GRL_ERROR_EDIT, _ ("the answer to this question is a number"));
  return NULL;
}

/* Names of pins and nets may differ in nothing but their case. */
static int
find_choice (const GrlQuiz *self, const char *word)
{
  for (guint i = 0; i < self->words->len; i++)
    if ((grl_quiz_takes_several (self) ? strcmp : g_ascii_strcasecmp) (self->words->pdata[i], word)
        == 0)
      return (int) i;
  return GRL_NONE;
}

char *
grl_quiz_read (const GrlQuiz *self, char **words, GError **error)
{
  g_autoptr (GArray) chosen = grl_ints_new ();
  GString *answer;

  if (grl_quiz_takes_number (self))
    return read_number (words, error);
  for (char **word = words; *word != NULL; word++)
    grl_ints_add (chosen, find_choice (self, *word));
  grl_ints_make_set (chosen);
  if (chosen->len == 0 || grl_ints_at (chosen, 0) == GRL_NONE
      || (chosen->len > 1 && !grl_quiz_takes_several (self)))
    {
      g_autofree char *list = grl_text_list (self->words, GRL_MAX_QUIZ_CHOICES);

      grl_fail (error, GRL_ERROR_EDIT, _ ("the choices are %s"), list);
      return NULL;
    }
  answer = g_string_new (NULL);
  for (int i = 0; i < grl_ints_len (chosen); i++)
    {
      g_autofree char *quoted = grl_edit_quote (self->words->pdata[grl_ints_at (chosen, i)]);

      g_string_append_printf (answer, "%s%s", i > 0 ? " " : "", quoted);
    }
  return g_string_free (answer, FALSE);
}

gboolean
grl_quiz_is_chosen (const GrlQuiz *self, const char *answer, guint i)
{
  g_auto (GStrv) words = answer != NULL ? grl_edit_take_words (&answer, NULL) : NULL;

  return words != NULL && g_strv_contains ((const char *const *) words, self->words->pdata[i]);
}

char *
grl_quiz_describe (const GrlQuiz *self, const char *answer)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new ();

  if (grl_quiz_takes_number (self))
    return g_strdup (answer);
  for (guint i = 0; i < self->words->len; i++)
    if (grl_quiz_is_chosen (self, answer, i))
      g_ptr_array_add (titles, self->titles->pdata[i]);
  return grl_text_list (titles, titles->len);
}

static gboolean
is_key (const GrlQuiz *self, const char *const *words)
{
  g_autofree char *answer = grl_quiz_read (self, (char **) words, NULL);

  return g_strcmp0 (answer, self->key) == 0;
}

static gboolean
is_key_word (const GrlQuiz *self, const char *word)
{
  return word != NULL && is_key (self, (const char *[]){ word, NULL });
}

static gboolean
fits_marker (const GrlQuiz *self, const GrlMarker *marker, const GrlTech *tech)
{
  switch (self->kind)
    {
    case GRL_QUIZ_RULE:
      return is_key_word (self, marker->rule);
    case GRL_QUIZ_LAYER:
      return is_key_word (self, grl_tech_plane_name (tech, marker->plane));
    case GRL_QUIZ_NETS:
      return is_key (self, (const char *const *) marker->nets);
    case GRL_QUIZ_MEASURED:
      return is_key_word (self, grl_number (grl_marker_nanometres (marker, marker->actual)).text);
    case GRL_QUIZ_NEEDED:
      return is_key_word (self, grl_number (grl_marker_nanometres (marker, marker->needed)).text);
    case GRL_QUIZ_SHORTFALL:
      return is_key_word (
          self, grl_number (grl_marker_nanometres (marker, marker->needed - marker->actual)).text);
    default:
      return FALSE;
    }
}

static gboolean
fits_conflict (const GrlQuiz *self, const GrlConflict *conflict, const GrlProblem *problem)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  if (self->kind == GRL_QUIZ_CLASS)
    return is_key_word (self, grl_conflict_class_name (conflict->class));
  if (self->kind == GRL_QUIZ_RULE)
    return (conflict->rules & GRL_RULE_BIT (grl_rule_find (self->key))) != 0;
  for (guint i = 0; self->kind == GRL_QUIZ_LAYER && i < conflict->violations->len; i++)
    if (is_key_word (
            self,
            problem->grid
                ->layers[g_array_index (conflict->violations, GrlViolation, i).a.part.site.layer]
                .name))
      return TRUE;
  for (int i = 0; self->kind == GRL_QUIZ_PINS && i < grl_ints_len (conflict->pins); i++)
    g_ptr_array_add (names,
                     (char *) grl_problem_pin (problem, grl_ints_at (conflict->pins, i))->name);
  for (int i = 0; self->kind == GRL_QUIZ_NETS && i < grl_ints_len (conflict->nets); i++)
    g_ptr_array_add (names,
                     (char *) grl_problem_net (problem, grl_ints_at (conflict->nets, i))->name);
  return names->len > 0 && is_key (self, (const char *const *) names->pdata);
}

gboolean
grl_quiz_confirm (const GrlQuiz *self, const GrlAnswer *answer, const GArray *markers,
                  const GrlTech *tech)
{
  if (self->kind == GRL_QUIZ_CHOICE || self->kind == GRL_QUIZ_VALUE)
    return TRUE;
  if (self->kind == GRL_QUIZ_COST)
    return answer != NULL && grl_answer_is_optimal (answer)
           && is_key_word (self,
                           grl_number (grl_cost_value (answer->problem->grid, answer->cost)).text);
  for (guint i = 0; markers != NULL && i < markers->len; i++)
    if (fits_marker (self, grl_markers_at (markers, i), tech))
      return TRUE;
  return answer != NULL && answer->conflict != NULL
         && fits_conflict (self, answer->conflict, answer->problem);
}

char *
grl_quiz_edit (const GrlQuiz *self, char **words)
{
  GString *edit;

  if (words[0] == NULL || grl_edit_is_blank (words[0]))
    return NULL;
  edit = g_string_new (NULL);
  g_string_printf (edit, "answer %d", self->number);
  for (; *words != NULL; words++)
    {
      g_autofree char *word = grl_edit_quote (*words);

      g_string_append_printf (edit, " %s", word);
    }
  return g_string_free (edit, FALSE);
}
