/* From a proof to the steps that are told: cases are numbered, and those that fail alike merged. */
#include "explain/steps/steps-private.h"

#include "base/text.h"
#include "solve/graph/real.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GrlProblem *problem;
  GPtrArray *steps;
  GArray *metal; /* of GrlClaim */
  guint n_before, max_steps;
  GHashTable *said;        /* the number of the step that each argument was first told in */
  GrlInspector *inspector; /* of a window */
} Telling;

/* How a line begins, unless it is the first. */
typedef struct
{
  const char *label; /* "2.1" */
  const GrlNeed *need;
  GrlPart choice;
  const GArray *alike; /* the choices that it stands for besides */
} Supposition;

/* Sorts `items`, and appends each once. */
static void
append_set (GString *outline, GPtrArray *items)
{
  g_ptr_array_sort (items, grl_compare_strings);
  for (guint i = 0; i < items->len; i++)
    if (i == 0 || !g_str_equal (items->pdata[i], items->pdata[i - 1]))
      g_string_append (outline, items->pdata[i]);
}

/* Lines fail alike if the same things meet the same rules in the same order, wherever that is. */
static void
add_outline (GString *outline, const GPtrArray *line)
{
  for (guint i = 0; i < line->len; i++)
    {
      const GrlStep *step = line->pdata[i];
      g_autoptr (GPtrArray) reasons = g_ptr_array_new_with_free_func (g_free);

      g_string_append_printf (outline, "(%d %d %d %d %d", step->type, step->need.kind,
                              step->need.net, step->need.pin, step->need.side);
      for (guint k = 0; k < step->excluded->len; k++)
        {
          const GrlExclusion *why = grl_step_exclusion (step, k);

          g_ptr_array_add (reasons, g_strdup_printf (" %d:%d:%d:%d", why->rule, why->by.net,
                                                     why->by.pin, why->by.fixed));
        }
      append_set (outline, reasons);
      for (guint k = 0; k < step->cases->len; k++)
        add_outline (outline, step->cases->pdata[k]);
      g_string_append_c (outline, ')');
    }
}

/* A pin of a window has dozens of vias, whose cases differ in ways that tell a designer nothing. So
 * there the order does not count, nor which piece of metal a rule is broken against. */
static void
list_encounters (GPtrArray *encounters, const GPtrArray *line)
{
  for (guint i = 0; i < line->len; i++)
    {
      const GrlStep *step = line->pdata[i];

      if (step->need.kind == GRL_NEED_CURE)
        g_ptr_array_add (encounters, g_strdup_printf ("rule %d", step->detail->violation.rule));
      else
        g_ptr_array_add (encounters, g_strdup_printf ("pin %d %d", step->need.net, step->need.pin));
      for (guint k = 0; k < step->excluded->len; k++)
        if (grl_step_exclusion (step, k)->rule != GRL_NO_RULE)
          g_ptr_array_add (encounters,
                           g_strdup_printf ("rule %d", grl_step_exclusion (step, k)->rule));
      for (guint k = 0; k < step->cases->len; k++)
        list_encounters (encounters, step->cases->pdata[k]);
    }
}

static char *
outline_case (const GrlStep *split, guint i)
{
  GString *outline = g_string_new (NULL);
  g_autoptr (GPtrArray) encounters = g_ptr_array_new_with_free_func (g_free);

  /* "Ends at" and "runs on to" are not told in one breath. */
  g_string_append_c (outline, grl_step_choice (split, i).kind == GRL_PART_METAL ? '>' : '.');
  if (split->detail == NULL)
    add_outline (outline, split->cases->pdata[i]);
  else
    list_encounters (encounters, split->cases->pdata[i]);
  append_set (outline, encounters);
  return g_string_free (outline, FALSE);
}

static void tell_line (Telling *self, const GPtrArray *line, const Supposition *supposition,
                       int depth);

static void
tell_cases (Telling *self, const GrlStep *split, const char *outer_label, int depth)
{
  g_autoptr (GPtrArray) outlines = g_ptr_array_new_with_free_func (g_free);
  int n_told = 0;

  for (guint i = 0; i < split->cases->len; i++)
    g_ptr_array_add (outlines, outline_case (split, i));
  for (guint i = 0; i < split->cases->len; i++)
    {
      g_autoptr (GArray) alike = g_array_new (FALSE, FALSE, sizeof (GrlPart));
      g_autofree char *label = NULL;
      GrlNeed need = split->need;
      guint first;

      g_ptr_array_find_with_equal_func (outlines, outlines->pdata[i], g_str_equal, &first);
      if (first < i || self->steps->len >= self->max_steps)
        continue;
      for (guint k = i + 1; k < split->cases->len; k++)
        if (g_str_equal (outlines->pdata[k], outlines->pdata[i]))
          g_array_append_val (alike, g_array_index (split->choices, GrlPart, k));
      label = depth == 0 ? g_strdup_printf ("%c", 'A' + n_told++)
                         : g_strdup_printf ("%s%s%d", outer_label, depth > 1 ? "." : "", ++n_told);
      need.net = grl_step_choice_net (split, i);
      tell_line (self, split->cases->pdata[i],
                 &(Supposition){ label, &need, grl_step_choice (split, i), alike }, depth + 1);
    }
}

