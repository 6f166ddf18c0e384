/* The pages that say why the clip does not route, and what would mend it. */
#include "term/view.h"

static gboolean
has_advice (GrlView *view)
{
  if (grl_adviser_get_explanation (view->adviser) == NULL)
    grl_view_say (view, GRL_TERM_FAINT, "%s", _("There is no conflict."));
  return grl_adviser_get_explanation (view->adviser) != NULL;
}

const GrlStep *
grl_view_get_step (GrlView *self)
{
  const GrlExplanation *explanation = grl_adviser_get_explanation (self->adviser);

  if (self->page != &grl_page_steps || explanation == NULL
      || grl_explanation_n_steps (explanation) == 0)
    return NULL;
  return grl_explanation_step (explanation,
                               MIN (self->item, grl_explanation_n_steps (explanation) - 1));
}

static void
fill_steps (GrlView *view)
{
  const GrlExplanation *explanation = grl_adviser_get_explanation (view->adviser);

  for (int i = 0; has_advice (view) && i < grl_explanation_n_steps (explanation); i++)
    grl_view_offer (view, GRL_TERM_PLAIN, "%2d. %s", i + 1,
                    grl_explanation_step (explanation, i)->text);
}

static void
choose_step (GrlView *view, int item)
{
  const GrlStep *step = grl_view_get_step (view);
  GrlBox extent = GRL_BOX_EMPTY;

  for (guint i = 0; i < step->excluded->len; i++)
    extent = grl_box_union (
        extent, grl_run_extent (grl_run_between (grl_step_exclusion (step, i)->part.site,
                                                 grl_step_exclusion (step, i)->by.part.site)));
  grl_view_look_at_conflict (view);
  grl_view_look_at (view, extent);
}

const GrlPage grl_page_steps = {
  .title = N_("Why"), .hint = N_("↑↓ step  f fixes  Esc back"), .key = 'w', .fill = fill_steps,
                                   .choose = choose_step,
  };

static const GrlFix *
get_fix (GrlView *view, int item)
{
  return grl_adviser_get_fixes (view->adviser)->pdata[item];
}

static void
fill_fixes (GrlView *view)
{
  int n_fixes = (int) grl_adviser_get_fixes (view->adviser)->len;

  if (!has_advice (view))
    return;
  for (int i = 0; i < n_fixes; i++)
    grl_view_offer (view, GRL_TERM_PLAIN, "%2d. %s", i + 1, get_fix (view, i)->text);
  if (grl_adviser_is_searching (view->adviser))
    grl_view_say (view, GRL_TERM_FAINT, "%s", _("Looking for fixes…"));
  else if (n_fixes == 0)
    grl_view_say (view, GRL_TERM_FAINT, "%s", _("No fix was found in the time allowed."));
}

static void
preview_fix (GrlView *view, int item)
{
  grl_session_preview (view->session, get_fix (view, item)->edit, NULL);
}

static gboolean
take_fix_key (GrlView *view, int item, gunichar key)
{
  if (key == GRL_KEY_ENTER && grl_view_edit (view, "%s", get_fix (view, item)->edit))
    grl_view_turn_to (view, &grl_page_diagnosis);
  return key == GRL_KEY_ENTER;
}

const GrlPage grl_page_fixes = {
  .title = N_("Fixes"), .hint = N_("↑↓ preview  Enter apply"), .key = 'f', .fill = fill_fixes,
                                     .choose = preview_fix, .take_key = take_fix_key,
  };

/* A smaller fix may arrive above the one that is chosen, which must stay the one on show. */
void
grl_view_follow_advice (GrlView *self)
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
