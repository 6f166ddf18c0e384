/* Editing the example design by hand: pins, windows, the ruler, and its library's page. */
#include "design-driver.h"

#include "model/design/names.h"

#define GRID 10
#define INV_LEF(name, top)                                                                         \
  "MACRO " name " CLASS CORE ; SIZE 0.6 BY 1.8 ; SITE core ;\n"                                    \
  "PIN A PORT LAYER M1 ; RECT 0.05 0.63 0.15 " top " ; END END A\n"                                \
  "PIN Y PORT LAYER M1 ; RECT 0.45 0.23 0.55 1.57 ; END END Y\n"                                   \
  "PIN VDD USE POWER ; SHAPE ABUTMENT ; PORT LAYER M1 ; RECT 0 1.7 0.6 1.9 ; END END VDD\n"        \
  "PIN VSS USE GROUND ; SHAPE ABUTMENT ; PORT LAYER M1 ; RECT 0 -0.1 0.6 0.1 ; END END VSS\n"      \
  "END " name "\n"

/* Of inv2, which stands upright. */
static const GrlBox pin_a = { 4050, 5230, 4150, 5770 };

static GrlDesignPlace *
place_of (GrlWindow *window)
{
  return grl_design_session_get_places (session_of (window))->pdata[0];
}

static GrlWorkspace *
workspace_of (GrlWindow *window)
{
  return grl_explorer_get_workspace (grl_window_get_shown_explorer (window));
}

static GrlCanvas *
canvas_of (GrlWindow *window)
{
  return grl_workspace_get_canvas (workspace_of (window));
}

static const GrlGrid *
await_window (GrlWindow *window)
{
  wait_until (
      grl_design_place_get_window (place_of (window)) != NULL && grl_window_shows_explorer (window)
      && grl_session_get_answer (grl_workspace_get_session (workspace_of (window))) != NULL);
  return grl_workspace_get_problem (workspace_of (window))->grid;
}

static void
await_edit (GrlWindow *window, int step)
{
  wait_until (step_of (window) == step);
  await_window (window);
}

/* Of a preview too. */
static void
await_verdict (GrlWindow *window, GrlVerdict verdict)
{
  GrlSession *session = grl_workspace_get_session (workspace_of (window));

  wait_until (grl_session_get_answer (session) != NULL
              && grl_session_get_answer (session)->verdict == verdict);
}

static GrlWindow *
open_place (const char *name)
{
  GrlWindow *window = open_example ();

  driver_send ("key ctrl+f");
  driver_enter (name);
  driver_send ("key d");
  wait_until (grl_design_session_get_places (session_of (window))->len > 0);
  await_window (window);
  return window;
}

/* Around the pin's rectangles, of which there must be so many. */
static GrlBox
box_of (GrlWindow *window, const char *name, guint n_rectangles)
{
  const GrlDesign *design = grl_design_session_get_design (session_of (window));
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPinRef pin;

  g_assert_true (grl_design_resolve_terminal (design, name, &pin, NULL));
  grl_design_add_terminal_shapes (design, pin, shapes);
  g_assert_cmpuint (shapes->len, ==, n_rectangles);
  return grl_shapes_bounds (shapes);
}

static void
hold_and_move (GrlCanvas *canvas, GrlPoint from, GrlPoint to)
{
  driver_point_on_world (canvas, 1, from.x, from.y);
  driver_send ("mousedown 1");
  driver_point_on_world (canvas, 1, to.x, to.y);
}

static void
drag (GrlCanvas *canvas, GrlPoint from, GrlPoint to)
{
  hold_and_move (canvas, from, to);
  driver_send ("mouseup 1");
}

/* The pointer is no finer than a pixel. */
static void
assert_near (GrlBox box, GrlBox expected)
{
  const int got[] = { box.x0, box.y0, box.x1, box.y1 };
  const int wanted[] = { expected.x0, expected.y0, expected.x1, expected.y1 };

  for (guint i = 0; i < G_N_ELEMENTS (got); i++)
    {
      g_assert_cmpint (ABS (got[i] - wanted[i]), <=, 2 * GRID);
      g_assert_cmpint (got[i] % GRID, ==, 0);
    }
}

