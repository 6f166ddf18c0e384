/* The view follows the session of a clip, or of a design's window. */
#include "model/tech/real.h"
#include "session/session-private.h"
#include "term/term-private.h"

void
grl_term_put_cursor (GrlTerm *self, int row, int col)
{
  GrlBox all = grl_grid_extent (grl_term_problem (self)->grid);

  self->cursor.row = CLAMP (row, all.y0, all.y1);
  self->cursor.col = CLAMP (col, all.x0, all.x1);
}

void
grl_term_look_at (GrlTerm *self, GrlBox extent)
{
  if (grl_box_is_empty (extent))
    return;
  grl_term_put_cursor (self, (extent.y0 + extent.y1) / 2, (extent.x0 + extent.x1) / 2);
  if (!grl_box_covers (self->window, extent))
    self->window = GRL_BOX_EMPTY;
}

void
grl_term_look_at_conflict (GrlTerm *self)
{
  const GrlAnswer *answer = grl_session_get_answer (self->session);

  if (grl_term_get_conflict (self) != NULL)
    grl_term_look_at (self, grl_conflict_extent (answer->conflict, answer->problem));
}

static void
on_changed (GrlTerm *self)
{
  const GrlGrid *grid = grl_term_problem (self)->grid;

  grl_term_put_cursor (self, self->cursor.row, self->cursor.col);
  self->cursor.layer = MIN (self->cursor.layer, grid->n_layers);
  self->layout = MIN (self->layout, grid->n_layers);
  if (grid->tech != NULL && !grl_box_touches (self->sight.wanted, grl_grid_area (grid)))
    self->sight.wanted = self->sight.seen = grl_grid_area (grid);
  g_clear_pointer (&self->progress, g_free);
  self->is_stale = TRUE;
}

static void
on_answered (GrlTerm *self)
{
  if (self->follows_conflict)
    grl_term_look_at_conflict (self);
  on_changed (self);
}

static gboolean
save (GrlTerm *self, const char *path, GPtrArray *left_out, GError **error)
{
  return grl_session_save (self->session, path, error);
}

static void
leave (GrlTerm *self)
{
  g_signal_handlers_disconnect_by_data (self->session, self);
  g_clear_object (&self->adviser);
  g_clear_object (&self->session);
}

static const GrlFace face = {
  .pages = (const GrlPage *const[]){ &grl_page_diagnosis, &grl_page_steps, &grl_page_fixes,
                                     &grl_page_rules, &grl_page_nets, &grl_page_history, NULL },
  .bindings = grl_clip_bindings,
  .legend = N_ ("  █ pin   ─ │ wire   ━ ┃ port   ═ ║ obstacle   ● ◆ via   ~ power rail\n"
                "  ▒ other pin   × ruled out   ○ still possible   ◎ cut"),
  .describe_state = grl_term_describe_answer,
  .describe_cursor = grl_term_describe_cursor,
  .draw_map = grl_term_draw_map,
  .save = save,
  .leave = leave,
};

void
grl_term_show_clip (GrlTerm *self, GrlSession *session)
{
  grl_term_set_face (self, &face, grl_session_get_document (session));
  self->session = g_object_ref (session);
  self->adviser = grl_adviser_new (session);
  self->cursor = (GrlSite){ .layer = 2, .row = 1 };
  self->window = GRL_BOX_EMPTY;
  self->follows_conflict = TRUE;
  g_signal_connect_swapped (self->adviser, "changed", G_CALLBACK (grl_term_follow_advice), self);
  g_signal_connect_swapped (session, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (session, "decided", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (session, "answered", G_CALLBACK (on_answered), self);
  g_signal_connect_swapped (session, "progress", G_CALLBACK (grl_term_note_progress), self);
  on_answered (self);
}
