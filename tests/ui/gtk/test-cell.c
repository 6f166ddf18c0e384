#include "driver.h"

#define TIE(name)                                                                                  \
  ".subckt " name " Y VDD VSS\nMP Y low VDD VDD pmos nfin=1\nMN low Y VSS VSS nmos "               \
  "nfin=1\n.ends\n"

static GrlWindow *
open_tie (void)
{
  g_autofree char *path = test_scratch_file ("tie.sp", TIE ("TIE") TIE ("OTHER"));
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
  driver_await_title (window, "• tie.sp");
  driver_send ("key ctrl+z");
  driver_find_label (window, "4 gate pitches");
  driver_await_title (window, "tie.sp");
  driver_send ("key ctrl+shift+z");
  driver_find_label (window, "3 gate pitches");
  driver_click (driver_find_named (window, "undo"));
  driver_find_label (window, "4 gate pitches");
  driver_click (driver_find_named (window, "redo"));
  driver_find_label (window, "3 gate pitches");
  driver_close (window);
}

static GrlWindow *
open_edited_tie (void)
{
  GrlWindow *window = open_tie ();

  driver_click (driver_find_named (window, "gate_cut"));
  driver_find_label (window, "3 gate pitches");
  return window;
}

static void
choose_other_cell (GrlWindow *window, const char *answer)
{
  /* Without a window manager, a click on a list that has just popped up is not reliable. */
  gtk_drop_down_set_selected (GTK_DROP_DOWN (driver_find_named (window, "cells")), 1);
  driver_answer_guard ("TIE", answer);
  driver_return_to (window);
}

static void
test_another_cell_asks (void)
{
  GrlWindow *window = open_edited_tie ();
  GtkDropDown *cells = GTK_DROP_DOWN (driver_find_named (window, "cells"));

  choose_other_cell (window, "Escape");
  g_assert_cmpuint (gtk_drop_down_get_selected (cells), ==, 0);
  driver_await_title (window, "• tie.sp");
  choose_other_cell (window, "alt+d");
  g_assert_cmpuint (gtk_drop_down_get_selected (cells), ==, 1);
  driver_await_title (window, "tie.sp");
  driver_close (window);
}

static void
test_another_netlist_asks (void)
{
  g_autofree char *saved = test_scratch_path ("tie.gridlock");
  g_autofree char *other = test_scratch_file ("other.sp", TIE ("THIRD"));
  GrlWindow *window = open_edited_tie ();

  grl_window_open_files (window, (const char *[]){ other, NULL });
  driver_answer_guard ("TIE", "alt+s");
  driver_choose_file ("Save As", saved);
  driver_await_title (window, "other.sp");
  driver_return_to (window);
  driver_find_label (window, "4 gate pitches");

  grl_window_open_files (window, (const char *[]){ saved, NULL });
  driver_find_label (window, "3 gate pitches");
  driver_send ("key ctrl+z");
  driver_await_title (window, "• tie.gridlock");
  driver_close (window);
}

static void
test_closing_asks_about_each_page (void)
{
  g_autoptr (GrlWindow) window = g_object_ref (open_edited_tie ());
  g_autoptr (GrlProblem) clip = grl_example_open ("pin-shape", NULL);

  grl_window_open_problem (window, clip, NULL);
  grl_workspace_edit (grl_window_get_workspace (window), "rule vr=1");
  driver_send ("key ctrl+w");
  driver_answer_guard (clip->name, "alt+d");
  driver_answer_guard ("TIE", "Escape");
  driver_return_to (window);
  driver_find_label (window, "3 gate pitches");

  driver_send ("key ctrl+w");
  driver_answer_guard ("TIE", "alt+d");
  driver_answer_guard (clip->name, "alt+d");
  wait_until (!gtk_widget_get_mapped (GTK_WIDGET (window)));
}

static void
test_the_menu_leads_back_to_edits (void)
{
  GrlWindow *window = open_edited_tie ();

  g_action_group_activate_action (G_ACTION_GROUP (window), "welcome", NULL);
  driver_point_at (driver_find_label (window, "Can It Be Routed?"));
  driver_send ("key F10");
  driver_click (driver_find_label (window, "Go to “• tie.sp”"));
  driver_find_label (window, "3 gate pitches");
  driver_close (window);
}

/* Runs first: only the first window of a run offers lost work. */
static void
test_lost_work_is_offered (void)
{
  g_autofree char *path = test_scratch_file ("tie.sp", TIE ("TIE"));
  g_autoptr (GrlDocument) lost =
      grl_document_new_from_files (&grl_cell_kind, (const char *[]){ path, NULL }, NULL);
  g_autoptr (GrlAutosave) autosave = grl_autosave_new_for_document (lost);
  GrlWindow *window;

  g_assert_true (grl_document_edit (lost, "width 6", NULL));
  grl_autosave_abandon (autosave);
  window = driver_open (NULL, NULL);
  driver_find_label (driver_await_dialog ("Restore Unsaved Work?"), "*TIE*");
  driver_send ("key alt+r");
  driver_return_to (window);
  driver_find_label (window, "6 gate pitches");
  driver_await_title (window, "• tie.sp");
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
test_steps_and_masks (void)
{
  GrlWindow *window = open_tie ();
  GtkWidget *masks = driver_find_named (window, "masks");

  gtk_widget_activate_action (masks, "cell.edit", "s", "width 3");
  driver_find_label (window, "Does not fit");
  driver_click (driver_find_label (window, "2. A gate runs through both rows*"));
  driver_click (masks);
  g_assert_true (gtk_check_button_get_active (GTK_CHECK_BUTTON (masks)));
  g_assert_null (driver_peek_label (window, "Corner spacing"));
  gtk_widget_activate_action (masks, "cell.edit", "s", "architecture asap7-native");
  driver_find_label (window, "4 gate pitches");
  driver_find_label (window, "Corner spacing");
  g_assert_null (driver_peek_label (window, "Gate cuts"));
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
  g_test_add_func ("/cell/lost-work", test_lost_work_is_offered);
  g_test_add_func ("/cell/rule", test_layout_follows_a_rule);
  g_test_add_func ("/cell/another-cell-asks", test_another_cell_asks);
  g_test_add_func ("/cell/another-netlist-asks", test_another_netlist_asks);
  g_test_add_func ("/cell/closing-asks", test_closing_asks_about_each_page);
  g_test_add_func ("/cell/menu-leads-back", test_the_menu_leads_back_to_edits);
  g_test_add_func ("/cell/pinning", test_pinning_and_a_fix);
  g_test_add_func ("/cell/steps-and-masks", test_steps_and_masks);
  g_test_add_func ("/cell/rounds", test_rounds_are_shown);
  return driver_run ();
}
