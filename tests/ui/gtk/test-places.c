/* The tabs of a design, and their reports. */
#include "design-driver.h"

#include "support/tiny-design.h"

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
test_place_edits_the_design (void)
{
  GrlWindow *window = open_example ();
  int x = x_of_cell (window, "inv1");

  choose_marker (window, "VDD, carry2_n");
  open_window_of_marker (window);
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

  open_window_of_marker (window);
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

static void
test_box_gets_a_layer_more (void)
{
  GrlWindow *window = open_example ();
  g_autofree char *html = NULL;
  GtkWidget *title;

  enter_edit ("unroute net enable; layers M2:M2");
  await_step (window, 1);
  driver_send ("key ctrl+f");
  driver_enter ("0,1,3,3");
  driver_send ("key d");
  await_place (window);
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  driver_find_label (window, "Let the router use M3 too.");
  html = export_report (window, "layer.html");
  g_assert_nonnull (strstr (html, "Let the router use M3 too.</p>\n<code>layers M2:M3</code>"));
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
  canvas = grl_workspace_get_canvas (open_window_of_marker (window));
  driver_await (window, GRL_VERDICT_UNROUTABLE);
  wait_until (draws (grl_canvas_get_picture (canvas), GRL_FIGURE_RECT, GRL_INK_CONFLICT));
  driver_close (window);
}

static void
test_a_tab_leads_with_its_marker (void)
{
  GrlWindow *window = open_example ();
  g_autofree char *html = NULL;

  choose_marker (window, "ENDOFLINE");
  driver_send ("key d");
  await_button (window, "Edit by Hand");
  driver_find_label (window, "0.12 µm");
  driver_find_label (window, "0.14 µm");
  driver_find_label (window, "A router could have avoided this");
  wait_until (draws (picture_of (window, "marker-canvas"), GRL_FIGURE_DIMENSION, GRL_INK_CONFLICT)
              && draws (picture_of (window, "marker-fix-canvas"), GRL_FIGURE_LINE, GRL_INK_OFF));

  driver_send ("key d");
  await_place (window);
  driver_await (window, GRL_VERDICT_ROUTABLE);
  driver_find_label (window, "Reroutable");
  g_assert_null (driver_peek_label (window, "Routable"));
  html = export_report (window, "reroutable.html");
  assert_reported (driver_find_label (window, "The design still has the marker*"), html);
  g_assert_null (strstr (html, "verdict routable"));

  driver_send ("key d");
  driver_click (await_button (window, "Apply"));
  g_assert_cmpint (await_step (window, 1), ==, N_MARKERS - 1);
  driver_find_label (window, "The marker is gone.");
  driver_send ("key d");
  driver_find_label (window, "Routable");
  driver_send ("key d ctrl+z");
  driver_find_label (window, "A router could have avoided this");
  driver_close (window);
}

/* The window grows until it holds a pin under a blockage, which has nothing to do with the short.
 */
static void
test_a_neighbours_conflict_is_told_apart (void)
{
  GrlWindow *window = open_example ();
  GrlDesignPlace *place;
  GrlBox pin;

  choose_marker (window, "tone, wrap");
  open_window_of_marker (window);
  place = grl_design_session_get_places (session_of (window))->pdata[0];
  g_assert_true (grl_design_locate (design_of (window), "inv1/A", &pin, NULL));
  grl_design_place_set_plan (place, grl_design_place_surround (design_of (window), pin), 0, 0);
  driver_find_label (window, "Another Conflict");
  driver_find_label (window, "*not the marker’s.");
  driver_close (window);
}

/* Three nets must pass between two blockages, where there is room for two. */
static GrlWindow *
open_bottleneck (void)
{
  g_autoptr (GString) body = g_string_new ("BLOCKAGES 8 ;\n");
  g_autofree char *tech = test_tech_lef ("", ""), *text = NULL, *def = NULL;
  g_autofree char *lef = test_scratch_file ("tech.lef", tech);

  for (int layer = 1; layer <= 4; layer++)
    g_string_append_printf (body,
                            "- LAYER m%d RECT ( 4000 0 ) ( 6000 %d ) ;\n"
                            "- LAYER m%d RECT ( 4000 5500 ) ( 6000 10000 ) ;\n",
                            layer, layer == 3 ? 5000 : 5500, layer);
  g_string_append (body, "END BLOCKAGES PINS 6 ;\n");
  for (int i = 0; i < 6; i++)
    g_string_append_printf (
        body, "- p%d + NET n%d + LAYER m3 ( -200 -50 ) ( 200 50 ) + PLACED ( %d %d ) N ;\n", i,
        i / 2, i % 2 ? 9000 : 1000, 4100 + 1000 * (i / 2));
  g_string_append (body,
                   "END PINS NETS 3 ; - n0 ( PIN p0 ) ( PIN p1 ) ; - n1 ( PIN p2 ) ( PIN p3 ) ;\n"
                   "- n2 ( PIN p4 ) ( PIN p5 ) ; END NETS\n");
  def = test_scratch_file ("narrow.def", text = test_def (body->str));
  return open_files ((const char *[]){ lef, def, NULL });
}

/* From the list of a scan too, whose other places are only boxes. */
static void
test_a_bottleneck_has_its_advice_and_fix (void)
{
  GrlWindow *window = open_bottleneck ();

  g_assert_cmpint (await_step (window, 0), ==, 1);
  driver_send ("key s");
  driver_click (driver_find_label (window, "*n0, n1, n2*"));
  driver_send ("key d");
  await_button (window, "Edit by Hand");
  driver_find_label (window, "For the floorplan’s author: *that gap * wider*");
  driver_find_label (window, "*trim blockage*");
  driver_click (await_button (window, "Apply"));
  g_assert_cmpint (await_step (window, 1), ==, 0);
  driver_find_label (window, "The marker is gone.");
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/places/place-edits-the-design", test_place_edits_the_design);
  g_test_add_func ("/places/reports-say-what-the-page-shows", test_reports_say_what_the_page_shows);
  g_test_add_func ("/places/box-gets-a-layer-more", test_box_gets_a_layer_more);
  g_test_add_func ("/places/covered-pin-is-outlined", test_covered_pin_is_outlined);
  g_test_add_func ("/places/a-tab-leads-with-its-marker", test_a_tab_leads_with_its_marker);
  g_test_add_func ("/places/a-neighbours-conflict-is-told-apart",
                   test_a_neighbours_conflict_is_told_apart);
  g_test_add_func ("/places/a-bottleneck-has-its-advice-and-fix",
                   test_a_bottleneck_has_its_advice_and_fix);
  return driver_run ();
}
