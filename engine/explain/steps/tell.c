/* From a proof to the steps that are told: cases are numbered, and those that fail alike merged. */
#include "explain/steps/steps-private.h"

#include "base/text.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const GrlProblem *problem;
  GPtrArray *steps;
  GArray *metal; /* of GrlClaim */
} Telling;

/* How a line begins, unless it is the first. */
typedef struct
{
  const char *label; /* "2.1" */
  const GrlNeed *need;
  GrlPart choice;
  const GArray *alike; /* the choices that it stands for besides */
} Supposition;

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
      g_ptr_array_sort (reasons, grl_compare_strings);
      for (guint k = 0; k < reasons->len; k++)
        if (k == 0 || !g_str_equal (reasons->pdata[k], reasons->pdata[k - 1]))
          g_string_append (outline, reasons->pdata[k]);
      for (guint k = 0; k < step->cases->len; k++)
        add_outline (outline, step->cases->pdata[k]);
      g_string_append_c (outline, ')');
    }
}

static char *
outline_case (const GrlStep *split, guint i)
{
  GString *outline = g_string_new (NULL);

  /* "Ends at" and "runs on to" are not told in one breath. */
  g_string_append_c (outline, grl_step_choice (split, i).kind == GRL_PART_METAL ? '>' : '.');
  add_outline (outline, split->cases->pdata[i]);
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
      guint first;

      g_ptr_array_find_with_equal_func (outlines, outlines->pdata[i], g_str_equal, &first);
      if (first < i)
        continue;
      for (guint k = i + 1; k < split->cases->len; k++)
        if (g_str_equal (outlines->pdata[k], outlines->pdata[i]))
          g_array_append_val (alike, g_array_index (split->choices, GrlPart, k));
      label = depth == 0 ? g_strdup_printf ("%c", 'A' + n_told++)
                         : g_strdup_printf ("%s%s%d", outer_label, depth > 1 ? "." : "", ++n_told);
      tell_line (self, split->cases->pdata[i],
                 &(Supposition){ label, &split->need, grl_step_choice (split, i), alike },
                 depth + 1);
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
      grl_say_step (text, self->problem, step);
      step->text = g_string_free (text, FALSE);
      step->depth = depth;
      g_array_append_vals (step->metal, self->metal->data, self->metal->len);
      g_ptr_array_add (self->steps, grl_step_ref (step));
      if (step->type == GRL_STEP_FORCED)
        grl_need_claim (&step->need, self->problem->grid, grl_step_choice (step, 0), self->metal);
      else if (step->type == GRL_STEP_CASES)
        tell_cases (self, step, supposition != NULL ? supposition->label : NULL, depth);
    }
  if (supposition != NULL && supposition->alike->len > 0)
    tell_alike (self, supposition);
  g_array_set_size (self->metal, n_before);
}

GPtrArray *
grl_tell_proof (const GrlProblem *problem, const GrlConflict *conflict, const GPtrArray *proof)
{
  g_autoptr (GArray) metal = g_array_new (FALSE, FALSE, sizeof (GrlClaim));
  Telling telling = { problem, grl_steps_new (), metal };
  const GrlStep *last = proof->pdata[proof->len - 1];
  GrlStep *conclusion = grl_step_new (GRL_STEP_CONCLUSION);

  tell_line (&telling, proof, NULL, 0);
  conclusion->text =
      g_strdup (last->type == GRL_STEP_CASES
                    ? _ ("Every case comes to a dead end, so there is no legal routing.")
                    : _ ("There is no way round that dead end, so there is no legal routing."));
  g_ptr_array_add (telling.steps, conclusion);
  return telling.steps;
}
