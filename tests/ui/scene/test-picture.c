#include "scene/draw/draw-steps.h"
#include "scene/export.h"
#include "support/edited.h"
#include "support/tiny-design.h"

#include <math.h>

#define WIDTH 900
#define HEIGHT 700

static GrlPicture *
picture_of_example (const char *name, GrlView view)
{
  g_autoptr (GrlProblem) problem = grl_example_open (name, NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);
  GrlPicture *picture = grl_picture_new ();

  grl_picture_set_size (picture, WIDTH, HEIGHT);
  grl_picture_set_view (picture, view);
  grl_picture_show_answer (picture, answer, TRUE);
  return picture;
}

static GBytes *
paint (GrlPicture *picture, gboolean cached)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);

  if (cached)
    g_assert_true (grl_picture_paint_frame (picture, cr, 1, FALSE));
  else
    grl_picture_paint (picture, cr);
  g_assert_cmpstr (cairo_status_to_string (cairo_status (cr)), ==,
                   cairo_status_to_string (CAIRO_STATUS_SUCCESS));
  cairo_destroy (cr);
  return g_bytes_new_with_free_func (cairo_image_surface_get_data (surface),
                                     (gsize) WIDTH * HEIGHT * 4,
                                     (GDestroyNotify) cairo_surface_destroy, surface);
}

/* Those that differ by more than the smoothing of an edge would explain. */
static int
count_different_pixels (GBytes *a, GBytes *b)
{
  const guint8 *left = g_bytes_get_data (a, NULL), *right = g_bytes_get_data (b, NULL);
  int count = 0;

  for (gsize i = 0; i < g_bytes_get_size (a); i += 4)
    count += ABS (left[i] - right[i]) + ABS (left[i + 1] - right[i + 1])
                 + ABS (left[i + 2] - right[i + 2])
             > 120;
  return count;
}

static void
assert_cache_is_fresh (GrlPicture *picture)
{
  g_autoptr (GBytes) cached = paint (picture, TRUE), fresh = paint (picture, FALSE);

  g_assert_cmpint (count_different_pixels (cached, fresh), <=, 5);
}

static void
test_cache_shows_what_a_fresh_painting_would (void)
{
  for (GrlView view = GRL_VIEW_LAYERS; view <= GRL_VIEW_STACK; view++)
    {
      g_autoptr (GrlPicture) picture = picture_of_example ("routable", view);
      g_autoptr (GrlPicture) other = picture_of_example ("obstacle", view);
      GrlCamera *camera = grl_picture_get_camera (picture);
      g_autoptr (GBytes) first = paint (picture, TRUE), last = NULL;

      grl_camera_zoom (camera, 2.3, 200, 200);
      assert_cache_is_fresh (picture);
      for (int i = 0; i < 4; i++)
        {
          grl_camera_pan (camera, 37 - 29 * i, 23 * i - 41);
          assert_cache_is_fresh (picture);
        }
      grl_camera_turn (camera, 30, 10);
      assert_cache_is_fresh (picture);
      grl_picture_get_look (picture)->dark = TRUE;
      assert_cache_is_fresh (picture);
      camera->hidden = GRL_LAYER_BIT (2);
      grl_camera_arrange (camera);
      assert_cache_is_fresh (picture);
      grl_picture_set_scene (picture, grl_picture_get_scene (other));
      assert_cache_is_fresh (picture);
      grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS,
                               grl_picture_get_overlay (other, GRL_OVERLAY_FOCUS));
      assert_cache_is_fresh (picture);
      last = paint (picture, TRUE);
      g_assert_cmpint (count_different_pixels (first, last), >, WIDTH * HEIGHT / 2);
    }
}

/* Three layers on coordinates as a design has them: large, offset, and with y upwards. */
static GrlScene *
new_real_scene (void)
{
  GrlScene *scene = grl_scene_new ((GrlRect){ 900000, -50000, 912000, -41000 }, 400);

  scene->units_per_micron = 2000;
  for (int i = 0; i < 3; i++)
    grl_scene_add (scene, (GrlFigure){ GRL_FIGURE_RECT,
                                       GRL_INK_TERMINAL,
                                       grl_scene_add_layer (scene, "metal"),
                                       { 901000 + 4000 * i, -49000 + 3000 * i, 902500 + 4000 * i,
                                         -48000 + 3000 * i },
                                       .object = { GRL_OBJECT_OTHER, i } });
  return scene;
}

