/* The tab of a box: whether its window routes, and what the design can take from that. */
#include "design/write-back.h"
#include "model/words/title.h"
#include "term/design/term-design.h"

void
grl_term_drop_window (GrlTerm *self)
{
  GrlTermDesign *view = self->design;

  if (view->window == NULL)
    return;
  g_signal_handlers_disconnect_by_data (view->window, self);
  g_clear_object (&view->adviser);
  g_clear_object (&view->window);
}

static void
redraw (GrlTerm *term)
{
  term->is_stale = TRUE;
}

/* The place has no window from an edit until the next is cut, so no answer outlives its design. */
static void
follow_window (GrlTerm *term)
{
  GrlTermDesign *view = term->design;
  const GrlCutout *cutout = grl_design_place_get_window (view->tab);

  redraw (term);
  if (cutout == NULL)
    grl_term_drop_window (term);
  if (cutout == NULL || view->window != NULL)
    return;
  view->window = grl_session_new (cutout->problem, NULL);
  view->adviser = grl_adviser_new (view->window);
  g_signal_connect_swapped (view->window, "answered", G_CALLBACK (redraw), term);
  g_signal_connect_swapped (view->adviser, "changed", G_CALLBACK (redraw), term);
}

void
grl_term_show_window (GrlTerm *self)
{
  GrlDesignPlace *tab = self->design->tab;

  self->sight.wanted = grl_design_place_get_plan (tab).box;
  g_signal_connect_swapped (tab, "changed", G_CALLBACK (follow_window), self);
  grl_design_place_keep (tab, GRL_PLACE_KEEPS_WINDOW);
  follow_window (self);
  grl_term_turn_to (self, &grl_page_marker);
}

static void
say_fixes (GrlTerm *term)
{
  const GPtrArray *fixes = grl_adviser_get_fixes (term->design->adviser);

  grl_term_say (term, GRL_TERM_STRONG, "\n%s",
                fixes->len > 0                                     ? _ ("Fixes")
                : grl_adviser_is_searching (term->design->adviser) ? _ ("Looking for fixes…")
                                                                   : _ ("No fix was found."));
  for (guint i = 0; i < fixes->len; i++)
    grl_term_offer (term, GRL_TERM_PLAIN, "%2u. %s", i + 1, ((GrlFix *) fixes->pdata[i])->text);
}

void
grl_term_fill_window (GrlTerm *self)
{
  GrlTermDesign *view = self->design;
  const GError *error = grl_design_place_get_error (view->tab);
  const GrlAnswer *answer = view->window != NULL ? grl_session_get_answer (view->window) : NULL;

  if (answer == NULL)
    grl_term_say (self, error != NULL ? GRL_TERM_BAD : GRL_TERM_FAINT, "%s",
                  error != NULL ? error->message : _ ("Solving…"));
  else if (answer->conflict != NULL)
    {
      grl_term_say (self, GRL_TERM_BAD, "%s",
                    grl_conflict_title (answer->conflict, answer->problem));
      if (grl_conflict_strength (answer->conflict, answer->problem) != NULL)
        grl_term_say (self, GRL_TERM_STRONG, "%s",
                      grl_conflict_strength (answer->conflict, answer->problem));
      grl_term_say (self, GRL_TERM_PLAIN, "%s", answer->conflict->text);
      say_fixes (self);
    }
  else if (answer->routing == NULL)
    grl_term_say (self, GRL_TERM_PLAIN, "%s",
                  _ ("The search ended before it had found a routing or a conflict."));
  else
    {
      grl_term_say (self, GRL_TERM_STRONG, "%s", _ ("Routable with new wiring"));
      grl_term_say (self, GRL_TERM_PLAIN, "%s\n",
                    _ ("The map shows the design’s own wiring, and its markers."));
      if (!grl_design_place_get_window (view->tab)->optimistic)
        grl_term_offer (self, GRL_TERM_PLAIN, "%s", _ ("Give the design that wiring"));
    }
}

/* A fix was proved with a routing, so it takes that along. */
void
grl_term_apply_window (GrlTerm *self)
{
  GrlTermDesign *view = self->design;
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *edit = NULL;
  const GrlCutout *cutout;
  const GrlAnswer *answer;

  if (view->window == NULL || self->n_items == 0)
    {
      grl_term_warn (self, _ ("There is no fix to apply."));
      return;
    }
  cutout = grl_design_place_get_window (view->tab);
  answer = grl_session_get_answer (view->window);
  if (answer->routing == NULL)
    answer = ((GrlFix *) grl_adviser_get_fixes (view->adviser)->pdata[self->item])->answer;
  edit = grl_cutout_to_edit (cutout, answer->problem, cutout->optimistic ? NULL : answer->routing,
                             left_out);
  if (left_out->len > 0)
    grl_term_warn (self, left_out->pdata[0]);
  else if (*edit == '\0')
    grl_term_tell (self, GRL_TERM_PLAIN, "%s", _ ("That changes nothing in the design."));
  else
    grl_term_edit (self, "%s", edit);
}
