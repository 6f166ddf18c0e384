/* The view follows a design's session. */
#include "term/design/term-design.h"

static char *
describe_state (GrlTerm *term, GrlTermTone *tone)
{
  GrlDesignSession *session = term->design->session;
  const GArray *markers =
      term->design->lists_report ? term->design->markers : grl_design_session_get_markers (session);
  int n_waived = term->design->n_waived;
  GString *text;

  *tone = GRL_TERM_PLAIN;
  if (grl_design_session_is_busy (session))
    return g_strdup (term->progress != NULL                      ? term->progress
                     : grl_design_session_is_repairing (session) ? _ ("Repairing…")
                                                                 : _ ("Checking…"));
  if (markers == NULL)
    return g_strdup (_ ("Not checked"));
  *tone = (int) markers->len > n_waived ? GRL_TERM_BAD : GRL_TERM_GOOD;
  text = g_string_new (NULL);
  g_string_printf (
      text,
      term->design->lists_report
          ? g_dngettext (GETTEXT_PACKAGE, "%u reported marker", "%u reported markers", markers->len)
          : g_dngettext (GETTEXT_PACKAGE, "%u marker", "%u markers", markers->len),
      markers->len);
  if (n_waived > 0)
    g_string_append_printf (g_string_append (text, " · "), _ ("%d waived"), n_waived);
  return g_string_free (text, FALSE);
}

static char *
describe_marker (GrlTerm *term)
{
  const GrlMarker *marker = grl_term_marker (term);
  const GrlTech *tech = grl_term_design (term)->tech;
  g_autofree char *text = marker != NULL ? grl_marker_describe (marker, tech) : NULL;

  if (term->design->tab != NULL)
    return g_strdup (marker != NULL ? text : grl_design_place_get_title (term->design->tab));
  if (marker == NULL)
    return g_strdup ("");
  return g_strdup_printf ("%d/%u · %s, %s · %s", term->design->current + 1,
                          term->design->markers->len, grl_tech_length (tech, marker->box.x0).text,
                          grl_tech_length (tech, marker->box.y0).text, text);
}

static void
tell_outcome (GrlTerm *term)
{
  GrlTermDesign *view = term->design;
  guint n_went = grl_design_session_get_went (view->session)->len;
  guint n_came = grl_design_session_get_came (view->session)->len;
  g_autofree char *deed = g_steal_pointer (&view->deed);
  g_autofree char *counts = g_strdup_printf (_ ("Markers: %u went, %u came."), n_went, n_came);

  if (deed != NULL || n_went + n_came > 0)
    grl_term_tell (term, n_came > 0 ? GRL_TERM_BAD : GRL_TERM_GOOD, "%s%s%s", deed ? deed : "",
                   deed ? " " : "", counts);
}

static void
on_checked (GrlTerm *term)
{
  grl_term_list_markers (term);
  tell_outcome (term);
  if (term->design->tab == NULL && grl_term_marker (term) == NULL
      && term->page != &grl_page_design_history)
    grl_term_turn_to (term, &grl_page_markers);
}

static void
on_changed (GrlTerm *term)
{
  g_clear_pointer (&term->progress, g_free);
  grl_term_count_waived (term);
  term->is_stale = TRUE;
}

/* A plot is of one state of the design. */
static void
on_edited (GrlTerm *term)
{
  if (term->design->plotted == grl_term_design (term))
    return;
  term->design->plotted = NULL;
  grl_term_drop_curve (term);
  if (term->page == &grl_page_curve)
    grl_term_turn_to (term, term->design->tab != NULL ? &grl_page_marker : &grl_page_markers);
}

static void
on_repaired (GrlTerm *term, const char *summary)
{
  grl_term_tell (term, GRL_TERM_PLAIN, "%s", summary);
  if (grl_design_session_get_markers (term->design->session) != NULL)
    return;
  g_free (term->design->deed);
  term->design->deed = g_strdup (summary);
}

static void
leave (GrlTerm *term)
{
  GrlTermDesign *view = term->design;

  grl_term_leave_tab (term);
  grl_term_drop_curve (term);
  grl_runner_abandon (view->plotting);
  term->design = NULL;
  g_signal_handlers_disconnect_by_data (view->session, term);
  g_clear_object (&view->place);
  g_object_unref (view->session);
  g_clear_pointer (&view->markers, g_array_unref);
  g_clear_pointer (&view->groups, g_array_unref);
  g_array_unref (view->order);
  g_free (view->deed);
  g_free (view);
}

static gboolean
save (GrlTerm *term, const char *path, GPtrArray *left_out, GError **error)
{
  return grl_design_session_save (term->design->session, path, left_out, error);
}

static const GrlFace face = {
  .pages = (const GrlPage *const[]){ &grl_page_markers, &grl_page_marker, &grl_page_marker_fixes,
                                     &grl_page_design_history, NULL },
  .bindings = grl_design_bindings,
  .legend = N_ ("  █ wire   ▓ pin   ▒ power   ░ obstruction   ╳ blockage   ◆ via   × marker\n"
                "  ┏ ┛ the chosen marker   red, green: what a fix takes away and adds"),
  .describe_state = describe_state,
  .describe_cursor = describe_marker,
  .draw_map = grl_term_draw_design,
  .save = save,
  .leave = leave,
  .draw_tabs = grl_term_draw_tabs,
};

void
grl_term_show_design (GrlTerm *self, GrlDesignSession *session)
{
  GrlDocument *document = grl_design_session_get_document (session);

  grl_term_set_face (self, &face, document);
  self->design = g_new0 (GrlTermDesign, 1);
  self->design->session = g_object_ref (session);
  self->design->order = grl_ints_new ();
  self->design->plotting = grl_runner_new (self);
  self->sight.wanted = grl_design_bounds (grl_term_design (self));
  g_signal_connect_swapped (session, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (session, "changed", G_CALLBACK (on_edited), self);
  g_signal_connect_swapped (session, "places-changed", G_CALLBACK (grl_term_follow_places), self);
  g_signal_connect_swapped (session, "checked", G_CALLBACK (on_checked), self);
  g_signal_connect_swapped (session, "progress", G_CALLBACK (grl_term_note_progress), self);
  g_signal_connect_swapped (session, "repaired", G_CALLBACK (on_repaired), self);
  g_signal_connect_swapped (session, "failed", G_CALLBACK (grl_term_warn), self);
  grl_term_list_markers (self);
  if (grl_document_get_warning (document) != NULL)
    grl_term_tell (self, GRL_TERM_BAD, "%s", grl_document_get_warning (document));
}
