/* The pages that say why the clip does not route, and what would fix it. */
#include "term/term-private.h"

static gboolean
has_advice (GrlTerm *term)
{
  if (grl_term_get_hidden (term)
      & (term->page == &grl_page_steps ? GRL_HIDES_STEPS : GRL_HIDES_FIXES))
    {
      grl_term_say (term, GRL_TERM_FAINT, "%s", _ ("The lesson leaves that to you"));
      return FALSE;
    }
  if (grl_adviser_get_explanation (term->adviser) == NULL)
    grl_term_say (term, GRL_TERM_FAINT, "%s", _ ("There is no conflict."));
  return grl_adviser_get_explanation (term->adviser) != NULL;
}

const GrlStep *
grl_term_get_step (GrlTerm *self)
{
  const GrlExplanation *explanation = grl_adviser_get_explanation (self->adviser);

  if (self->page != &grl_page_steps || explanation == NULL
      || grl_explanation_n_steps (explanation) == 0
      || (grl_term_get_hidden (self) & GRL_HIDES_STEPS))
    return NULL;
  return grl_explanation_step (explanation,
                               MIN (self->item, grl_explanation_n_steps (explanation) - 1));
}

static void
fill_steps (GrlTerm *term)
{
  const GrlExplanation *explanation = grl_adviser_get_explanation (term->adviser);

  for (int i = 0; has_advice (term) && i < grl_explanation_n_steps (explanation); i++)
    grl_term_offer (term, GRL_TERM_PLAIN, "%2d. %s", i + 1,
                    grl_explanation_step (explanation, i)->text);
}

static void
choose_step (GrlTerm *term, int item)
{
  const GrlStep *step = grl_term_get_step (term);
  GrlBox extent = GRL_BOX_EMPTY;

  for (guint i = 0; i < step->excluded->len; i++)
    extent = grl_box_union (
        extent, grl_run_extent (grl_run_between (grl_step_exclusion (step, i)->part.site,
                                                 grl_step_exclusion (step, i)->by.part.site)));
  grl_term_look_at_conflict (term);
  grl_term_look_at (term, extent);
}

const GrlPage grl_page_steps = {
  .title = N_ ("Why"),
  .hint = N_ ("↑↓ step  f fixes  Esc back"),
  .key = 'w',
  .fill = fill_steps,
  .choose = choose_step,
};

static const GrlFix *
get_fix (GrlTerm *term, int item)
{
  return grl_adviser_get_fixes (term->adviser)->pdata[item];
}

static void
fill_fixes (GrlTerm *term)
{
  int n_fixes = (int) grl_adviser_get_fixes (term->adviser)->len;

  if (!has_advice (term))
    return;
  for (int i = 0; i < n_fixes; i++)
    grl_term_offer (term, GRL_TERM_PLAIN, "%2d. %s", i + 1, get_fix (term, i)->text);
  if (grl_adviser_is_searching (term->adviser))
    grl_term_say (term, GRL_TERM_FAINT, "%s", _ ("Looking for fixes…"));
  else if (n_fixes == 0)
    grl_term_say (term, GRL_TERM_FAINT, "%s", _ ("No fix was found in the time allowed."));
}

static void
preview_fix (GrlTerm *term, int item)
{
  grl_session_preview (term->session, get_fix (term, item)->edit, NULL);
}

static gboolean
take_fix_key (GrlTerm *term, int item, gunichar key)
{
  if (key == GRL_KEY_ENTER && grl_term_edit (term, "%s", get_fix (term, item)->edit))
    grl_term_turn_to (term, &grl_page_diagnosis);
  return key == GRL_KEY_ENTER;
}

const GrlPage grl_page_fixes = {
  .title = N_ ("Fixes"),
  .hint = N_ ("↑↓ preview  Enter apply"),
  .key = 'f',
  .fill = fill_fixes,
  .choose = preview_fix,
  .take_key = take_fix_key,
};

/* A smaller fix may arrive above the one that is chosen, which must stay the one on show. */
void
grl_term_follow_advice (GrlTerm *self)
{
  int n_fixes = (int) grl_adviser_get_fixes (self->adviser)->len;

  self->is_stale = TRUE;
  if (self->page != &grl_page_fixes || n_fixes == 0)
    return;
  self->item = MIN (self->item, n_fixes - 1);
  for (int i = 0; i < n_fixes; i++)
    if (g_strcmp0 (get_fix (self, i)->edit, grl_session_get_preview (self->session)) == 0)
      self->item = i;
  preview_fix (self, self->item);
}
