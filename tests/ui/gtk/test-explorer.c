#include "driver.h"

#include "support/edited.h"

#include <math.h>

#define CLASH                                                                                      \
  "add net a; add net b; add pin a1 at M1 row 4..5 col 4 on a; add pin b1 at M1 row 4..5 col 5 "   \
  "on b;"                                                                                          \
  "add pin a2 at M1 row 2..8 col 0 on a; add pin b2 at M1 row 2..8 col 10 on b;"                   \
  "add obstacle M2 row 14 col 3..8"

static GrlWindow *
open_clash (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (12, CLASH);
  GrlWindow *window = driver_open (problem, NULL);

  driver_await (window, GRL_VERDICT_UNROUTABLE);
  return window;
}

static GrlPicture *
picture_of (GrlWindow *window)
{
  return grl_canvas_get_picture (grl_workspace_get_canvas (grl_window_get_workspace (window)));
}

static gboolean
has_figure (const GrlScene *scene, GrlFigureKind kind, GrlInk ink, const char *text)
{
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure;
       scene != NULL && (figure = grl_scene_next (scene, &cursor)) != NULL;)
    if (figure->kind == kind && figure->ink == ink
        && (text == NULL || g_str_has_prefix (figure->text, text)))
      return TRUE;
  return FALSE;
}

static void
assert_shows_conflict (GrlWindow *window)
{
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_find_label (window, "Pin-shape conflict");
  g_assert_true (has_figure (grl_picture_get_overlay (picture_of (window), GRL_OVERLAY_FOCUS),
                             GRL_FIGURE_NOTE, GRL_INK_CONFLICT, "Via spacing"));
  g_assert_false (has_figure (grl_picture_get_scene (picture_of (window)), GRL_FIGURE_RECT,
                              GRL_INK_WIRE, NULL));
}

static void
assert_shows_routing (GrlWindow *window)
{
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_find_label (window, "Routable");
  g_assert_null (grl_picture_get_overlay (picture_of (window), GRL_OVERLAY_FOCUS));
  g_assert_true (has_figure (grl_picture_get_scene (picture_of (window)), GRL_FIGURE_RECT,
                             GRL_INK_WIRE, NULL));
}

static void
test_relax_and_undo (void)
{
  GrlWindow *window = driver_open_example ("pin-shape");

  assert_shows_conflict (window);
  driver_click (gtk_widget_get_first_child (driver_find_named (window, "vr")));
  driver_send ("key ctrl+a 1 Return");
  assert_shows_routing (window);
  driver_send ("key ctrl+z");
  assert_shows_conflict (window);
  g_assert_nonnull (strstr (gtk_window_get_title (GTK_WINDOW (window)), "Unroutable"));
  driver_send ("key ctrl+shift+z");
  assert_shows_routing (window);
  driver_close (window);
}

static void
test_switches (void)
{
  GrlWindow *window = open_clash ();
  GtkWidget *rule = gtk_widget_get_parent (driver_find_named (window, "vr"));
  GrlWorkspace *workspace = grl_window_get_workspace (window);

  driver_click (gtk_widget_get_first_child (rule));
  assert_shows_routing (window);
  g_assert_cmpint (grl_workspace_get_hovered (workspace).kind, ==, GRL_OBJECT_RULE);
  driver_send ("click 1");
  assert_shows_conflict (window);

  driver_send ("key ctrl+f b 1 Return x");
  assert_shows_routing (window);
  g_assert_true (grl_problem_pin (grl_workspace_get_problem (workspace), 1)->off);
  driver_close (window);
}

static void
test_a_step_changes_what_a_rule_forbids (void)
{
  GrlWindow *window = open_clash ();
  GrlSession *session = grl_workspace_get_session (grl_window_get_workspace (window));

  driver_click (gtk_widget_get_first_child (driver_find_named (window, "vr")));
  driver_send ("key Down Down");
  assert_shows_conflict (window);
  driver_send ("key Down");
  assert_shows_routing (window);
  g_assert_cmpstr (grl_session_get_step_edit (session, 2), ==, "rule vr=1.5");
  driver_close (window);
}

/* The session gets a main context of its own, so its search takes until the test runs that. */
static void
test_long_search_shows_progress_and_stops (void)
{
  g_autoptr (GMainContext) context = g_main_context_new ();
  g_autoptr (GrlProblem) problem = test_clip_edited (12, CLASH);
  g_autoptr (GrlSession) session = NULL;
  GrlWindow *window;

  g_main_context_push_thread_default (context);
  session = grl_session_new (problem, NULL);
  g_main_context_pop_thread_default (context);
  window = driver_open_session (session);
  driver_find_label (window, "Solving…");
  g_signal_emit_by_name (session, "progress", "Looking hard", 0.5);
  driver_find_label (window, "Looking hard");
  driver_click (driver_find_named (window, "stop"));
  driver_await (window, GRL_VERDICT_UNKNOWN);
  driver_click (driver_find_named (window, "resume"));
  driver_find_label (window, "Solving…");
  while (grl_session_get_answer (session) == NULL)
    g_main_context_iteration (context, TRUE);
  assert_shows_conflict (window);
  driver_close (window);
}

