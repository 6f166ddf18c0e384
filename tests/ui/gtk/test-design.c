#include "driver.h"

#include "gtk/design/design-page.h"
#include "scene/draw/draw-tracks.h"
#include "support/tiny-design.h"

/* Net a joins the gates. A blockage lies over pin A of u2, and the wires of b and c cross on m2. */
static const char body[] =
    TEST_TWO_GATES "PINS 1 ;\n- out\\[3\\] + NET b + LAYER m2 ( -50 -50 ) ( 50 50 ) + PLACED ( "
                   "7100 9900 ) N ;\nEND PINS\n"
                   "BLOCKAGES 1 ;\n- LAYER m2 RECT ( 4100 2300 ) ( 4500 3700 ) ;\nEND BLOCKAGES\n"
                   "NETS 3 ;\n"
                   "- a ( u1 Y ) ( u2 A ) ;\n"
                   "- b ( PIN out\\[3\\] ) + ROUTED m2 ( 7100 9900 ) ( * 7000 ) ;\n"
                   "- c + ROUTED m2 ( 7250 7500 ) ( * 6000 ) ;\n"
                   "END NETS\n";

static const char report[] =
    "violation type: Short\n\tsrcs: net:a\n\tbbox = ( 4.25, 2.9 ) - ( 4.35, 3.1 ) on Layer m2\n";

/* The technology, the cells and the DEF. */
static GStrv
write_design (void)
{
  g_autofree char *tech = test_tech_lef ("", ""), *def = test_def (body);
  char *paths[] = { test_scratch_file ("tech.lef", tech),
                    test_scratch_file ("cells.lef", test_cells_lef),
                    test_scratch_file ("top.def", def), NULL };

  return g_memdup2 (paths, sizeof paths);
}

static GrlWindow *
open_design (void)
{
  g_auto (GStrv) paths = write_design ();
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, (const char *const *) paths);
  driver_find_label (window, "* violations found");
  return window;
}

static GrlCanvas *
canvas_of (GrlWindow *window)
{
  return GRL_CANVAS (driver_find_named (window, "design-canvas"));
}

static gboolean
is_zoomed_to (GrlWindow *window, double x, double y)
{
  GrlRect seen = grl_picture_part_in_view (grl_canvas_get_picture (canvas_of (window)));

  return grl_rect_holds (seen, x, y) && grl_rect_height (seen) < 8000;
}

/* Waits for a place's tab to be in front. */
static const GrlProblem *
problem_of (GrlWindow *window)
{
  wait_until (grl_window_shows_explorer (window));
  return grl_workspace_get_problem (
      grl_explorer_get_workspace (grl_window_get_shown_explorer (window)));
}

static void
test_marker_drives_the_view (void)
{
  GrlWindow *window = open_design ();

  driver_click (driver_find_label (window, "b, c"));
  driver_find_label (window, "*0.05 µm*at least 0.1 µm*");
  driver_find_label (window, "Measured");
  wait_until (is_zoomed_to (window, 7175, 7250));
  driver_close (window);
}

static void
test_name_leads_to_diagnosis_and_back (void)
{
  GrlWindow *window = open_design ();
  const GrlAnswer *answer;

  driver_send ("key ctrl+f");
  driver_enter ("PIN/out[3]");
  driver_find_label (window, "Pin on net b");
  wait_until (is_zoomed_to (window, 7100, 9900));
  driver_send ("key ctrl+f");
  driver_enter ("u9/A");
  driver_find_label (window, "No pin, net, instance or marker has this name");
  driver_send ("key ctrl+f");
  driver_enter ("No access point for u2/A.");
  driver_find_label (window, "Pin on net a");
  driver_send ("key d");
  problem_of (window);
  answer = driver_await (window, GRL_VERDICT_UNROUTABLE);
  g_assert_true (
      grl_ints_contain (answer->conflict->pins, grl_problem_find_pin (answer->problem, "u2/A")));
  driver_send ("key alt+Home");
  wait_until (is_zoomed_to (window, 4300, 3000));
  driver_close (window);
}

