/* The loop of a design, on the example: marker, explanation, fix, next; its repairs and what-ifs.
 */
#include "design-driver.h"

#include "support/program.h"

static char *
run (const char *const *arguments, int expected_status)
{
  g_autoptr (GSubprocess) process =
      g_subprocess_newv (arguments, G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL);
  char *output;

  g_assert_true (g_subprocess_communicate_utf8 (process, NULL, NULL, &output, NULL, NULL));
  g_assert_cmpint (g_subprocess_get_exit_status (process), ==, expected_status);
  return output;
}

static gboolean
is_clean_to_klayout (const char *lef, const char *def)
{
  g_autofree char *program = test_program_path ();
  g_autofree char *facts = run ((const char *[]){ program, "info", "--json", lef, def, NULL }, 0);
  g_autofree char *info = test_scratch_file ("info.json", facts);
  g_autofree char *script =
      g_test_build_filename (G_TEST_DIST, "tests/bench/klayout-design.py", NULL);
  g_autofree char *lefs = g_strconcat ("lefs=", lef, NULL),
                  *design = g_strconcat ("design=", def, NULL);
  g_autofree char *rules = g_strconcat ("info=", info, NULL);
  g_autofree char *opinion = run ((const char *[]){ "klayout", "-b", "-r", script, "-rd", lefs,
                                                    "-rd", design, "-rd", rules, NULL },
                                  0);

  g_test_message ("KLayout: %s", g_strstrip (opinion));
  g_assert_null (strstr (opinion, "\"nets\": 0,"));
  return g_pattern_match_simple (
      "*\"spacing\": 0, \"near_blockages\": 0,*\"shorts\": 0, \"opens\": 0}", opinion);
}

/* KLayout must also tell the example as it was from that. */
static void
assert_clean (const char *lef, const char *def)
{
  g_autofree char *program = test_program_path (), *klayout = g_find_program_in_path ("klayout");
  g_autofree char *old = g_test_build_filename (G_TEST_DIST, "data/examples/design.def", NULL);

  g_free (run ((const char *[]){ program, "check", lef, def, NULL }, 0));
  if (klayout == NULL)
    {
      g_test_skip ("klayout is not installed, so only Gridlock has checked the DEF");
      return;
    }
  g_assert_true (is_clean_to_klayout (lef, def));
  g_assert_false (is_clean_to_klayout (lef, old));
}

/* Each format lacks what the other holds, and says so. */
static void
export_partly (GrlWindow *window, const char *title, const char *path, const char *left_out)
{
  driver_choose_file (title, path);
  driver_find_label (driver_await_dialog ("Some Changes Were Left Out"), left_out);
  driver_send ("key Escape");
  driver_return_to (window);
}

static void
test_example_is_closed (void)
{
  g_autofree char *def = test_scratch_path ("closed.def"), *lef = test_scratch_path ("closed.lef");
  GrlWindow *window = open_example ();
  int x = x_of_cell (window, "inv1"), step = 2;

  choose_marker (window, "tone, wrap");
  driver_find_label (window, "A router could have avoided this");
  driver_find_label (window, "Reroute net *");
  wait_until (draws (picture_of (window, "design-canvas"), GRL_FIGURE_NOTE, GRL_INK_CONFLICT)
              && draws (picture_of (window, "fix-canvas"), GRL_FIGURE_LINE, GRL_INK_OFF));
  driver_click (await_button (window, "Apply"));
  g_assert_cmpint (await_step (window, 1), ==, N_MARKERS - 1);
  driver_find_label (window, "* of 13");

  choose_marker (window, "VDD, carry2_n");
  driver_find_label (window, "Shift cell inv1 *");
  driver_send ("key ctrl+Return");
  g_assert_cmpint (await_step (window, 2), ==, N_MARKERS - 2);
  g_assert_cmpint (x_of_cell (window, "inv1"), !=, x);

  driver_send ("key ctrl+z");
  g_assert_cmpint (await_step (window, 1), ==, N_MARKERS - 1);
  g_assert_cmpint (x_of_cell (window, "inv1"), ==, x);
  driver_find_label (window, "Shift cell inv1 *");
  driver_send ("key ctrl+z");
  g_assert_cmpint (await_step (window, 0), ==, N_MARKERS);
  driver_send ("key ctrl+y ctrl+y");
  g_assert_cmpint (await_step (window, 2), ==, N_MARKERS - 2);

  driver_send ("key bracketright");
  while (await_step (window, step++) > 0)
    {
      await_button (window, "Apply");
      driver_send ("key a");
    }
  driver_find_label (window, "No Markers");
  window = save_and_reopen (window, "closed.gridlock");
  g_assert_cmpint (await_step (window, step - 1), ==, 0);
  g_assert_cmpint (x_of_cell (window, "inv1"), !=, x);

  driver_send ("key ctrl+shift+e");
  export_partly (window, "Export DEF", def, "*CLKGATE*");
  driver_click (await_button (window, "LEF"));
  export_partly (window, "Export LEF", lef, "*");
  driver_close (window);
  assert_clean (lef, def);
}

