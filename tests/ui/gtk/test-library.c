#include "driver.h"
#include "support/tiny-design.h"

#include "gtk/library/library-page.h"

#define AS_READ "Accessible: 4. Not accessible: 4."
#define REPAIRED "Accessible: 5. Not accessible: 3."

static void
open_faults_in (GrlWindow *window)
{
  g_autofree char *path =
      g_test_build_filename (G_TEST_DIST, "tests/engine/access/faults.lef", NULL);

  grl_window_open_files (window, (const char *[]){ path, NULL });
}

static GrlWindow *
open_faults (void)
{
  GrlWindow *window = driver_open (NULL, NULL);

  open_faults_in (window);
  driver_find_label (window, AS_READ);
  return window;
}

static GrlWindow *
open_and_repair (void)
{
  GrlWindow *window = open_faults ();

  driver_click (driver_find_label (window, "OFFTRACK"));
  driver_find_label (window, "A: 0 of 1 * It is off the tracks*");
  driver_find_label (window, "The score rises to 1.83*");
  driver_click (driver_find_label (window, "Apply"));
  driver_find_label (window, REPAIRED);
  return window;
}

static void
test_a_suggestion_is_undone_and_redone (void)
{
  GrlWindow *window = open_and_repair ();

  driver_click (driver_find_named (window, "undo"));
  driver_find_label (window, AS_READ);
  driver_click (driver_find_named (window, "redo"));
  driver_find_label (window, REPAIRED);
  driver_send ("key ctrl+z");
  driver_find_label (window, AS_READ);
  driver_click (driver_find_label (window, "Find Pairs"));
  driver_find_label (window, "*64 tried, 7 not accessible*");
  driver_send ("key ctrl+y");
  driver_find_label (window, REPAIRED);
  g_assert_null (driver_peek_label (window, "*64 tried*"));
  driver_close (window);
}

static void
test_edits_are_not_lost_unasked (void)
{
  g_autofree char *saved = test_scratch_path ("faults.gridlock");
  g_autoptr (GrlWindow) closed = g_object_ref (open_and_repair ());
  GrlWindow *window;

  open_faults_in (closed);
  driver_answer_guard ("faults", "Escape");
  driver_return_to (closed);
  driver_find_label (closed, REPAIRED);
  driver_send ("key ctrl+w");
  driver_answer_guard ("faults", "alt+s");
  driver_choose_file ("Save As", saved);
  wait_until (!gtk_widget_get_mapped (GTK_WIDGET (closed)));

  window = driver_open (NULL, NULL);
  grl_window_open_files (window, (const char *[]){ saved, NULL });
  driver_find_label (window, REPAIRED);
  driver_send ("key ctrl+z");
  driver_find_label (window, AS_READ);
  driver_close (window);
}

static void
test_the_changed_lef_is_exported (void)
{
  g_autofree char *path = test_scratch_path ("repaired.lef");
  GrlWindow *window = open_and_repair ();

  driver_click (driver_find_label (window, "Export LEF…"));
  driver_choose_file ("Export the Changed LEF", path);
  wait_until (g_file_test (path, G_FILE_TEST_EXISTS));
  driver_close (window);

  window = driver_open (NULL, NULL);
  grl_window_open_files (window, (const char *[]){ path, NULL });
  driver_find_label (window, REPAIRED);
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

static void
test_a_macro_has_a_summary (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *tech_path = test_scratch_file ("tech.lef", tech);
  g_autofree char *path =
      test_scratch_file ("ram.lef", "VERSION 5.8 ; MACRO RAM CLASS BLOCK ; SIZE 9 BY 9 ;\n"
                                    "PIN A PORT LAYER m3 ; RECT 0 1.05 0.4 1.15 ; END END A PIN B "
                                    "PORT LAYER m3 ; RECT 0 2.05 0.4 2.15 ; END END B\n"
                                    "PIN C PORT LAYER m3 ; RECT 4 4.05 4.4 4.15 ; END END C\n"
                                    "OBS LAYER m2 ; RECT 0 0 9 9 ; LAYER m3 ; RECT 1 0 9 9 ; LAYER "
                                    "m4 ; RECT 0 0 9 9 ; END END RAM\n");
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, (const char *[]){ tech_path, path, NULL });
  driver_find_label (window, "All pins are on tracks with the lower left corner at y = 0 *");
  driver_find_label (window, "A and B: A wire on m3 reaches it.");
  driver_find_label (window, "C: There is no room*");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/library/suggestion", test_a_suggestion_is_undone_and_redone);
  g_test_add_func ("/library/asks", test_edits_are_not_lost_unasked);
  g_test_add_func ("/library/export", test_the_changed_lef_is_exported);
  g_test_add_func ("/library/drag", test_the_score_follows_a_dragged_pin);
  g_test_add_func ("/library/macro", test_a_macro_has_a_summary);
  return driver_run ();
}