static void
test_picking_finds_what_is_painted (void)
{
  g_autoptr (GrlScene) scene = new_real_scene ();

  for (GrlView view = GRL_VIEW_LAYERS; view <= GRL_VIEW_STACK; view++)
    {
      g_autoptr (GrlPicture) picture = grl_picture_new ();
      const GrlCamera *camera = grl_picture_get_camera (picture);
      GrlSceneCursor cursor = { 0 };

      grl_picture_set_scene (picture, scene);
      grl_picture_set_view (picture, view);
      grl_picture_set_size (picture, WIDTH, HEIGHT);
      for (const GrlFigure *figure; (figure = grl_scene_next (scene, &cursor)) != NULL;)
        {
          const GrlPane *pane = &camera->panes[view == GRL_VIEW_LAYERS ? figure->layer - 1 : 0];
          cairo_matrix_t matrix = grl_camera_matrix (camera, pane, figure->layer);
          GrlRect pixels = grl_rect_transform (figure->at, &matrix);
          GrlSpot spot =
              grl_picture_pick (picture, grl_rect_centre_x (pixels), grl_rect_centre_y (pixels));

          g_assert_true (spot.figure == figure);
          g_assert_cmpint (spot.layer, ==, figure->layer);
          g_assert_cmpfloat_with_epsilon (spot.x, grl_rect_centre_x (figure->at), 0.01);
          g_assert_cmpfloat (matrix.yy, <, 0);
        }
      g_assert_false (grl_picture_pick (picture, 1, 1).on_world);
    }
}

static void
test_any_size_and_zoom_paints (void)
{
  static const int sizes[] = { 1, 30, WIDTH };

  for (GrlView view = GRL_VIEW_LAYERS; view <= GRL_VIEW_STACK; view++)
    for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
      {
        g_autoptr (GrlPicture) picture = picture_of_example ("pin-shape", view);
        GrlCamera *camera = grl_picture_get_camera (picture);

        grl_picture_set_size (picture, sizes[i], sizes[i]);
        g_bytes_unref (paint (picture, TRUE));
        for (int power = -9; power <= 9; power += 18)
          {
            grl_camera_zoom (camera, pow (10, power), 0, 0);
            g_bytes_unref (paint (picture, TRUE));
          }
        camera->hidden = G_MAXUINT;
        grl_camera_arrange (camera);
        g_bytes_unref (paint (picture, TRUE));
      }
}

static GArray *
find_figures (const GrlScene *scene, GrlFigureKind kind, GrlInk ink)
{
  GArray *found = g_array_new (FALSE, FALSE, sizeof (GrlFigure));
  GrlSceneCursor cursor = { 0 };

  for (const GrlFigure *figure; (figure = grl_scene_next (scene, &cursor)) != NULL;)
    if (figure->kind == kind && figure->ink == ink && !figure->alone)
      g_array_append_vals (found, figure, 1);
  return found;
}

static void
assert_violation_reads (const char *edit, const char *note)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (16, edit);
  g_autoptr (GrlScene) scene = grl_draw_problem (problem, NULL);
  g_autoptr (GArray) violations = grl_check_fixed (problem), notes = NULL;
  const GrlViolation *violation = (GrlViolation *) (gpointer) violations->data;
  GrlRect other = grl_site_point (problem->grid, violation->b.part.site);
  GrlSceneCursor cursor = { 0 };
  gboolean in_zone = FALSE;

  grl_draw_violation (scene, problem, NULL, violation);
  notes = find_figures (scene, GRL_FIGURE_NOTE, GRL_INK_CONFLICT);
  g_assert_cmpuint (notes->len, ==, 1);
  g_assert_cmpstr (g_array_index (notes, GrlFigure, 0).text, ==, note);
  for (const GrlFigure *figure; (figure = grl_scene_next (scene, &cursor)) != NULL;)
    in_zone |= figure->ink == GRL_INK_ZONE && grl_rect_touches (figure->at, other);
  g_assert_true (in_zone);
}