static void
test_an_instance_is_reshaped_with_the_pointer (void)
{
  GrlWindow *window = open_place ("inv3/A");
  GrlCanvas *canvas = canvas_of (window);

  await_verdict (window, GRL_VERDICT_ROUTABLE);
  driver_send ("key 2 e");

  /* Its right edge, pulled onto the cell's other pin, is a short while the button is still down. */
  hold_and_move (canvas, (GrlPoint){ 4150, 7300 }, (GrlPoint){ 4500, 7300 });
  await_verdict (window, GRL_VERDICT_UNROUTABLE);
  driver_point_on_world (canvas, 1, 4250, 7300);
  await_verdict (window, GRL_VERDICT_ROUTABLE);
  g_assert_cmpint (step_of (window), ==, 0);
  driver_send ("mouseup 1");
  await_edit (window, 1);
  assert_near (box_of (window, "inv3/A", 1), (GrlBox){ 4050, 7030, 4250, 7570 });
  g_assert_true (grl_box_equal (box_of (window, "inv2/A", 1), pin_a));
  driver_find_label (window, "inv3/A alone, as a trial*");

  drag (canvas, (GrlPoint){ 4050, 7030 }, (GrlPoint){ 4000, 6830 });
  await_edit (window, 2);
  assert_near (box_of (window, "inv3/A", 1), (GrlBox){ 4000, 6830, 4250, 7570 });
  driver_send ("key ctrl+z");
  await_edit (window, 1);
  drag (canvas, (GrlPoint){ 4150, 7300 }, (GrlPoint){ 4150, 7500 });
  await_edit (window, 2);
  assert_near (box_of (window, "inv3/A", 1), (GrlBox){ 4050, 7230, 4250, 7770 });

  driver_send ("keydown shift");
  drag (canvas, (GrlPoint){ 4050, 6900 }, (GrlPoint){ 4150, 7300 });
  driver_send ("keyup shift");
  await_edit (window, 3);
  assert_near (box_of (window, "inv3/A", 2), (GrlBox){ 4050, 6900, 4250, 7770 });
  driver_click (driver_find_named (window, "delete-rectangle"));
  await_edit (window, 4);
  assert_near (box_of (window, "inv3/A", 1), (GrlBox){ 4050, 7230, 4250, 7770 });
  driver_send ("key Delete");
  driver_find_label (window, "A pin must keep one rectangle");

  /* Escape takes a drag back. */
  hold_and_move (canvas, (GrlPoint){ 4150, 7500 }, (GrlPoint){ 4450, 7500 });
  await_verdict (window, GRL_VERDICT_UNROUTABLE);
  driver_send ("key Escape mouseup 1");
  wait_until (grl_session_get_preview (grl_workspace_get_session (workspace_of (window))) == NULL);
  g_assert_cmpint (step_of (window), ==, 4);
  driver_close (window);
}

static void
choose_by_keys (GrlWindow *window, const char *status)
{
  for (int i = 0; i < 40 && driver_peek_label (window, status) == NULL; i++)
    driver_send ("key bracketright");
  driver_find_label (window, status);
}

/* The instance is mirrored, so the others grow at their other end. */
static void
test_a_library_cell_is_reshaped_with_keys (void)
{
  GrlWindow *window = open_place ("inv3/A");

  driver_send ("key e");
  choose_by_keys (window, "inv3/A alone*");
  driver_send ("key shift+e");
  driver_find_label (window, "INV/A in 5 instances*");
  driver_send ("key shift+Up shift+Up shift+Up ctrl+Left");
  driver_find_label (window, "0.11 × 0.57 µm · Enter applies it");
  g_assert_nonnull (grl_session_get_preview (grl_workspace_get_session (workspace_of (window))));
  driver_send ("key Return");
  await_edit (window, 1);
  g_assert_true (grl_box_equal (box_of (window, "inv3/A", 1), (GrlBox){ 4040, 7030, 4150, 7600 }));
  g_assert_true (grl_box_equal (box_of (window, "inv2/A", 1), (GrlBox){ 4040, 5200, 4150, 5770 }));

  /* A trial is made on the instance, and then given to the library. */
  driver_click (driver_find_label (window, "This Instance"));
  driver_send ("key n Return");
  await_edit (window, 2);
  box_of (window, "inv2/A", 1);
  driver_click (driver_find_label (window, "Library Cell"));
  driver_send ("key Up Return");
  await_edit (window, 3);
  g_assert_cmpint (box_of (window, "inv2/A", 2).x1, ==, 4260);
  g_assert_cmpint (box_of (window, "inv3/A", 2).x1, ==, 4260);
  driver_close (window);
}

