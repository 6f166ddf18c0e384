#include "gtk/clip/workspace-private.h"

#include "scene/draw/draw.h"
#include "scene/lesson/draw-lesson.h"
#include "session/session-private.h"

/* How long an edit may wait for its answer before it is shown without one. */
#define GRACE_MS 50

enum
{
  PROP_GRAPH = 1
};

G_DEFINE_FINAL_TYPE (GrlWorkspace, grl_workspace, G_TYPE_OBJECT)

GrlSession *
grl_workspace_get_session (GrlWorkspace *self)
{
  return self->session;
}

GrlCanvas *
grl_workspace_get_canvas (GrlWorkspace *self)
{
  return self->canvas;
}

const GrlProblem *
grl_workspace_get_problem (GrlWorkspace *self)
{
  return self->problem;
}

const GrlAnswer *
grl_workspace_get_answer (GrlWorkspace *self)
{
  return self->answer;
}

const GrlScene *
grl_workspace_get_scene (GrlWorkspace *self)
{
  return self->scene;
}

GrlHidden
grl_workspace_get_hidden (GrlWorkspace *self)
{
  return self->hidden;
}

void
grl_workspace_qualify (GrlWorkspace *self, const char *title)
{
  if (title == self->qualified_title)
    return;
  self->qualified_title = title;
  g_signal_emit_by_name (self, "qualified");
}

const char *
grl_workspace_get_qualified_title (GrlWorkspace *self)
{
  return self->qualified_title;
}

const GrlConflict *
grl_workspace_get_conflict (GrlWorkspace *self)
{
  return self->answer != NULL && !(self->hidden & GRL_HIDES_CLASS) ? self->answer->conflict : NULL;
}

const GrlAnswer *
grl_workspace_get_settled_answer (GrlWorkspace *self)
{
  return self->settled_answer;
}

static const GrlScene *
overlay_in_focus (GrlWorkspace *self)
{
  return self->focus != NULL && self->problem == self->settled_problem ? self->focus
                                                                       : self->conflict_overlay;
}

static void
draw (GrlWorkspace *self)
{
  const GrlConflict *conflict = grl_workspace_get_conflict (self);

  g_clear_pointer (&self->scene, grl_scene_unref);
  g_clear_pointer (&self->conflict_overlay, grl_scene_unref);
  self->scene =
      grl_draw_problem (self->problem, self->answer != NULL ? self->answer->routing : NULL);
  if (grl_document_get_lesson (grl_session_get_document (self->session)) != NULL)
    grl_draw_pin_names (self->scene, self->problem);
  if (self->graph)
    grl_draw_graph (self->scene, self->problem);
  if (conflict != NULL)
    self->conflict_overlay = grl_draw_conflict (self->scene, self->problem, conflict);
  grl_canvas_set_scene (self->canvas, self->scene);
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_FOCUS, overlay_in_focus (self));
}

static void
set_answer (GrlAnswer **place, const GrlAnswer *answer)
{
  g_autoptr (GrlAnswer) old = *place;

  *place = answer != NULL ? grl_answer_ref (answer) : NULL;
}

/* Whether the history's current state, or its answer, was another. */
static gboolean
settle (GrlWorkspace *self)
{
  int position = grl_session_get_position (self->session);
  const GrlProblem *problem = grl_session_get_step_problem (self->session, position);
  const GrlAnswer *answer = grl_session_get_step_answer (self->session, position);
  GrlHidden hidden = grl_document_get_hidden (grl_session_get_document (self->session));
  g_autoptr (GrlProblem) old = NULL;

  if (answer != NULL)
    problem = answer->problem;
  if (problem == self->settled_problem && answer == self->settled_answer && hidden == self->hidden)
    return FALSE;
  self->hidden = hidden;
  old = self->settled_problem;
  self->settled_problem = grl_problem_ref (problem);
  set_answer (&self->settled_answer, answer);
  g_clear_pointer (&self->focus, grl_scene_unref);
  return TRUE;
}

void
grl_workspace_catch_up (GrlWorkspace *self)
{
  const GrlAnswer *answer = grl_session_get_answer (self->session);
  const GrlProblem *problem =
      answer != NULL ? answer->problem : grl_session_get_problem (self->session);
  gboolean settled = settle (self);
  g_autoptr (GrlProblem) before = NULL;

  g_clear_handle_id (&self->grace_source, g_source_remove);
  self->previewing &= grl_session_get_preview (self->session) != NULL;
  if (problem == self->problem && answer == self->answer && !settled)
    return;
  before = self->problem;
  self->problem = grl_problem_ref (problem);
  set_answer (&self->answer, answer);
  draw (self);
  grl_workspace_follow_selection (self, before);
  if (self->must_reveal && answer != NULL)
    {
      self->must_reveal = FALSE;
      grl_workspace_reveal_focus (self);
    }
  g_signal_emit_by_name (self, "changed");
  if (settled)
    g_signal_emit_by_name (self, "settled");
}

static void
end_grace (gpointer data)
{
  GrlWorkspace *self = data;

  self->grace_source = 0;
  grl_workspace_catch_up (self);
}

static void
on_session_changed (GrlWorkspace *self)
{
  if (grl_session_get_answer (self->session) != NULL)
    grl_workspace_catch_up (self);
  else if (self->grace_source == 0)
    self->grace_source = g_timeout_add_once (GRACE_MS, end_grace, self);
}