static void
test_each_rule_is_drawn_with_its_distances (void)
{
  assert_violation_reads ("add obstacle M2 row 3 col 2..3", "Minimum area\nis 1, needs 2");
  assert_violation_reads ("add obstacle M2 row 3 col 1..4; add obstacle M2 row 3 col 6..9",
                          "End of line\nis 2, needs over 2");
  assert_violation_reads ("add obstacle M2 row 3 col 1..4; add obstacle M2 row 4 col 4..9",
                          "Parallel run length\nis 0, needs 1");
  assert_violation_reads (
      "rule shr=3; add obstacle M2 row 3 col 1..6; add obstacle M2 row 4 col 1..8",
      "Step height\nis 2, needs 3");
  assert_violation_reads ("add obstacle via M2 row 3 col 4; add obstacle via M2 row 4 col 6",
                          "Via spacing\nis √5, needs over 2.24");
  assert_violation_reads ("add obstacle via M1 row 3 col 4; add obstacle via M2 row 3 col 4",
                          "No stacked vias");
}

static guint
count_ruled_out_edges (const char *edit)
{
  g_autoptr (GrlProblem) problem = test_clip_edited (20, edit);
  g_autoptr (GrlScene) scene = grl_draw_problem (problem, NULL);
  g_autoptr (GArray) crosses = NULL;

  grl_draw_graph (scene, problem);
  crosses = find_figures (scene, GRL_FIGURE_CROSS, GRL_INK_RULED_OUT);
  return crosses->len;
}

static void
test_an_obstacle_rules_out_the_edges_within_its_gap (void)
{
  g_assert_cmpuint (count_ruled_out_edges ("rule eol=0; add obstacle M2 row 3 col 8..11"), ==, 2);
  g_assert_cmpuint (count_ruled_out_edges ("rule eol=2; add obstacle M2 row 3 col 8..11"), ==, 6);
}

static void
test_changes_are_told_from_what_stays (void)
{
  g_autoptr (GrlProblem) before =
      test_clip_edited (12, "add pin p at M1 row 2..4 col 1; add pin q at M1 row 2..4 col 5; add "
                            "pin r at M1 row 2..4 col 9");
  g_autoptr (GrlProblem) after = test_apply (before, "delete pin p; move pin r by 1 col");
  g_autoptr (GrlScene) old = grl_draw_problem (before, NULL), new = grl_draw_problem (after, NULL);
  g_autoptr (GrlScene) changes = grl_draw_changes (old, new);
  g_autoptr (GArray) gone = find_figures (changes, GRL_FIGURE_RECT, GRL_INK_ZONE);
  g_autoptr (GArray) added = find_figures (changes, GRL_FIGURE_RECT, GRL_INK_GOOD);

  g_assert_cmpuint (gone->len, ==, 2);
  g_assert_cmpuint (added->len, ==, 1);
  g_assert_cmpfloat_with_epsilon (grl_rect_centre_x (g_array_index (added, GrlFigure, 0).at), 10,
                                  0.01);
}