/* The pin is pulled past the window's edge, which follows it. */
static void
test_a_close_view_outlasts_an_edit (void)
{
  GrlWindow *window = open_place ("inv0/A");
  const GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (canvas_of (window)));
  GrlRect world = camera->bounds;
  double scale;

  driver_send ("key 2 e");
  driver_point_on_world (canvas_of (window), 1, 4100, 1900);
  driver_send ("click 1 key z z");
  driver_send ("key --repeat 130 --delay 1 ctrl+Down");
  scale = camera->scale;
  driver_send ("key Return");
  await_edit (window, 1);
  driver_point_at (GTK_WIDGET (canvas_of (window)));
  g_assert_cmpfloat (camera->bounds.y0, <, world.y0);
  g_assert_cmpfloat_with_epsilon (camera->scale, scale, scale / 20);
  driver_close (window);
}

static void
test_a_window_changes_in_its_tab (void)
{
  GrlWindow *window = open_place ("inv2/A");
  GrlExplorer *explorer = grl_window_get_shown_explorer (window);
  GrlBox old = grl_grid_area (await_window (window)), grown, shifted;

  driver_click (driver_find_named (window, "grow"));
  wait_until (grl_grid_area (await_window (window)).x0 < old.x0);
  grown = grl_grid_area (await_window (window));
  g_assert_true (grl_box_covers (grown, old));
  driver_send ("key ctrl+shift+Right");
  wait_until (grl_grid_area (await_window (window)).x0 > grown.x0);
  shifted = grl_grid_area (await_window (window));
  g_assert_cmpint (shifted.x1, >, grown.x1);
  driver_send ("key ctrl+minus");
  wait_until (grl_grid_area (await_window (window)).x1 < shifted.x1);

  driver_send ("key alt+Page_Down");
  wait_until (await_window (window)->n_layers == 3);
  driver_click (driver_find_named (window, "add-layer"));
  wait_until (await_window (window)->n_layers == 4);
  driver_send ("key alt+Page_Up");
  driver_find_label (window, "The technology has no higher layer");
  g_assert_true (grl_window_get_shown_explorer (window) == explorer);
  g_assert_cmpuint (grl_design_session_get_places (session_of (window))->len, ==, 1);
  g_assert_cmpint (step_of (window), ==, 0);
  driver_close (window);
}

static gboolean
has_figure (GrlCanvas *canvas, GrlInk ink, int hue, const char *text)
{
  const GrlScene *scene = grl_picture_get_scene (grl_canvas_get_picture (canvas));
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure; (figure = grl_scene_next (scene, &cursor)) != NULL;)
    if (figure->ink == ink && figure->hue == hue && g_strcmp0 (figure->text, text) == 0)
      return TRUE;
  return FALSE;
}

/* Nothing is on M4 here. */
static void
test_the_picture_is_readable (void)
{
  GrlWindow *window = open_place ("inv3/A");
  GrlCanvas *canvas = canvas_of (window);
  const GrlCamera *camera = grl_picture_get_camera (grl_canvas_get_picture (canvas));
  GrlPane flat = { GRL_ALL_LAYERS };

  wait_until (!grl_camera_shows (camera, &flat, 4) && grl_camera_shows (camera, &flat, 3));
  driver_send ("key shift+l");
  wait_until (grl_camera_shows (camera, &flat, 4));
  g_assert_true (has_figure (canvas, GRL_INK_TINT, 0, "VDD"));
  g_assert_true (has_figure (canvas, GRL_INK_OBSTACLE, 1, "mux3/OBS"));
  driver_close (window);
}

static gboolean
measures (GrlCanvas *canvas, const char *text)
{
  const GrlScene *overlay =
      grl_picture_get_overlay (grl_canvas_get_picture (canvas), GRL_OVERLAY_TOOL);
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure; overlay != NULL && (figure = grl_scene_next (overlay, &cursor));)
    if (figure->kind == GRL_FIGURE_NOTE && g_pattern_match_simple (text, figure->text))
      return TRUE;
  return FALSE;
}

/* The pointer misses the edges of the cell's two pins, which are 0.3 µm apart. */
static void
test_the_ruler_snaps_to_edges (void)
{
  GrlWindow *window = open_place ("inv2/A");
  GrlCanvas *canvas = canvas_of (window);

  driver_send ("key shift+m");
  drag (canvas, (GrlPoint){ 4170, 5400 }, (GrlPoint){ 4430, 5410 });
  wait_until (measures (canvas, "0.3 µm"));
  driver_send ("key space Right space");
  wait_until (measures (canvas, "0.1 µm"));
  driver_send ("key Escape");
  wait_until (!measures (canvas, "*"));

  driver_send ("key alt+Home");
  canvas = GRL_CANVAS (driver_find_named (window, "design-canvas"));
  driver_click (driver_find_named (window, "ruler"));
  drag (canvas, (GrlPoint){ 4160, 5400 }, (GrlPoint){ 4440, 5400 });
  wait_until (measures (canvas, "0.3 µm"));
  g_assert_cmpuint (grl_design_session_get_places (session_of (window))->len, ==, 1);
  driver_close (window);
}