static void
test_dragged_box_is_diagnosed (void)
{
  GrlWindow *window = open_design ();

  driver_point_on_world (canvas_of (window), 1, 1800, 1800);
  driver_send ("mousedown 1");
  driver_point_on_world (canvas_of (window), 1, 3200, 4200);
  driver_find_label (window, "1.* × 2.* µm. Let go to open it.");
  driver_send ("mouseup 1");
  problem_of (window);
  driver_await (window, GRL_VERDICT_ROUTABLE);
  g_assert_cmpint (grl_problem_find_pin (problem_of (window), "u1/Y"), !=, GRL_NONE);
  g_assert_cmpint (grl_problem_find_pin (problem_of (window), "u2/A"), ==, GRL_NONE);
  driver_close (window);
}

static void
test_rule_toggles_check_and_windows (void)
{
  GrlWindow *window = open_design ();
  GtkWidget *row;

  driver_find_label (window, "SPACING on m2");
  driver_click (driver_find_label (window, "Rules"));
  row = gtk_widget_get_parent (gtk_widget_get_parent (driver_find_label (window, "SPACING")));
  driver_click (gtk_widget_get_first_child (row));
  driver_click (driver_find_label (window, "Markers"));
  driver_find_label (window, "1 violation found");
  g_assert_null (driver_peek_label (window, "SPACING on m2"));
  driver_send ("key ctrl+z");
  driver_find_label (window, "SPACING on m2");
  driver_send ("key ctrl+y");
  driver_find_label (window, "1 violation found");
  driver_send ("key bracketright d");
  driver_click (driver_find_label (window, "Edit by Hand"));
  g_assert_true (problem_of (window)->rules.off & GRL_RULE_BIT (GRL_RULE_SPACING));
  driver_close (window);
}

static void
test_edit_is_checked_saved_and_undone (void)
{
  g_autofree char *saved = test_scratch_path ("top.gridlock");
  GrlWindow *window = open_design ();

  gtk_widget_activate_action (GTK_WIDGET (window), "win.edit", "s", "unroute net c");
  driver_find_label (window, "1 violation found");
  driver_send ("key ctrl+s");
  driver_choose_file ("Save As", saved);
  driver_await_title (window, "top.gridlock – 1 Marker – Gridlock");
  driver_close (window);

  window = driver_open (NULL, NULL);
  grl_window_open_files (window, (const char *[]){ saved, NULL });
  driver_find_label (window, "1 violation found");
  driver_send ("key ctrl+z");
  driver_find_label (window, "2 violations found");
  driver_close (window);
}

static void
test_scan_lists_causes (void)
{
  GrlWindow *window = open_design ();

  driver_click (driver_find_label (window, "Scan"));
  driver_find_label (window, "2 places found by the scan");
  driver_find_label (window, "BLOCKAGE on m2*");
  driver_click (driver_find_label (window, "a"));
  driver_click (driver_find_label (grl_window_get_shown_page (window), "Open"));
  problem_of (window);
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_close (window);
}

static void
add_missing_file (GrlWindow *window, const char *message, const char *path)
{
  driver_find_label (driver_await_dialog ("The Design Cannot Be Opened"), message);
  driver_send ("key alt+a");
  driver_choose_file ("Open a Design", path);
}

static int
count_spinning (GtkWidget *widget)
{
  int count = GTK_IS_SPINNER (widget) && gtk_spinner_get_spinning (GTK_SPINNER (widget));

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    count += count_spinning (child);
  return count;
}

static void
test_an_idle_page_rests (void)
{
  g_auto (GStrv) paths = write_design ();
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, (const char *const *) paths);
  driver_find_label (window, "2 violations found");
  wait_until (count_spinning (GTK_WIDGET (window)) == 0);
  driver_send ("key bracketright d");
  driver_find_label (window, "Edit by Hand");
  wait_until (count_spinning (GTK_WIDGET (window)) == 0);
  driver_close (window);
}