/* Pin Y of u1 is left a slot of m2, 0.5 µm long, that a line end cannot stand in. */
static void
test_a_step_of_a_window_is_drawn_with_its_distances (void)
{
  g_autoptr (GrlDesign) design = test_design (
      "SPACING 0.3 ENDOFLINE 0.12 WITHIN 0.05 ; PROPERTY LEF58_RECTONLY \"RECTONLY ;\" ;"
      "PROPERTY LEF58_RIGHTWAYONGRIDONLY \"RIGHTWAYONGRIDONLY ;\" ;",
      TEST_TWO_GATES "NETS 1 ; - n ( u1 Y ) ( u2 A ) ; END NETS\n"
                     "BLOCKAGES 2 ; - LAYER m2 RECT ( 2250 2000 ) ( 3150 2650 ) ;"
                     "- LAYER m2 RECT ( 2250 3150 ) ( 3150 4200 ) ; END BLOCKAGES\n");
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ { 1500, 1500, 5300, 4500 } }, NULL);
  g_autoptr (GrlAnswer) answer = grl_solve (cutout->problem, NULL, NULL);
  g_autoptr (GrlExplanation) explanation =
      grl_explain (answer->problem, answer->conflict, GRL_EXPLAIN_THOROUGHLY);
  g_autoptr (GrlScene) base = grl_draw_problem (answer->problem, NULL);
  g_autoptr (GrlScene) step = grl_draw_step (base, explanation, 0);
  g_autoptr (GArray) lines = find_figures (step, GRL_FIGURE_DIMENSION, GRL_INK_CONFLICT);
  g_autoptr (GArray) zones = find_figures (step, GRL_FIGURE_RECT, GRL_INK_ZONE);
  gboolean has_line = FALSE, has_zone = FALSE;

  for (guint i = 0; i < lines->len; i++)
    has_line |= fabs (grl_rect_height (g_array_index (lines, GrlFigure, i).at)) == 200;
  for (guint i = 0; i < zones->len; i++)
    has_zone |= grl_rect_height (g_array_index (zones, GrlFigure, i).at) == 300
                && g_str_equal (g_array_index (zones, GrlFigure, i).text,
                                "End-of-line spacing\nis 0.2 µm, needs 0.3 µm");
  g_assert_true (has_line);
  g_assert_true (has_zone);
}

static GBytes *
paint_arrow (const char *name)
{
  g_autoptr (GrlScene) scene = grl_scene_new ((GrlRect){ 0, 0, 90, 70 }, 1);
  g_autoptr (GrlScene) overlay = NULL;
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  GrlRect pin = { 40, 34, 50, 36 };

  grl_scene_add_layer (scene, "M1");
  overlay = grl_scene_new_overlay (scene);
  grl_scene_add (overlay, (GrlFigure){ GRL_FIGURE_RECT, GRL_INK_WIRE, 1, { 0, 0, 90, 36 } });
  grl_scene_add (overlay,
                 (GrlFigure){ GRL_FIGURE_DIMENSION, GRL_INK_CONFLICT, 1, { 45, 34, 45, 50 } });
  grl_scene_add (overlay, (GrlFigure){ GRL_FIGURE_LABEL, GRL_INK_WIRE, 1, pin, name });
  grl_scene_add (overlay, (GrlFigure){ GRL_FIGURE_NOTE, GRL_INK_WIRE, 1, pin, name });
  grl_picture_set_size (picture, WIDTH, HEIGHT);
  grl_picture_set_scene (picture, scene);
  grl_picture_set_overlay (picture, GRL_OVERLAY_FOCUS, overlay);
  return paint (picture, FALSE);
}

static int
count_conflict_pixels (GBytes *image)
{
  const guint32 *pixels = g_bytes_get_data (image, NULL);
  int count = 0;

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    count += pixels[i] == 0xffcf1130;
  return count;
}

/* The arrow starts under the label, and runs where the note would hide least. */
static void
test_no_name_covers_an_arrow (void)
{
  g_autoptr (GBytes) bare = paint_arrow (NULL), named = paint_arrow ("inv1/A of n1");

  g_assert_cmpint (count_different_pixels (bare, named), >, 0);
  g_assert_cmpint (count_conflict_pixels (bare), >, 100);
  g_assert_cmpint (count_conflict_pixels (named), ==, count_conflict_pixels (bare));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/picture/cache", test_cache_shows_what_a_fresh_painting_would);
  g_test_add_func ("/picture/picking", test_picking_finds_what_is_painted);
  g_test_add_func ("/picture/any-size-and-zoom", test_any_size_and_zoom_paints);
  g_test_add_func ("/picture/arrows", test_no_name_covers_an_arrow);
  g_test_add_func ("/draw/rules", test_each_rule_is_drawn_with_its_distances);
  g_test_add_func ("/draw/window-step", test_a_step_of_a_window_is_drawn_with_its_distances);
  g_test_add_func ("/draw/graph", test_an_obstacle_rules_out_the_edges_within_its_gap);
  g_test_add_func ("/draw/changes", test_changes_are_told_from_what_stays);
  return g_test_run ();
}
