/* The loop of a design, on the example: marker, explanation, fix, next; and its places, what-ifs,
 * projects and exports. */
#include "driver.h"

#include "gtk/design/design-page.h"
#include "support/program.h"
#include "teach/example-design.h"

#define N_MARKERS 14

static GrlDesignSession *
session_of (GrlWindow *window)
{
  wait_until (grl_window_get_page (window, &grl_design_kind) != NULL);
  return grl_design_page_get_session (grl_window_get_page (window, &grl_design_kind));
}

static const GrlDesign *
design_of (GrlWindow *window)
{
  return grl_design_session_get_design (session_of (window));
}

static int
step_of (GrlWindow *window)
{
  return grl_document_get_history (grl_design_session_get_document (session_of (window)))->position;
}

/* Waits for the check of this step, and gives its count of markers. */
static int
await_step (GrlWindow *window, int step)
{
  GrlDesignSession *session = session_of (window);

  wait_until (step_of (window) == step && grl_design_session_get_markers (session) != NULL);
  return (int) grl_design_session_get_markers (session)->len;
}

static GrlWindow *
open_files (const char *const *paths)
{
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, paths);
  driver_find_label (window, "* Marker*");
  return window;
}

static GrlWindow *
open_example (void)
{
  GrlWindow *window = open_files (grl_example_design_paths ());

  g_assert_cmpint (await_step (window, 0), ==, N_MARKERS);
  return window;
}

static GrlWindow *
save_and_reopen (GrlWindow *window, const char *name)
{
  g_autofree char *path = test_scratch_path (name);

  driver_send ("key ctrl+s");
  driver_choose_file ("Save As", path);
  wait_until (g_str_has_prefix (gtk_window_get_title (GTK_WINDOW (window)), name));
  driver_close (window);
  return open_files ((const char *[]){ path, NULL });
}

/* By what its description contains. The list then has all markers again. */
static void
choose_marker (GrlWindow *window, const char *words)
{
  driver_send ("key ctrl+f");
  driver_enter (words);
  driver_find_label (window, "Ticked");
  driver_send ("key ctrl+f Escape");
  driver_find_label (window, "* found");
}

static GtkWidget *
await_button (GrlWindow *window, const char *label)
{
  GtkWidget *button = gtk_widget_get_ancestor (
      driver_find_label (grl_window_get_shown_page (window), label), GTK_TYPE_BUTTON);

  wait_until (gtk_widget_is_sensitive (button));
  return button;
}

static GrlPicture *
picture_of (GrlWindow *window, const char *name)
{
  return grl_canvas_get_picture (GRL_CANVAS (driver_find_named (window, name)));
}

static gboolean
draws (GrlPicture *picture, GrlFigureKind kind, GrlInk ink)
{
  const GrlScene *overlay = grl_picture_get_overlay (picture, GRL_OVERLAY_FOCUS);
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure; overlay != NULL && (figure = grl_scene_next (overlay, &cursor));)
    if (figure->kind == kind && figure->ink == ink)
      return TRUE;
  return FALSE;
}

static int
x_of_cell (GrlWindow *window, const char *name)
{
  const GrlDesign *design = design_of (window);

  return grl_design_component (design, grl_design_find_component (design, name))->at.x;
}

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

static char *
export_whole (GrlWindow *window, const char *title, const char *name)
{
  g_autofree char *path = test_scratch_path (name), *news = g_strdup_printf ("Exported “%s”", name);

  driver_choose_file (title, path);
  driver_return_to (window);
  driver_find_label (window, news);
  return grl_file_read_text (path, NULL);
}

