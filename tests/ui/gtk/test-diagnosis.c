#include "driver.h"

#include "support/edited.h"

#define CLASH                                                                                      \
  "add net a; add net b; add pin a1 at M1 row 4..6 col 4 on a; add pin b1 at M1 row 4..6 col 5 "   \
  "on b; add pin a2 at M1 row 2..8 col 0 on a; add pin b2 at M1 row 2..8 col 10 on b"

static GrlWindow *
open_clip (const char *edit, GrlVerdict verdict)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (12, edit);
  GrlWindow *window = driver_open (problem, NULL);

  driver_await (window, verdict);
  return window;
}

static GrlSession *
session_of (GrlWindow *window)
{
  return grl_workspace_get_session (grl_window_get_workspace (window));
}

static int
count_in_focus (GrlWindow *window, GrlFigureKind kind, const char *text)
{
  GrlCanvas *canvas = grl_workspace_get_canvas (grl_window_get_workspace (window));
  const GrlScene *focus =
      grl_picture_get_overlay (grl_canvas_get_picture (canvas), GRL_OVERLAY_FOCUS);
  GrlSceneCursor cursor = { 0 };
  int count = 0;

  for (const GrlFigure *figure;
       focus != NULL && (figure = grl_scene_next (focus, &cursor)) != NULL;)
    count += figure->kind == kind && !figure->alone
             && (text == NULL || g_pattern_match_simple (text, figure->text));
  return count;
}

/* Rows move while fixes arrive. */
static void
await_fixes (GrlWindow *window)
{
  GtkWidget *heading = driver_find_label (window, "Fixes");

  driver_find_label (window, "Smallest first*");
  wait_until (!gtk_spinner_get_spinning (GTK_SPINNER (gtk_widget_get_next_sibling (heading))));
}

static void
test_steps_are_drawn (void)
{
  GrlWindow *window = open_clip (CLASH, GRL_VERDICT_UNROUTABLE);

  driver_find_label (window, "Pin pattern 3-3.*");
  driver_send ("key period period");
  driver_find_label (window, "Step 2 of 3");
  driver_find_label (window, "Case A: suppose*");
  g_assert_cmpint (count_in_focus (window, GRL_FIGURE_CROSS, NULL), ==, 3);
  g_assert_cmpint (count_in_focus (window, GRL_FIGURE_DISC, NULL), ==, 1);
  g_assert_cmpint (count_in_focus (window, GRL_FIGURE_NOTE, "*is √5, needs over 2.24"), ==, 1);
  driver_send ("key comma");
  driver_find_label (window, "Step 1 of 3");
  g_assert_cmpint (count_in_focus (window, GRL_FIGURE_RING, NULL), ==, 3);
  driver_close (window);
}

static void
test_fix_is_previewed_applied_and_undone (void)
{
  GrlWindow *window = open_clip (CLASH, GRL_VERDICT_UNROUTABLE);

  await_fixes (window);
  driver_point_at (driver_find_label (window, "Lengthen pin a1*"));
  driver_await (window, GRL_VERDICT_ROUTABLE);
  g_assert_cmpint (grl_session_get_n_steps (session_of (window)), ==, 1);
  driver_point_at (driver_find_label (window, "Fixes"));
  driver_await (window, GRL_VERDICT_UNROUTABLE);

  driver_click (driver_find_label (window, "Lengthen pin b1*"));
  wait_until (grl_session_get_n_steps (session_of (window)) == 2);
  g_assert_cmpstr (grl_session_get_step_edit (session_of (window), 1), ==,
                   "resize pin b1 to M1 row 3..6 col 5");
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_point_at_site (window, (GrlSite){ 2, 14, 2 });
  driver_send ("key ctrl+z");
  driver_await (window, GRL_VERDICT_UNROUTABLE);

  await_fixes (window);
  driver_send ("key ctrl+Return");
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_close (window);
}

static void
test_conflicts_drive_the_view (void)
{
  GrlWindow *window =
      open_clip (CLASH "; add net c; add net d; add pin c1 at M1 row 14..15 col 4 on c;"
                       "add pin d1 at M1 row 14..15 col 5 on d; net c leaves; net d leaves",
                 GRL_VERDICT_UNROUTABLE);

  driver_find_label (window, "2 Separate Conflicts");
  driver_find_label (window, "Without their nets*");
  driver_click (driver_find_label (window, "c and d"));
  wait_until (count_in_focus (window, GRL_FIGURE_NOTE, NULL) > 0);
  driver_find_label (window, "Pin pattern 2-2.*");
  driver_click (driver_find_label (window, "a and b"));
  driver_find_label (window, "Pin pattern 3-3.*");
  driver_close (window);
}

static void
test_asking (void)
{
  GrlWindow *window = open_clip (CLASH "; rule vr=2", GRL_VERDICT_ROUTABLE);

  driver_point_at_site (window, (GrlSite){ 1, 5, 4 });
  driver_send ("key question");
  driver_find_label (window, "Pin a1 of a can be reached at 2 of its 3 access points.");
  g_assert_cmpint (count_in_focus (window, GRL_FIGURE_TICK, NULL), ==, 2);
  driver_click (driver_find_label (window, "via M1 row 5 col 4"));
  driver_find_label (window, "Pin b1 of b needs a via.*");
  driver_send ("key Escape");
  wait_until (driver_peek_label (window, "Can It Be Used?") == NULL);
  g_assert_null (driver_peek_label (window, "Why"));

  driver_point_at_site (window, (GrlSite){ 2, 14, 6 });
  driver_send ("key question");
  driver_find_label (window, "Net ? can use via M2 row 14 col 6, *");
  driver_close (window);
}

static void
test_map_applies_a_setting (void)
{
  GrlWindow *window = open_clip (CLASH "; rule vr=1", GRL_VERDICT_ROUTABLE);

  driver_send ("key i");
  driver_find_label (window, "Up to 2; unroutable at 2.3");
  driver_click (driver_find_named (window, "rule eol=1 vr=2.3"));
  wait_until (grl_session_get_n_steps (session_of (window)) == 2);
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/diagnosis/steps", test_steps_are_drawn);
  g_test_add_func ("/diagnosis/fixes", test_fix_is_previewed_applied_and_undone);
  g_test_add_func ("/diagnosis/conflicts", test_conflicts_drive_the_view);
  g_test_add_func ("/diagnosis/ask", test_asking);
  g_test_add_func ("/diagnosis/map", test_map_applies_a_setting);
  return driver_run ();
}
