#include "driver.h"

static void
test_welcome_leads_to_an_example (void)
{
  GrlWindow *window = driver_open (NULL, NULL);

  driver_click (driver_find_label (window, "A narrow passage"));
  g_assert_cmpint (driver_await (window, GRL_VERDICT_UNROUTABLE)->conflict->class, ==,
                   GRL_CONFLICT_CONGESTION);
  g_assert_null (driver_peek_label (window, "Show Solution"));
  driver_close (window);
}

static void
test_a_lesson_is_solved_by_hand (void)
{
  g_autoptr (GPtrArray) lessons = grl_lessons_list (NULL);
  const GrlLesson *end_of_line = lessons->pdata[2], *via_spacing = lessons->pdata[3];
  GrlWindow *window = driver_open (NULL, NULL);

  driver_click (driver_find_label (window, end_of_line->title));
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_click (driver_find_label (window, "Hint"));
  driver_find_label (window, end_of_line->hint);

  /* Too much: it routes, but that was not the task. */
  driver_drag (window, (GrlSite){ 2, 4, 4 }, (GrlSite){ 2, 4, 2 });
  driver_await (window, GRL_VERDICT_ROUTABLE);
  g_assert_null (driver_peek_label (window, "Solved"));
  driver_drag (window, (GrlSite){ 2, 4, 2 }, (GrlSite){ 2, 4, 3 });
  driver_find_label (window, "Solved");
  g_assert_true (grl_lesson_was_solved (end_of_line));

  driver_click (driver_find_label (window, "Next Lesson"));
  driver_find_label (window, via_spacing->task);
  driver_click (driver_find_label (window, "Show Solution"));
  driver_find_label (window, via_spacing->afterword);
  g_assert_false (grl_lesson_was_solved (via_spacing));
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/lessons/welcome-leads-to-an-example", test_welcome_leads_to_an_example);
  g_test_add_func ("/lessons/a-lesson-is-solved-by-hand", test_a_lesson_is_solved_by_hand);
  return driver_run ();
}