static void
waive_all_but (GrlWindow *window, const char *net, const char *other_net)
{
  g_autoptr (GArray) markers =
      g_array_ref ((GArray *) grl_design_session_get_markers (session_of (window)));

  for (guint i = 0; i < markers->len; i++)
    {
      const char *const *nets = (const char *const *) grl_markers_at (markers, i)->nets;

      if (!g_strv_contains (nets, net) && !g_strv_contains (nets, other_net))
        grl_design_session_set_state (session_of (window), grl_markers_at (markers, i),
                                      GRL_MARKER_WAIVED);
    }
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

static GrlWorkspace *
await_place (GrlWindow *window)
{
  wait_until (grl_window_shows_explorer (window));
  return grl_explorer_get_workspace (grl_window_get_shown_explorer (window));
}

static void
enter_edit (const char *edit)
{
  driver_send ("key colon");
  driver_enter (edit);
}

static void
test_place_edits_the_design (void)
{
  GrlWindow *window = open_example ();
  int x = x_of_cell (window, "inv1");

  choose_marker (window, "VDD, carry2_n");
  driver_send ("key d");
  await_place (window);
  driver_await (window, GRL_VERDICT_UNROUTABLE);

  /* A trial stays in its tab, and is what Undo takes back. */
  enter_edit ("disable net carry2_n");
  driver_find_label (window, "1 trial holds*");
  g_assert_cmpint (step_of (window), ==, 0);
  driver_send ("key ctrl+z");
  wait_until (driver_peek_label (window, "1 trial holds*") == NULL);

  enter_edit ("shift cell inv1 by 0.2,0");
  await_step (window, 1);
  g_assert_cmpint (x_of_cell (window, "inv1"), >, x);
  await_button (window, "Give the Design This Wiring");
  driver_send ("key shift+a");
  g_assert_cmpint (await_step (window, 2), ==, N_MARKERS - 1);
  driver_find_label (window, "The marker is gone.");

  driver_send ("key ctrl+z");
  await_step (window, 1);
  driver_send ("key ctrl+z");
  g_assert_cmpint (await_step (window, 0), ==, N_MARKERS);

  /* A fix takes its routing along. */
  driver_find_label (window, "Shift *inv1*");
  driver_send ("key ctrl+Return");
  g_assert_cmpint (await_step (window, 1), ==, N_MARKERS - 1);
  driver_send ("key ctrl+w");
  driver_find_label (window, "13 violations found");
  driver_close (window);
}

static GPtrArray *
list_labels (GtkWidget *widget, GPtrArray *texts)
{
  if (GTK_IS_LABEL (widget))
    g_ptr_array_add (texts, g_strdup (gtk_label_get_text (GTK_LABEL (widget))));
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_get_visible (child))
      list_labels (child, texts);
  return texts;
}

/* Gives the number of labels under the widget, all of which but "Apply" are in the report. */
static guint
assert_reported (GtkWidget *widget, const char *html)
{
  g_autoptr (GPtrArray) texts = list_labels (widget, g_ptr_array_new_with_free_func (g_free));

  for (guint i = 0; i < texts->len; i++)
    {
      g_autofree char *text = g_markup_escape_text (texts->pdata[i], -1);

      if (!g_str_equal (text, "Apply") && strstr (html, text) == NULL)
        g_error ("The report lacks “%s”", text);
    }
  return texts->len;
}

static char *
export_report (GrlWindow *window, const char *name)
{
  gtk_widget_activate_action (GTK_WIDGET (window), "win.export-report", NULL);
  return export_whole (window, "Export Report", name);
}

