#include "driver.h"

#include "gtk/library/library-page.h"

static GrlWindow *
open_faults (void)
{
  g_autofree char *path =
      g_test_build_filename (G_TEST_DIST, "tests/engine/access/faults.lef", NULL);
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, (const char *[]){ path, NULL });
  driver_find_label (window, "Accessible: 4. Not accessible: 4.");
  return window;
}

static void
test_a_suggestion_repairs_the_cell (void)
{
  GrlWindow *window = open_faults ();

  driver_click (driver_find_label (window, "OFFTRACK"));
  driver_find_label (window, "A: 0 of 1 * It is off the tracks*");
  driver_find_label (window, "The score rises to 1.83*");
  driver_click (driver_find_label (window, "Apply"));
  driver_find_label (window, "Accessible: 5. Not accessible: 3.");
  driver_click (driver_find_label (window, "Undo"));
  driver_find_label (window, "Accessible: 4. Not accessible: 4.");
  driver_click (driver_find_label (window, "Find Pairs"));
  driver_find_label (window, "*64 tried, 7 not accessible*");
  driver_close (window);
}

static void
test_the_score_follows_a_dragged_pin (void)
{
  GrlWindow *window = open_faults ();
  GtkWidget *page =
      gtk_widget_get_ancestor (driver_find_label (window, "Apply"), GRL_TYPE_LIBRARY_PAGE);
  GrlCanvas *canvas = g_object_get_data (G_OBJECT (page), "canvas");

  driver_point_on_world (canvas, 1, 250, 275);
  driver_send ("mousedown 1");
  driver_point_on_world (canvas, 1, 250, 380);
  driver_send ("mouseup 1");
  driver_find_label (window, "Y: 2 of *");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/library/suggestion", test_a_suggestion_repairs_the_cell);
  g_test_add_func ("/library/drag", test_the_score_follows_a_dragged_pin);
  return driver_run ();
}