static void
test_files_come_in_several_goes (void)
{
  g_auto (GStrv) paths = write_design ();
  g_autofree char *markers = test_scratch_file ("route.rpt", report);
  g_autofree char *broken = test_scratch_file ("broken.def", "DESIGN x ;\nDIEAREA ( 0 zero ) ;\n");
  GrlWindow *window = driver_open (NULL, NULL);

  grl_window_open_files (window, (const char *[]){ paths[0], paths[2], NULL });
  add_missing_file (window, "*top.def:*GATE*", paths[1]);
  driver_return_to (window);
  driver_find_label (window, "2 violations found");
  grl_window_open_files (window, (const char *[]){ markers, NULL });
  driver_find_label (window, "1 marker in the report");

  grl_window_open_files (window, (const char *[]){ broken, NULL });
  driver_find_label (driver_await_dialog ("The Design Cannot Be Opened"), "*broken.def:2:*");
  driver_send ("key Escape");
  driver_return_to (window);
  driver_click (driver_find_label (window, "Check"));
  driver_find_label (window, "2 violations found");
  driver_close (window);
}

static void
test_map_gives_way_to_shapes (void)
{
  g_autoptr (GrlDesign) design = test_design ("", body);
  g_autoptr (GrlDesignView) design_view = grl_design_view_new (design);
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  const GrlDensity *density = design_view->density;
  GrlRect drawn = GRL_RECT_EMPTY;
  GrlSceneCursor cursor = { 0 };
  int n_tracks = 0;

  g_assert_cmpint (density->counts[grl_density_find (density, (GrlPoint){ 2700, 3000 })], ==, 2);
  g_assert_cmpint (density->counts[grl_density_find (density, (GrlPoint){ 100, 100 })], ==, 0);
  grl_picture_set_view (picture, GRL_VIEW_FLAT);
  grl_picture_set_scene (picture, design_view->map);
  grl_picture_set_size (picture, 200, 200);
  grl_design_view_aim (design_view, picture, NULL);
  g_assert_true (grl_picture_get_scene (picture) == design_view->map);

  /* The gates are drawn, and the wires far from them are not. */
  grl_picture_frame (picture, (GrlRect){ 2500, 2500, 3000, 3000 });
  grl_design_view_aim (design_view, picture, NULL);
  for (const GrlFigure *figure;
       (figure = grl_scene_next (grl_picture_get_scene (picture), &cursor)) != NULL;)
    if (grl_figure_is_track (figure))
      n_tracks++;
    else
      drawn = grl_rect_union (drawn, figure->at);
  g_assert_cmpint (n_tracks, >, 0);
  g_assert_cmpfloat (drawn.x0, ==, 2000);
  g_assert_cmpfloat (drawn.x1, ==, 4800);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/design/map-gives-way-to-shapes", test_map_gives_way_to_shapes);
  g_test_add_func ("/design/marker-drives-the-view", test_marker_drives_the_view);
  g_test_add_func ("/design/name-leads-to-diagnosis-and-back",
                   test_name_leads_to_diagnosis_and_back);
  g_test_add_func ("/design/dragged-box-is-diagnosed", test_dragged_box_is_diagnosed);
  g_test_add_func ("/design/rule-toggles-check-and-windows", test_rule_toggles_check_and_windows);
  g_test_add_func ("/design/an-idle-page-rests", test_an_idle_page_rests);
  g_test_add_func ("/design/files-come-in-several-goes", test_files_come_in_several_goes);
  g_test_add_func ("/design/edit-is-checked-saved-and-undone",
                   test_edit_is_checked_saved_and_undone);
  g_test_add_func ("/design/scan-lists-causes", test_scan_lists_causes);
  return driver_run ();
}
