#include "driver.h"

#define TIE                                                                                        \
  ".subckt TIE Y VDD VSS\nMP Y low VDD VDD pmos nfin=1\nMN low Y VSS VSS nmos nfin=1\n.ends\n"

static GrlWindow *
open_tie (void)
{
  g_autofree char *path = test_scratch_file ("tie.sp", TIE);
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, (const char *[]){ path, NULL });
  driver_find_label (window, "4 gate pitches");
  return window;
}

static void
test_layout_follows_a_rule (void)
{
  GrlWindow *window = open_tie ();

  driver_click (driver_find_named (window, "gate_cut"));
  driver_find_label (window, "3 gate pitches");
  driver_send ("key ctrl+z");
  driver_find_label (window, "4 gate pitches");
  driver_close (window);
}

static void
test_pinning_and_a_fix (void)
{
  GrlWindow *window = open_tie ();

  driver_click (driver_find_label (window, "MP"));
  gtk_widget_activate_action (driver_find_label (window, "Pinned to gate ?"), "cell.edit", "s",
                              "place MP at 3; width 4");
  driver_click (driver_find_label (window, "With “free MP”*"));
  driver_find_label (window, "4 gate pitches");
  g_assert_null (driver_peek_label (window, "Pinned to*"));
  driver_close (window);
}

static void
test_rounds_are_shown (void)
{
  g_autofree char *klayout = g_find_program_in_path ("klayout");
  GrlWindow *window;

  if (klayout == NULL)
    {
      g_test_skip ("klayout is not installed");
      return;
    }
  window = open_tie ();
  driver_click (driver_find_label (window, "Check"));
  driver_find_label (window, "Round 1. No violations");
  driver_find_label (window, "The checker finds no violation*");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/cell/rule", test_layout_follows_a_rule);
  g_test_add_func ("/cell/pinning", test_pinning_and_a_fix);
  g_test_add_func ("/cell/rounds", test_rounds_are_shown);
  return driver_run ();
}
