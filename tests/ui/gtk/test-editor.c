#include "driver.h"

#include "support/edited.h"

static GrlSession *
session_of (GrlWindow *window)
{
  return grl_workspace_get_session (grl_window_get_workspace (window));
}

static const char *
last_edit (GrlWindow *window)
{
  return grl_session_get_step_edit (session_of (window),
                                    grl_session_get_position (session_of (window)));
}

#define assert_last_edit(window, edit) g_assert_cmpstr (last_edit (window), ==, edit)

static GrlWindow *
open_edited (const char *edit)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (12, edit);

  return driver_open (problem, NULL);
}

static char *
as_document (const GrlProblem *problem)
{
  return grl_format_for_path (".gridlock")->write (problem, NULL, NULL);
}

static void
test_from_nothing_to_a_file (void)
{
  g_autofree char *path = test_scratch_path ("drawn.gridlock");
  g_autofree char *drawn = NULL, *reopened = NULL;
  GrlWindow *window = driver_open (NULL, NULL);

  driver_send ("key ctrl+n");
  driver_await_dialog ("New Clip");
  driver_send ("key alt+o ctrl+a 1 2 Return");
  driver_return_to (window);
  g_assert_cmpint (grl_session_get_problem (session_of (window))->grid->n_cols, ==, 12);

  driver_send ("key p");
  driver_drag (window, (GrlSite){ 1, 2, 0 }, (GrlSite){ 1, 8, 0 });
  driver_drag (window, (GrlSite){ 1, 4, 5 }, (GrlSite){ 1, 5, 5 });
  driver_send ("key n");
  driver_drag (window, (GrlSite){ 1, 2, 11 }, (GrlSite){ 1, 8, 11 });
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_drag (window, (GrlSite){ 1, 4, 6 }, (GrlSite){ 1, 5, 6 });
  driver_await (window, GRL_VERDICT_UNROUTABLE);

  driver_find_label (window, "Apply");
  driver_send ("key ctrl+Return");
  drawn = as_document (driver_await (window, GRL_VERDICT_ROUTABLE)->problem);

  driver_send ("key ctrl+s");
  driver_choose_file ("Save As", path);
  wait_until (!grl_session_is_modified (session_of (window)));
  driver_return_to (window);
  driver_close (window);

  window = driver_open (NULL, NULL);
  driver_send ("key ctrl+o");
  driver_choose_file ("Open", path);
  wait_until (grl_session_get_path (session_of (window)) != NULL);
  reopened = as_document (driver_await (window, GRL_VERDICT_ROUTABLE)->problem);
  g_assert_cmpstr (reopened, ==, drawn);
  driver_close (window);
}

static void
test_tools (void)
{
  GrlWindow *window = open_edited ("add net a; add pin a1 at M1 row 3..5 col 4 on a");

  driver_send ("key o");
  driver_drag (window, (GrlSite){ 2, 14, 8 }, (GrlSite){ 2, 15, 3 });
  assert_last_edit (window, "add obstacle M2 row 14 col 3..8");
  driver_point_at_site (window, (GrlSite){ 2, 17, 9 });
  driver_send ("click 1");
  assert_last_edit (window, "add obstacle via M2 row 17 col 9");

  driver_send ("key w");
  driver_drag (window, (GrlSite){ 2, 4, 4 }, (GrlSite){ 2, 4, 7 });
  assert_last_edit (window, "draw wire M2 row 4 col 4..7 on a");

  driver_send ("key t n");
  driver_point_at_site (window, (GrlSite){ 2, 7, 11 });
  driver_send ("click 1");
  assert_last_edit (window, "add net net1; add port M2 row 7 col 11..13 on net1");

  driver_send ("key c");
  driver_drag (window, (GrlSite){ 1, 4, 3 }, (GrlSite){ 1, 4, 6 });
  assert_last_edit (window, "add cell cell1 at row 0..10 col 3..6");
  driver_send ("key s");
  driver_point_at_site (window, (GrlSite){ 1, 8, 6 });
  driver_send ("click 1 key m");
  assert_last_edit (window, "flip cell cell1");
  driver_drag (window, (GrlSite){ 1, 8, 3 }, (GrlSite){ 1, 7, 5 });
  assert_last_edit (window, "move cell cell1 by 2 cols");
  driver_close (window);
}

static void
test_several_at_once (void)
{
  GrlWindow *window = open_edited ("add pin p at M1 row 3..5 col 2; add pin q at M1 row 3..5 col 4;"
                                   "add pin r at M1 row 3..5 col 9");

  driver_send ("keydown shift");
  driver_drag (window, (GrlSite){ 1, 1, 1 }, (GrlSite){ 1, 7, 6 });
  driver_send ("keyup shift");
  driver_drag (window, (GrlSite){ 1, 4, 2 }, (GrlSite){ 1, 5, 3 });
  assert_last_edit (window, "move pin p by 1 row 1 col; move pin q by 1 row 1 col");

  driver_point_at_site (window, (GrlSite){ 1, 4, 9 });
  driver_send ("keydown ctrl click 1 keyup ctrl key Delete");
  assert_last_edit (window, "delete pin p; delete pin q; delete pin r");
  driver_close (window);
}

static void
test_keyboard_alone (void)
{
  GrlWindow *window = open_edited (NULL);

  driver_send ("mousemove 0 0");
  driver_send ("key p Right Right Down Down space Down Down space");
  assert_last_edit (window, "add net net1; add pin pin1 at M1 row 2..4 col 2 on net1");
  driver_send ("key bracketright bracketright Right");
  assert_last_edit (window, "move pin pin1 by 1 col");
  driver_send ("key shift+Down ctrl+Up");
  assert_last_edit (window, "resize pin pin1 to M1 row 1..5 col 3");
  driver_send ("key q");
  driver_find_label (window, "The net leaves the clip");
  driver_send ("key ctrl+a c l k Return");
  assert_last_edit (window, "rename pin pin1 to clk");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/editor/from-nothing-to-a-file", test_from_nothing_to_a_file);
  g_test_add_func ("/editor/tools", test_tools);
  g_test_add_func ("/editor/several-at-once", test_several_at_once);
  g_test_add_func ("/editor/keyboard-alone", test_keyboard_alone);
  return driver_run ();
}