static void
test_verdict_follows_a_drag (void)
{
  GrlWindow *window = open_clash ();
  GrlSession *session = grl_workspace_get_session (grl_window_get_workspace (window));

  driver_point_at_site (window, (GrlSite){ 1, 5, 5 });
  driver_send ("mousedown 1");
  driver_point_at_site (window, (GrlSite){ 1, 6, 5 });
  assert_shows_conflict (window);
  driver_point_at_site (window, (GrlSite){ 1, 8, 5 });
  assert_shows_routing (window);
  g_assert_cmpint (grl_session_get_n_steps (session), ==, 1);
  driver_send ("mouseup 1");
  g_assert_cmpint (grl_session_get_n_steps (session), ==, 2);
  g_assert_cmpstr (grl_session_get_step_edit (session, 1), ==,
                   "resize pin b1 to M1 row 4..8 col 5");

  /* Escape takes back a drag that is under way. */
  driver_send ("mousedown 1");
  driver_point_at_site (window, (GrlSite){ 1, 5, 5 });
  assert_shows_conflict (window);
  driver_send ("key Escape mouseup 1");
  assert_shows_routing (window);
  g_assert_cmpint (grl_session_get_n_steps (session), ==, 2);
  driver_close (window);
}

static void
test_picking_in_each_view (void)
{
  static const char *const keys[] = { "1", "2", "3" };
  GrlWindow *window = open_clash ();
  GrlWorkspace *workspace = grl_window_get_workspace (window);

  for (GrlView view = 0; view < G_N_ELEMENTS (keys); view++)
    {
      driver_send ("key %s f Escape", keys[view]);
      g_assert_cmpint (grl_picture_get_camera (picture_of (window))->view, ==, view);
      driver_point_at_site (window, (GrlSite){ 2, 14, 6 });
      driver_find_label (window, "M2, row 14, column 6 · Obstacle*");
      driver_send ("click 1");
      g_assert_cmpuint (grl_workspace_get_selection (workspace)->len, ==, 1);
      g_assert_cmpint (grl_objects_at (grl_workspace_get_selection (workspace), 0).kind, ==,
                       GRL_OBJECT_FIXED);
    }
  driver_close (window);
}

static void
test_moving_about (void)
{
  GrlWindow *window = open_clash ();
  GrlCanvas *canvas = grl_workspace_get_canvas (grl_window_get_workspace (window));
  const GrlCamera *camera = grl_picture_get_camera (picture_of (window));
  double fitted = camera->scale, azimuth = camera->azimuth;

  driver_point_at_site (window, (GrlSite){ 2, 14, 6 });
  driver_send ("click 4 click 4 click 4");
  g_assert_cmpfloat (camera->scale, >, fitted);
  g_assert_cmpfloat_with_epsilon (grl_canvas_get_spot (canvas).x, 6, 0.2);
  driver_send ("mousedown 2 mousemove_relative 40 30");
  driver_send ("mouseup 2");
  g_assert_cmpfloat_with_epsilon (grl_canvas_get_spot (canvas).x, 6, 0.2);
  driver_send ("key f");
  g_assert_cmpfloat (camera->scale, ==, fitted);
  driver_send ("mousedown 3 mousemove_relative 60 60");
  driver_send ("mouseup 3");
  g_assert_cmpfloat (camera->scale, >, 2 * fitted);

  driver_send ("key 3");
  driver_point_at_site (window, (GrlSite){ 3, 10, 6 });
  driver_send ("mousedown 1 mousemove_relative 80 0");
  driver_send ("mouseup 1");
  g_assert_cmpfloat (fabs (camera->azimuth - azimuth), >, 0.2);
  driver_close (window);
}

static void
test_history_and_comparison (void)
{
  GrlWindow *window = open_clash ();

  driver_send ("key colon");
  driver_enter ("rule vr=1");
  assert_shows_routing (window);
  driver_send ("key b ctrl+h");
  driver_find_label (window, "After “rule vr=1”");
  driver_click (driver_find_label (window, "Start"));
  driver_find_label (window, "No edit to compare");
  driver_send ("key b");
  assert_shows_conflict (window);
  driver_close (window);
}

static void
test_refused_edit_is_plain_text (void)
{
  GrlWindow *window = open_clash ();

  driver_send ("key colon");
  driver_enter ("delete net <b>&");
  driver_find_label (window, "*<b>&*");
  g_assert_false (
      grl_session_is_modified (grl_workspace_get_session (grl_window_get_workspace (window))));
  driver_close (window);
}

static void
test_help (void)
{
  GrlWindow *window = open_clash ();

  driver_send ("key ctrl+question");
  g_assert_true (GTK_IS_SHORTCUTS_WINDOW (driver_await_dialog ("Shortcuts")));
  driver_send ("key Escape");
  driver_return_to (window);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/explorer/relax-and-undo", test_relax_and_undo);
  g_test_add_func ("/explorer/switches", test_switches);
  g_test_add_func ("/explorer/rule-steps", test_a_step_changes_what_a_rule_forbids);
  g_test_add_func ("/explorer/long-search", test_long_search_shows_progress_and_stops);
  g_test_add_func ("/explorer/verdict-follows-a-drag", test_verdict_follows_a_drag);
  g_test_add_func ("/explorer/picking-in-each-view", test_picking_in_each_view);
  g_test_add_func ("/explorer/moving-about", test_moving_about);
  g_test_add_func ("/explorer/history-and-comparison", test_history_and_comparison);
  g_test_add_func ("/explorer/refused-edit-is-plain-text", test_refused_edit_is_plain_text);
  g_test_add_func ("/explorer/help", test_help);
  return driver_run ();
}