static void
test_reports_say_what_the_page_shows (void)
{
  GrlWindow *window = open_example ();
  g_autofree char *of_design = NULL, *of_place = NULL, *of_routing = NULL, *cost = NULL;
  GtkWidget *fix;

  /* With few markers left, the report has few searches to make. */
  waive_all_but (window, "carry2_n", "carry2_n");
  choose_marker (window, "VDD, carry2_n");
  driver_find_label (window, "Shift *inv1*");
  of_design = export_report (window, "design.html");
  fix = driver_find_label (window, "Shift *inv1*");
  g_assert_cmpuint (assert_reported (gtk_widget_get_parent (fix), of_design), ==, 2);

  driver_send ("key d");
  await_place (window);
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  fix = driver_find_label (window, "Shift *inv1*");
  of_place = export_report (window, "place.html");
  g_assert_cmpuint (assert_reported (gtk_widget_get_parent (fix), of_place), ==, 2);
  assert_reported (driver_find_label (window, "*In the way:*"), of_place);

  driver_click (fix);
  await_step (window, 1);
  driver_find_label (window, "The marker is gone.");
  driver_await (window, GRL_VERDICT_ROUTABLE);
  of_routing = export_report (window, "routing.html");
  cost = grl_answer_describe_cost (driver_await (window, GRL_VERDICT_ROUTABLE));
  g_assert_nonnull (strstr (of_routing, cost));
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
test_box_gets_a_layer_more (void)
{
  GrlWindow *window = open_example ();
  GtkWidget *title;

  enter_edit ("unroute net enable; layers M2:M2");
  await_step (window, 1);
  driver_send ("key ctrl+f");
  driver_enter ("0,1,3,3");
  driver_send ("key d");
  await_place (window);
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_click (driver_find_label (window, "Let the router use M3 too."));
  await_step (window, 2);
  g_assert_cmpint (design_of (window)->tech->router.top, ==, 3);
  driver_await (window, GRL_VERDICT_ROUTABLE);
  g_assert_null (driver_peek_label (window, "Let the router use*"));

  title = driver_find_label (window, "0,1,3,3 µm");
  g_assert_false (pango_layout_is_ellipsized (gtk_label_get_layout (GTK_LABEL (title))));
  driver_send ("key ctrl+shift+Right");
  driver_find_label (window, "0.4,1,3.4,3 µm");
  driver_close (window);
}

static void
test_covered_pin_is_outlined (void)
{
  GrlWindow *window = open_example ();
  GrlCanvas *canvas;

  choose_marker (window, "blockage");
  driver_send ("key d");
  canvas = grl_workspace_get_canvas (await_place (window));
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  wait_until (draws (grl_canvas_get_picture (canvas), GRL_FIGURE_RECT, GRL_INK_CONFLICT));
  driver_close (window);
}

static void
test_project_keeps_places_states_and_notes (void)
{
  GrlWindow *window = open_example ();

  choose_marker (window, "open on M1");
  driver_send ("key t d");
  await_place (window);
  driver_send ("key alt+Home");
  choose_marker (window, "tone, wrap");
  driver_send ("key w n");
  driver_enter ("ask the router");
  driver_send ("key Escape d");
  await_place (window);
  window = save_and_reopen (window, "noted.gridlock");

  driver_find_label (window, "1 ticked, 1 waived");
  driver_find_label (window, "open on M1: next3");
  driver_click (driver_find_label (window, "short on M3: tone, wrap"));
  await_place (window);
  g_assert_cmpstr (
      grl_design_session_get_note (
          session_of (window), grl_design_place_get_marker (
                                   grl_design_session_get_places (session_of (window))->pdata[1])),
      ==, "ask the router\n");
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_send ("key b");
  driver_find_label (window, "The Design’s Wiring");

  /* Another design takes the tabs down with it. */
  grl_window_open_files (window, grl_example_design_paths ());
  driver_await_title (window, "Example Design – 14 Markers*");
  g_assert_null (driver_peek_label (window, "Whole Design"));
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

static void
test_moved_and_changed_input (void)
{
  g_autofree char *lef_text = test_read_source ("data/examples/design.lef");
  g_autofree char *def_text = test_read_source ("data/examples/design.def");
  g_autofree char *lef = test_scratch_file ("a.lef", lef_text),
                  *def = test_scratch_file ("a.def", def_text);
  g_autofree char *moved = test_scratch_path ("b.def"), *project = test_scratch_path ("a.gridlock");
  g_autofree char *changed = g_strconcat ("# changed\n", lef_text, NULL);
  GrlWindow *window =
      save_and_reopen (open_files ((const char *[]){ lef, def, NULL }), "a.gridlock");
  GtkWindow *dialog;

  driver_close (window);
  g_assert_cmpint (rename (def, moved), ==, 0);
  g_free (test_scratch_file ("a.lef", changed));
  window = driver_open (NULL, NULL);
  grl_window_open_files (window, (const char *[]){ project, NULL });
  driver_find_label (driver_await_dialog ("The Project Cannot Be Opened"), "*a.def is missing*");
  driver_send ("key alt+f");
  driver_choose_file ("Find the Input Files", moved);
  dialog = driver_await_dialog ("Input Files Have Changed or Moved");
  driver_find_label (dialog, "*a.def has moved to *b.def*");
  driver_find_label (dialog, "*a.lef has changed*");
  driver_send ("key Escape");
  driver_return_to (window);
  g_assert_cmpint (await_step (window, 0), ==, N_MARKERS);
  driver_close (window);
}

static gboolean
is_copied (const char *words)
{
  g_autofree char *folder =
      g_build_filename (g_get_user_state_dir (), "gridlock", "recovery", NULL);
  g_auto (GStrv) names = grl_folder_list (folder, ".project");
  g_autofree char *path = g_build_filename (folder, names[0], NULL);
  g_autofree char *text = names[0] != NULL ? grl_file_read_text (path, NULL) : NULL;

  return text != NULL && strstr (text, words) != NULL;
}

/* Runs first: only the first window of a run offers lost work. Each change reaches the copy by
 * itself, with nothing further done in the window. */
static void
test_design_survives_a_kill (void)
{
  g_autofree char *program = test_program_path ();
  g_autoptr (GSubprocess) victim = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, NULL);
  GrlWindow *window;

  driver_send ("search --sync --onlyvisible --name Example.Design windowfocus --sync");
  enter_edit ("unroute net tone");
  wait_until (is_copied ("unroute net tone"));
  enter_edit ("move macro rom by 0,-0.04");
  wait_until (is_copied ("move macro rom"));
  driver_send ("key n");
  driver_enter ("half way");
  wait_until (is_copied ("half way"));
  g_subprocess_force_exit (victim);
  g_assert_true (g_subprocess_wait (victim, NULL, NULL));

  window = driver_open (NULL, NULL);
  driver_find_label (driver_await_dialog ("Restore Unsaved Work?"), "*counter*");
  driver_send ("key alt+r");
  driver_return_to (window);
  g_assert_cmpint (await_step (window, 2), <, N_MARKERS - 1);
  g_assert_true (
      g_str_has_prefix (grl_design_session_get_note (session_of (window), NULL), "half way"));
  driver_await_title (window, "• *");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/loop/design-survives-a-kill", test_design_survives_a_kill);
  g_test_add_func ("/loop/example-is-closed", test_example_is_closed);
  g_test_add_func ("/loop/marker-is-measured", test_marker_is_measured);
  g_test_add_func ("/loop/other-fix-is-picked", test_other_fix_is_picked);
  g_test_add_func ("/loop/one-and-a-group-are-repaired", test_one_and_a_group_are_repaired);
  g_test_add_func ("/loop/all-are-repaired-but-the-waived", test_all_are_repaired_but_the_waived);
  g_test_add_func ("/loop/place-edits-the-design", test_place_edits_the_design);
  g_test_add_func ("/loop/project-keeps-places-states-and-notes",
                   test_project_keeps_places_states_and_notes);
  g_test_add_func ("/loop/reports-say-what-the-page-shows", test_reports_say_what_the_page_shows);
  g_test_add_func ("/loop/repair-is-interrupted", test_repair_is_interrupted);
  g_test_add_func ("/loop/box-gets-a-layer-more", test_box_gets_a_layer_more);
  g_test_add_func ("/loop/covered-pin-is-outlined", test_covered_pin_is_outlined);
  g_test_add_func ("/loop/what-if", test_what_if);
  g_test_add_func ("/loop/router-layers-are-an-edit", test_router_layers_are_an_edit);
  g_test_add_func ("/loop/moved-and-changed-input", test_moved_and_changed_input);
  return driver_run ();
}
