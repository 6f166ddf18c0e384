/* A placed design in the window: its findings, and the map of congestion. */
#include "driver.h"
#include "support/tiny-design.h"

#include "gtk/canvas/canvas.h"

#define PIN(name, net, place)                                                                      \
  "- " name " + NET " net " + LAYER m3 ( -100 -50 ) ( 100 50 ) + PLACED ( " place " ) N ;\n"

static void
test_a_click_asks_about_a_place (void)
{
  g_autofree char *tech = test_tech_lef ("", "");
  g_autofree char *def = test_def ("PINS 2 ;" PIN ("a", "n", "1100 4500") PIN (
      "b", "n", "9100 4500") "END PINS NETS 1 ; - n ( PIN a ) ( PIN b ) ; END NETS BLOCKAGES 1 ;\n"
                             "- LAYER m3 RECT ( 4000 0 ) ( 5000 4350 ) ; END BLOCKAGES\n");
  g_autofree char *tech_path = test_scratch_file ("tech.lef", tech),
                  *def_path = test_scratch_file ("top.def", def);
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, (const char *[]){ tech_path, def_path, NULL });
  driver_find_label (window, "Nothing found before routing*");
  driver_click (driver_find_label (window, "Congestion"));
  driver_find_label (window, "An estimate, not a proof*");
  driver_point_on_world (GRL_CANVAS (driver_find_named (window, "design-canvas")), 1, 4500, 4500);
  driver_send ("click 1");
  driver_find_label (window, "7 tracks: the m3 blockage*");
  driver_find_label (window, "n, from PIN/a to PIN/b");
  driver_send ("key h");
  wait_until (driver_peek_label (window, "An estimate*") == NULL);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/congestion/click", test_a_click_asks_about_a_place);
  return driver_run ();
}