static void
open_later_lef (GrlWindow *window)
{
  g_autofree char *path = test_scratch_file (
      "later.lef", "VERSION 5.8 ;\n" INV_LEF ("SPARE", "1.17") INV_LEF ("INV", "1.27"));

  grl_window_open_files (window, (const char *[]){ path, NULL });
  driver_find_label (window, "The new LEF has replaced 1 edit of its cells.");
  driver_find_label (window, "SPARE");
}

static void
extend_first_cell (GrlWindow *window)
{
  GtkWidget *page = grl_window_get_shown_page (window);

  driver_find_label (page, "A: * of *");
  drag (g_object_get_data (G_OBJECT (page), "canvas"), (GrlPoint){ 100, 1100 },
        (GrlPoint){ 100, 1450 });
}

static void
test_the_library_page_shares_the_design (void)
{
  GrlWindow *window = open_example ();

  driver_send ("key ctrl+shift+l");
  extend_first_cell (window);
  wait_until (step_of (window) == 1);
  assert_near (box_of (window, "inv2/A", 2), (GrlBox){ 4050, 5230, 4150, 6050 });
  driver_send ("key ctrl+shift+l");
  driver_find_named (window, "design-canvas");
  driver_send ("key ctrl+z");
  wait_until (step_of (window) == 0);
  g_assert_true (grl_box_equal (box_of (window, "inv2/A", 1), pin_a));
  driver_send ("key ctrl+shift+l ctrl+y");
  wait_until (step_of (window) == 1);

  open_later_lef (window);
  g_assert_cmpint (box_of (window, "inv2/A", 1).y1, ==, 5870);
  driver_click (driver_find_label (window, "Only cells *used in this design"));
  wait_until (driver_peek_label (window, "SPARE") == NULL);
  driver_send ("key ctrl+f");
  driver_enter ("buf");
  wait_until (driver_peek_label (window, "INV") == NULL);
  driver_find_label (window, "6");
  driver_enter ("x");
  driver_find_label (window, "No cell matches");

  /* Another design takes the page of the old one's library away. */
  grl_window_open_files (window, grl_example_design_paths ());
  driver_answer_guard ("*", "alt+d");
  driver_return_to (window);
  driver_find_label (window, "14 violations found");
  driver_send ("key ctrl+shift+l");
  driver_find_label (window, "INV");
  g_assert_null (driver_peek_label (window, "SPARE"));
  driver_close (window);
}

static void
test_a_later_lef_replaces_cells_of_a_library (void)
{
  GrlWindow *window = driver_open (NULL, NULL);
  GrlDocument *document;

  grl_window_open_files (window, (const char *[]){ grl_example_design_paths ()[0], NULL });
  driver_find_label (window, "INV");
  g_assert_null (driver_peek_label (window, "Used"));
  document = grl_window_get_document (window, &grl_library_kind);
  extend_first_cell (window);
  wait_until (grl_document_can_undo (document));
  open_later_lef (window);
  g_assert_true (grl_window_get_document (window, &grl_library_kind) == document);
  g_assert_cmpint (
      grl_shapes_at (grl_design_find_macro (grl_document_get_state (document), "INV")->shapes, 0)
          ->box.y1,
      ==, 1270);
  driver_close (window);
}

int
main (int argc, char **argv)
{
  driver_init (&argc, &argv);
  g_test_add_func ("/hands/instance", test_an_instance_is_reshaped_with_the_pointer);
  g_test_add_func ("/hands/library-cell", test_a_library_cell_is_reshaped_with_keys);
  g_test_add_func ("/hands/close-view", test_a_close_view_outlasts_an_edit);
  g_test_add_func ("/hands/window", test_a_window_changes_in_its_tab);
  g_test_add_func ("/hands/picture", test_the_picture_is_readable);
  g_test_add_func ("/hands/ruler", test_the_ruler_snaps_to_edges);
  g_test_add_func ("/hands/library-page", test_the_library_page_shares_the_design);
  g_test_add_func ("/hands/later-lef", test_a_later_lef_replaces_cells_of_a_library);
  return driver_run ();
}