static void
test_marker_is_measured (void)
{
  GrlWindow *window = open_example ();

  choose_marker (window, "ENDOFLINE");
  driver_find_label (window, "0.12 µm");
  driver_find_label (window, "0.14 µm");
  wait_until (draws (picture_of (window, "design-canvas"), GRL_FIGURE_DIMENSION, GRL_INK_CONFLICT)
              && draws (picture_of (window, "design-canvas"), GRL_FIGURE_RECT, GRL_INK_ZONE));
  driver_find_label (window, "With the Fix");
  driver_send ("key b");
  wait_until (driver_peek_label (window, "With the Fix") == NULL);
  driver_close (window);
}

static void
test_other_fix_is_picked (void)
{
  GrlWindow *window = open_example ();
  int x = x_of_cell (window, "reg2");

  choose_marker (window, "q2, reg2");
  driver_find_label (window, "Shift cell reg2 *");
  driver_send ("key period a");
  g_assert_cmpint (await_step (window, 1), ==, N_MARKERS - 1);
  g_assert_cmpint (x_of_cell (window, "reg2"), <, x);
  driver_close (window);
}

static gboolean
has_marker_of (GrlWindow *window, const char *net)
{
  const GArray *markers = grl_design_session_get_markers (session_of (window));

  for (guint i = 0; i < markers->len; i++)
    if (g_strv_contains ((const char *const *) grl_markers_at (markers, i)->nets, net))
      return TRUE;
  return FALSE;
}

static void
test_one_and_a_group_are_repaired (void)
{
  GrlWindow *window = open_example ();

  choose_marker (window, "open on M1");
  driver_send ("key r");
  g_assert_cmpint (await_step (window, 1), ==, N_MARKERS - 1);
  g_assert_false (has_marker_of (window, "next3"));

  choose_marker (window, "ENDOFLINE");
  driver_click (driver_find_label (window, "ENDOFLINE on M3"));
  driver_find_label (window, "1 marker");
  driver_click (await_button (window, "Repair"));
  g_assert_cmpint (await_step (window, 2), ==, N_MARKERS - 2);
  g_assert_true (has_marker_of (window, "tone"));

  driver_send ("key g");
  driver_find_label (window, "Around *");
  driver_close (window);
}

static void
test_all_are_repaired_but_the_waived (void)
{
  GrlWindow *window = open_example ();
  g_autofree char *tcl = NULL;
  const GArray *rerouted;

  waive_all_but (window, "tone", "q0");
  driver_click (await_button (window, "Repair All"));
  g_assert_cmpint (await_step (window, 1), ==, N_MARKERS - 2);
  g_assert_true (has_marker_of (window, "next3"));
  driver_find_label (window, "2 went, and 0 came");
  driver_click (await_button (window, "Tcl"));
  tcl = export_whole (window, "Export Tcl", "changes.tcl");
  rerouted = grl_design_session_get_repair (session_of (window))->changed_nets;
  g_assert_cmpint (grl_ints_len (rerouted), >=, 2);
  for (int i = 0; i < grl_ints_len (rerouted); i++)
    g_assert_nonnull (
        strstr (tcl, grl_design_net (design_of (window), grl_ints_at (rerouted, i))->name));
  driver_close (window);
}

