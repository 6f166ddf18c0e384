#include "driver.h"
#include "gtk/study/study-page.h"
#include "support/edited.h"

#define ONE_NET                                                                                    \
  "add net n; add pin a at M1 row 3..5 col 2 on n; add pin b at M1 row 3..5 col 7 on n"

static gboolean
shows_optimum (GrlWindow *window, int cost)
{
  const GrlAnswer *answer = grl_workspace_get_answer (grl_window_get_workspace (window));

  return answer != NULL && grl_answer_is_optimal (answer) && answer->cost == cost;
}

static void
test_routing_tightens_and_follows_edits (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (12, ONE_NET);
  GrlWindow *window = driver_open (problem, NULL);

  g_assert_false (grl_answer_is_optimal (driver_await (window, GRL_VERDICT_ROUTABLE)));
  driver_send ("key u");
  wait_until (shows_optimum (window, 13));
  driver_find_label (window, "Proved optimal*");
  grl_workspace_edit (grl_window_get_workspace (window), "rule mar=7");
  wait_until (shows_optimum (window, 15));
  driver_close (window);
}

static void
test_click_on_a_point_opens_its_clip (void)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (12, ONE_NET);
  GrlWindow *window = driver_open (problem, NULL);
  GtkWidget *area;
  GrlStudyPage *page;
  double x = 0, y = 0, dx, dy;

  g_action_group_activate_action (G_ACTION_GROUP (window), "study", NULL);
  driver_find_label (window, "Results: 15 of 15*");
  driver_click (driver_find_named (window, "varied"));
  driver_enter ("mar=2,6,9");
  driver_find_label (window, "Results: 3 of 3*");
  driver_click (driver_find_named (window, "undo"));
  driver_find_label (window, "Results: 15 of 15*");
  driver_click (driver_find_named (window, "redo"));
  driver_find_label (window, "Results: 3 of 3*");
  area = driver_find_named (window, "plot");
  page = GRL_STUDY_PAGE (gtk_widget_get_ancestor (area, GRL_TYPE_STUDY_PAGE));
  wait_until (grl_study_page_get_plot (page) != NULL
              && grl_plot_locate (grl_study_page_get_plot (page), (GrlPlotPick){ 0, 2 }, &x, &y));
  driver_point_at (area);
  dx = x - gtk_widget_get_width (area) / 2.0;
  dy = y - gtk_widget_get_height (area) / 2.0;
  driver_send ("mousemove_relative -- %d %d", (int) dx, (int) dy);
  driver_find_label (window, "* · mar=9 · Cost 17 (+4)");
  driver_send ("click 1");
  wait_until (shows_optimum (window, 17));
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/study/tightens", test_routing_tightens_and_follows_edits);
  g_test_add_func ("/study/click-opens-clip", test_click_on_a_point_opens_its_clip);
  return driver_run ();
}