void
grl_workspace_open_document (GrlWorkspace *self, GrlDocument *document)
{
  GrlPicture *picture = grl_canvas_get_picture (self->canvas);

  grl_workspace_select (self, GRL_NOTHING, FALSE);
  grl_workspace_hover (self, GRL_NOTHING);
  grl_picture_get_camera (picture)->hidden = 0;
  grl_document_replace (grl_session_get_document (self->session), document);
  grl_workspace_catch_up (self);
  grl_picture_fit (picture);
  self->must_reveal = TRUE;
  g_signal_emit_by_name (self, "opened");
}

void
grl_workspace_open (GrlWorkspace *self, const GrlProblem *problem, const char *path)
{
  g_autoptr (GrlDocument) document = grl_document_new (&grl_clip_kind, problem, NULL, path);

  grl_workspace_open_document (self, document);
}

void
grl_workspace_notify (GrlWorkspace *self, const char *text)
{
  g_signal_emit_by_name (self, "notice", text);
}

gboolean
grl_workspace_edit (GrlWorkspace *self, const char *edit)
{
  g_autoptr (GError) error = NULL;

  if (g_strcmp0 (edit, grl_session_get_preview (self->session)) == 0)
    grl_session_commit_preview (self->session);
  else if (!grl_session_edit (self->session, edit, &error))
    {
      grl_workspace_notify (self, error->message);

      /* The control that asked for the edit goes back to what the problem says. */
      g_signal_emit_by_name (self, "changed");
      return FALSE;
    }
  return TRUE;
}

void
grl_workspace_preview (GrlWorkspace *self, const char *edit)
{
  if (edit == NULL && !self->previewing)
    return;
  self->previewing = edit != NULL;
  if (edit == NULL || !grl_session_preview (self->session, edit, NULL))
    grl_session_cancel_preview (self->session);
}

gboolean
grl_workspace_is_previewing (GrlWorkspace *self)
{
  return self->previewing;
}

void
grl_workspace_set_focus (GrlWorkspace *self, const GrlScene *overlay)
{
  g_autoptr (GrlScene) old = self->focus;

  self->focus = overlay != NULL ? grl_scene_ref (overlay) : NULL;
  grl_canvas_set_overlay (self->canvas, GRL_OVERLAY_FOCUS, overlay_in_focus (self));
}

static GrlRect
part_in_focus (GrlWorkspace *self)
{
  return overlay_in_focus (self) != NULL ? grl_scene_focus (overlay_in_focus (self))
                                         : GRL_RECT_EMPTY;
}

void
grl_workspace_reveal_focus (GrlWorkspace *self)
{
  grl_canvas_reveal (self->canvas, part_in_focus (self));
}

void
grl_workspace_frame_focus (GrlWorkspace *self)
{
  grl_picture_frame (grl_canvas_get_picture (self->canvas), part_in_focus (self));
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

GrlWorkspace *
grl_workspace_new (GrlSession *session)
{
  GrlWorkspace *self = g_object_new (GRL_TYPE_WORKSPACE, NULL);

  self->session = g_object_ref (session);
  self->must_reveal = TRUE;
  g_signal_connect_object (session, "changed", G_CALLBACK (on_session_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "answered", G_CALLBACK (grl_workspace_catch_up), self,
                           G_CONNECT_SWAPPED);
  grl_workspace_catch_up (self);
  return self;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, GRL_WORKSPACE (object)->graph);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  GrlWorkspace *self = GRL_WORKSPACE (object);

  self->graph = g_value_get_boolean (value);
  if (self->problem != NULL)
    draw (self);
}

static void
dispose (GObject *object)
{
  g_clear_handle_id (&GRL_WORKSPACE (object)->grace_source, g_source_remove);
  G_OBJECT_CLASS (grl_workspace_parent_class)->dispose (object);
}

static void
finalize (GObject *object)
{
  GrlWorkspace *self = GRL_WORKSPACE (object);

  g_object_unref (self->canvas);
  g_object_unref (self->session);
  grl_problem_unref (self->problem);
  grl_problem_unref (self->settled_problem);
  set_answer (&self->answer, NULL);
  set_answer (&self->settled_answer, NULL);
  grl_scene_unref (self->scene);
  g_clear_pointer (&self->conflict_overlay, grl_scene_unref);
  g_clear_pointer (&self->focus, grl_scene_unref);
  g_array_unref (self->selection);
  G_OBJECT_CLASS (grl_workspace_parent_class)->finalize (object);
}

static void
grl_workspace_class_init (GrlWorkspaceClass *class)
{
  static const char *const notices[] = { "changed", "settled",  "opened",   "stepped",
                                         "hovered", "selected", "qualified" };
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->dispose = dispose;
  object_class->finalize = finalize;
  g_object_class_install_property (
      object_class, PROP_GRAPH,
      g_param_spec_boolean ("graph", NULL, NULL, FALSE,
                            G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  for (guint i = 0; i < G_N_ELEMENTS (notices); i++)
    g_signal_new (notices[i], GRL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                  G_TYPE_NONE, 0);
  g_signal_new ("reporting", GRL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("notice", GRL_TYPE_WORKSPACE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                1, G_TYPE_STRING);
}

static void
grl_workspace_init (GrlWorkspace *self)
{
  self->canvas = GRL_CANVAS (g_object_ref_sink (grl_canvas_new ()));
  self->selection = grl_objects_new ();
  g_signal_connect_object (self->canvas, "pointed", G_CALLBACK (grl_workspace_follow_pointer), self,
                           G_CONNECT_SWAPPED);
}
