/* What a frame costs in software rendering, in CPU time, beside painting everything anew.
 * Takes the path of a clip to turn in 3-D; without one that exists, turns a built-in clip.
 * Further paths are the files of a design to move about in. */
#include "scene/draw/design-view.h"
#include "scene/export.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* The canvas of a window that fills a 1920 × 1080 screen. */
#define WIDTH 1240
#define HEIGHT 950

#define N_FRAMES 120
#define ZOOM_STEP 1.2
#define ZOOM_STEPS 15 /* from the whole clip to a few cells */

/* One of the two. */
typedef struct
{
  const GrlAnswer *answer;
  GrlDesignView *design_view;
} Subject;

typedef void Move (GrlCamera *camera, int frame);

static void
pan (GrlCamera *camera, int frame)
{
  int way = frame / 20 % 2 == 0 ? 1 : -1;

  grl_camera_pan (camera, 9 * way, 5 * way);
}

static void
zoom (GrlCamera *camera, int frame)
{
  GrlRect area = camera->panes[0].area;

  grl_camera_zoom (camera, frame / ZOOM_STEPS % 2 == 0 ? ZOOM_STEP : 1 / ZOOM_STEP,
                   grl_rect_centre_x (area), grl_rect_centre_y (area));
}

static void
turn (GrlCamera *camera, int frame)
{
  grl_camera_turn (camera, 9, frame / 20 % 2 == 0 ? 2 : -2);
}

static double
cpu_ms (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec * 1e3 + (double) now.tv_nsec / 1e6;
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Fills `times` in ascending order. No frame is a stretched draft. */
static void
measure (Subject subject, GrlView view, double closer, Move *move, gboolean cached, double *times)
{
  g_autoptr (GrlPicture) picture = grl_picture_new ();
  GrlCamera *camera = grl_picture_get_camera (picture);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (surface);

  grl_picture_set_size (picture, WIDTH, HEIGHT);
  grl_picture_set_view (picture, view);
  if (subject.design_view != NULL)
    grl_picture_set_scene (picture, subject.design_view->map);
  else
    grl_picture_show_answer (picture, subject.answer, FALSE);
  grl_camera_zoom (camera, closer, grl_rect_centre_x (camera->panes[0].area),
                   grl_rect_centre_y (camera->panes[0].area));
  grl_picture_paint_frame (picture, cr, 1, FALSE);
  for (int frame = 0; frame < N_FRAMES; frame++)
    {
      double start = cpu_ms ();

      move (camera, frame);
      if (subject.design_view != NULL)
        grl_design_view_aim (subject.design_view, picture, NULL);
      if (cached)
        grl_picture_paint_frame (picture, cr, 1, FALSE);
      else
        grl_picture_paint (picture, cr);
      times[frame] = cpu_ms () - start;
    }
  qsort (times, N_FRAMES, sizeof *times, compare_times);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
}

static void
report (const char *work, Subject subject, GrlView view, double closer, Move *move)
{
  double times[N_FRAMES], anew[N_FRAMES];

  measure (subject, view, closer, move, TRUE, times);
  measure (subject, view, closer, move, FALSE, anew);
  printf ("| %-28s | %-6s | %6.1f | %6.1f | %6.1f | %6.1f |\n", work, grl_view_name (view),
          times[N_FRAMES / 2], times[N_FRAMES * 95 / 100], times[N_FRAMES - 1], anew[N_FRAMES / 2]);
}

/* The first seed that routes. */
static GrlAnswer *
route_large_clip (void)
{
  GrlRecipe recipe = GRL_RECIPE_INIT;

  recipe.n_cols = 210;
  recipe.n_placement_rows = 21;
  recipe.n_pins = 758;
  for (;; recipe.seed++)
    {
      g_autoptr (GrlProblem) made = grl_generate (&recipe, NULL);
      g_autoptr (GrlProblem) problem = grl_problem_apply (made, "rule vr=1", NULL);
      g_autoptr (GrlAnswer) answer = grl_solve (problem, NULL, NULL);

      if (answer->verdict == GRL_VERDICT_ROUTABLE)
        return g_steal_pointer (&answer);
    }
}

static void
report_design (const char *const *paths)
{
  double start = cpu_ms ();
  g_autoptr (GrlDesign) design = grl_design_load (paths, NULL);
  g_autoptr (GrlDesignView) design_view = design != NULL ? grl_design_view_new (design) : NULL;
  double opening = cpu_ms () - start;

  if (design_view == NULL)
    return;
  report ("Pan the design, close", (Subject){ .design_view = design_view }, GRL_VIEW_FLAT, 12, pan);
  report ("Zoom the design", (Subject){ .design_view = design_view }, GRL_VIEW_FLAT, 3, zoom);
  printf ("\nThe design is %s. Reading it and making its map took %.0f ms.\n", design->name,
          opening);
}

int
main (int argc, char **argv)
{
  g_autoptr (GrlProblem) given = argc > 1 ? grl_problem_load (argv[1], NULL) : NULL;
  g_autoptr (GrlProblem) problem =
      given != NULL ? grl_problem_ref (given) : grl_example_open ("routable", NULL);
  g_autoptr (GrlAnswer) small = grl_solve (problem, NULL, NULL), large = route_large_clip ();

  printf (
      "Milliseconds a frame at %d × %d. The large clip is 210 × 211, with %d wires and %d vias.\n"
      "The small one is %s.\n\n",
      WIDTH, HEIGHT, grl_routing_n_wires (large->routing), grl_routing_n_vias (large->routing),
      problem->name);
  printf ("| Work                         | View   | Median |   95th |  Worst |   Anew |\n");
  for (GrlView view = GRL_VIEW_LAYERS; view <= GRL_VIEW_FLAT; view++)
    {
      report ("Pan the large clip, whole", (Subject){ large }, view, 1, pan);
      report ("Pan the large clip, close", (Subject){ large }, view, 8, pan);
      report ("Zoom the large clip", (Subject){ large }, view, 1, zoom);
    }
  report ("Turn the small clip", (Subject){ small }, GRL_VIEW_STACK, 1, turn);
  report ("Turn the large clip", (Subject){ large }, GRL_VIEW_STACK, 1, turn);
  if (argc > 2)
    report_design ((const char *const *) argv + 2);
  return 0;
}
