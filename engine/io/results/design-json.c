#include "io/results/marker-json.h"

#include "base/ints.h"
#include "model/tech/real.h"
#include "model/tech/surroundings.h"

static void
add_corners (GrlJson *json, const GrlTech *tech, GrlBox box)
{
  const int corners[] = { box.x0, box.y0, box.x1, box.y1 };

  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    grl_json_number (json, NULL, grl_tech_microns (tech, corners[i]));
}

void
grl_json_box (GrlJson *json, const char *key, const GrlTech *tech, GrlBox box)
{
  if (grl_box_is_empty (box))
    {
      grl_json_string (json, key, NULL);
      return;
    }
  grl_json_begin_array (json, key);
  add_corners (json, tech, box);
  grl_json_end (json);
}

void
grl_json_add_marker (GrlJson *json, const GrlTech *tech, const GrlMarker *marker)
{
  grl_json_string (json, "rule", marker->rule);
  grl_json_string (json, "layer",
                   marker->plane > 0 ? grl_tech_plane_name (tech, marker->plane) : NULL);
  grl_json_begin_array (json, "nets");
  for (GStrv net = marker->nets; *net; net++)
    grl_json_string (json, NULL, *net);
  grl_json_end (json);
  grl_json_box (json, "box", tech, marker->box);
  if (marker->needed > 0)
    {
      grl_json_number (json, "actual", marker->actual);
      grl_json_number (json, "needed", marker->needed);
    }
  if (marker->note)
    grl_json_string (json, "note", marker->note);
}

void
grl_json_markers (GrlJson *json, const char *key, const GrlTech *tech, const GArray *markers)
{
  grl_json_begin_array (json, key);
  for (guint i = 0; i < markers->len; i++)
    {
      grl_json_begin_object (json, NULL);
      grl_json_add_marker (json, tech, grl_markers_at (markers, i));
      grl_json_end (json);
    }
  grl_json_end (json);
}

void
grl_json_real_metal (GrlJson *json, const char *key, const GrlGrid *grid, const GrlFixed *fixed)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_fixed_add_shapes (fixed, grid, shapes);
  grl_json_begin_array (json, key);
  grl_json_string (json, NULL, grl_tech_plane_name (grid->tech, grl_fixed_plane (fixed)));
  add_corners (json, grid->tech, grl_shapes_bounds (shapes));
  grl_json_end (json);
}

void
grl_json_obstacle_names (GrlJson *json, const char *key, const GrlProblem *problem,
                         const GArray *obstacles)
{
  grl_json_begin_array (json, key);
  for (int i = 0; i < grl_ints_len (obstacles); i++)
    grl_json_string (json, NULL, grl_problem_fixed (problem, grl_ints_at (obstacles, i))->name);
  grl_json_end (json);
}

void
grl_json_add_window (GrlJson *json, const GrlProblem *problem)
{
  g_autofree char *limits = grl_problem_describe_limits (problem);
  gboolean optimistic = FALSE;

  for (int i = 0; i < grl_problem_n_nets (problem); i++)
    optimistic |= grl_problem_net (problem, i)->leaves;
  grl_json_box (json, "box", problem->grid->tech, grl_grid_area (problem->grid));
  grl_json_bool (json, "optimistic", optimistic);
  grl_json_strings (json, "unmodelled_rules", problem->grid->tech->unmodelled);
  grl_json_string (json, "notes", limits);
  grl_json_flag (json, "rules_reach_beyond", grl_problem_overreach (problem, NULL) > 0);
}