/* Both actions come within one turn of the main loop, so the repair cannot have been delivered. */
static void
interrupt_repair (GrlWindow *window, const char *action)
{
  GtkWidget *canvas = driver_find_named (window, "design-canvas");

  wait_until (!grl_design_session_is_busy (session_of (window)));
  gtk_widget_activate_action (canvas, "design.repair-all", NULL);
  g_assert_true (grl_design_session_is_repairing (session_of (window)));
  gtk_widget_activate_action (canvas, action, NULL);
}

static void
test_repair_is_interrupted (void)
{
  GrlWindow *window = open_example ();
  int n_markers;

  enter_edit ("move macro rom by 0,-0.04");
  n_markers = await_step (window, 1);
  interrupt_repair (window, "design.stop");
  wait_until (!grl_design_session_is_busy (session_of (window)));
  g_assert_cmpint (await_step (window, 1), ==, n_markers);

  interrupt_repair (window, "win.undo");
  g_assert_false (grl_design_session_is_repairing (session_of (window)));
  g_assert_cmpint (await_step (window, 0), ==, N_MARKERS);

  interrupt_repair (window, "design.focus-canvas");
  driver_close (window);
}

static void
test_what_if (void)
{
  GrlWindow *window = open_example ();

  choose_marker (window, "ENDOFLINE");
  driver_send ("key i");
  driver_click (driver_find_named (window, "rule-value"));
  driver_send ("key ctrl+a");
  driver_enter ("0.12");
  driver_find_label (window, "1 would go, and 0 would come");
  g_assert_cmpint (step_of (window), ==, 0);
  driver_click (await_button (window, "Plot Over Its Values"));
  driver_find_named (window, "curve");
  driver_find_label (window, "M3.ENDOFLINE from 0.14 to 0.12*");
  driver_click (await_button (window, "Apply to the Design"));
  g_assert_cmpint (await_step (window, 1), ==, N_MARKERS - 1);

  driver_click (driver_find_label (window, "Library Pin"));
  driver_click (driver_find_named (window, "pin-growth"));
  driver_send ("key ctrl+a");
  driver_enter ("2");
  driver_find_label (window, "0 would go, and * would come");
  g_assert_null (driver_peek_label (window, "0 would go, and 0 would come"));
  driver_close (window);
}

static void
test_router_layers_are_an_edit (void)
{
  GrlWindow *window = open_example ();
  GtkDropDown *highest;

  driver_send ("key alt+2");
  highest = GTK_DROP_DOWN (driver_find_named (window, "highest-layer"));
  gtk_drop_down_set_selected (highest, 3);
  g_assert_cmpint (await_step (window, 1), >, N_MARKERS);
  g_assert_cmpint (design_of (window)->tech->router.top, ==, 3);
  driver_send ("key ctrl+z");
  g_assert_cmpint (await_step (window, 0), ==, N_MARKERS);
  g_assert_cmpuint (gtk_drop_down_get_selected (highest), ==, 0);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/loop/example-is-closed", test_example_is_closed);
  g_test_add_func ("/loop/marker-is-measured", test_marker_is_measured);
  g_test_add_func ("/loop/other-fix-is-picked", test_other_fix_is_picked);
  g_test_add_func ("/loop/one-and-a-group-are-repaired", test_one_and_a_group_are_repaired);
  g_test_add_func ("/loop/all-are-repaired-but-the-waived", test_all_are_repaired_but_the_waived);
  g_test_add_func ("/loop/repair-is-interrupted", test_repair_is_interrupted);
  g_test_add_func ("/loop/what-if", test_what_if);
  g_test_add_func ("/loop/router-layers-are-an-edit", test_router_layers_are_an_edit);
  return driver_run ();
}