/* Goes at the end of the last step that was told. */
static void
tell_alike (Telling *self, const Supposition *supposition)
{
  GrlStep *last = self->steps->pdata[self->steps->len - 1];
  GString *text = g_string_new (last->text);

  grl_say_alike (text, self->problem, supposition->need, supposition->alike);
  g_free (last->text);
  last->text = g_string_free (text, FALSE);
}

/* What has been said is only pointed at. */
static void
say_once (Telling *self, GString *text, const GrlStep *step, const Supposition *supposition)
{
  GString *argument = g_string_new (NULL);
  guint earlier;

  grl_say_step (argument, self->problem, step);
  earlier = GPOINTER_TO_UINT (g_hash_table_lookup (self->said, argument->str));
  if (earlier == 0 || supposition == NULL)
    {
      grl_say (text, "%s", argument->str);
      g_hash_table_insert (self->said, g_string_free (argument, FALSE),
                           GUINT_TO_POINTER (self->n_before + self->steps->len + 1));
      return;
    }
  grl_say (text,
           step->type == GRL_STEP_DEAD_END ? _ ("In case %s, step %u holds too: a dead end.")
                                           : _ ("In case %s, step %u holds too."),
           supposition->label, earlier);
  g_string_free (argument, TRUE);
}

static void
tell_line (Telling *self, const GPtrArray *line, const Supposition *supposition, int depth)
{
  guint n_before = self->metal->len;

  if (supposition != NULL)
    grl_need_claim (supposition->need, self->problem->grid, supposition->choice, self->metal);
  for (guint i = 0; i < line->len; i++)
    {
      GrlStep *step = line->pdata[i];
      GString *text = g_string_new (NULL);

      if (i == 0 && supposition != NULL)
        {
          grl_say_supposition (text, self->problem, supposition->label, supposition->need,
                               supposition->choice);
          step->n_fresh = self->metal->len - n_before;
        }
      step->depth = depth;
      g_array_append_vals (step->metal, self->metal->data, self->metal->len);
      if (self->inspector != NULL && self->steps->len < self->max_steps)
        grl_step_find_reasons (step, self->inspector);
      say_once (self, text, step, supposition);
      step->text = g_string_free (text, FALSE);
      g_ptr_array_add (self->steps, grl_step_ref (step));
      if (step->type == GRL_STEP_FORCED)
        grl_step_claim (step, self->problem->grid, 0, self->metal);
      else if (step->type == GRL_STEP_CASES)
        tell_cases (self, step, supposition != NULL ? supposition->label : NULL, depth);
    }
  if (supposition != NULL && supposition->alike->len > 0)
    tell_alike (self, supposition);
  g_array_set_size (self->metal, n_before);
}

static const char *
conclude (const GrlStep *last, gboolean is_window)
{
  if (last->type == GRL_STEP_CASES)
    return is_window
               ? _ ("Every case comes to a dead end, so there is no legal routing on these tracks.")
               : _ ("Every case comes to a dead end, so there is no legal routing.");
  return is_window ? _ ("There is no way round that dead end, so there is no legal routing on "
                        "these tracks.")
                   : _ ("There is no way round that dead end, so there is no legal routing.");
}

GPtrArray *
grl_tell_proof (const GrlProblem *problem, const GrlGraph *graph, const GPtrArray *proof,
                guint n_before, guint max_steps)
{
  gboolean is_window = graph->grid->tech != NULL;
  g_autoptr (GArray) metal = g_array_new (FALSE, FALSE, sizeof (GrlClaim));
  g_autoptr (GPtrArray) steps = grl_steps_new ();
  g_autoptr (GHashTable) said = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GrlInspector) inspector =
      is_window ? grl_graph_new_inspector (graph, graph->problem) : NULL;
  g_autoptr (GPtrArray) line =
      is_window ? grl_fold_cures (proof) : g_ptr_array_ref ((GPtrArray *) proof);

  tell_line (&(Telling){ problem, steps, metal, n_before, max_steps, said, inspector }, line, NULL,
             0);
  grl_steps_add (steps, GRL_STEP_CONCLUSION, NULL, "%s",
                 conclude (line->pdata[line->len - 1], is_window));
  return steps->len <= max_steps ? g_steal_pointer (&steps) : NULL;
}
