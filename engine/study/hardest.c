#include "study/hardest.h"

#include "base/error.h"
#include "base/outline.h"
#include "check/check.h"
#include "design/window/cutout.h"
#include "io/design/design-set.h"
#include "io/project-file.h"
#include "model/design/marker.h"
#include "study/study-inputs.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static double
spacing_between (const GArray *a, const GArray *b)
{
  gint64 least = G_MAXINT64;

  for (guint i = 0; i < a->len; i++)
    for (guint k = 0; k < b->len; k++)
      least = MIN (least, grl_box_distance_squared (grl_boxes_at (a, i), grl_boxes_at (b, k)));
  return sqrt ((double) least);
}

double
grl_pin_cost (const GPtrArray *pins, int pitch)
{
  double cost = pins->len;

  for (guint i = 0; i < pins->len; i++)
    {
      cost += exp2 (2 - (double) grl_outline_trace (pins->pdata[i], NULL, NULL) / pitch / pitch);
      for (guint k = 0; k < i; k++)
        cost += exp2 (-spacing_between (pins->pdata[i], pins->pdata[k]) / pitch);
    }
  return cost;
}

static int
lowest_pitch (const GrlDesign *design)
{
  return MAX (grl_tech_pitch (design->tech, 1), 1);
}

typedef struct
{
  GrlTile tile;
  GPtrArray *pins;
} Gathering;

static void
free_gathering (gpointer data)
{
  g_ptr_array_unref (((Gathering *) data)->pins);
  g_free (data);
}

/* Hardest first, then from the bottom left. */
static int
compare_tiles (gconstpointer left, gconstpointer right)
{
  const GrlTile *a = left, *b = right;

  if (a->pin_cost != b->pin_cost)
    return a->pin_cost > b->pin_cost ? -1 : 1;
  return a->box.y0 != b->box.y0 ? a->box.y0 - b->box.y0 : a->box.x0 - b->box.x0;
}

static int
compare_keys (gconstpointer a, gconstpointer b, gpointer data)
{
  return compare_tiles (a, b);
}

/* A pin belongs to the tile that holds its middle. */
static void
gather_pin (const GrlDesign *design, GrlPinRef pin, int side, GTree *tiles)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GArray *boxes;
  Gathering *gathering;
  GrlTile tile = { 0 };
  GrlPoint middle;

  grl_design_add_terminal_shapes (design, pin, shapes);
  if (shapes->len == 0)
    return;
  middle = grl_box_centre (grl_shapes_bounds (shapes));
  tile.box = grl_box_move (
      (GrlBox){ 0, 0, side, side },
      design->die.x0 + side * (int) floor (((double) middle.x - design->die.x0) / side),
      design->die.y0 + side * (int) floor (((double) middle.y - design->die.y0) / side));
  gathering = g_tree_lookup (tiles, &tile);
  if (gathering == NULL)
    {
      gathering = g_memdup2 (
          &(Gathering){ tile, g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref) },
          sizeof *gathering);
      g_tree_insert (tiles, gathering, gathering);
    }
  g_ptr_array_add (gathering->pins, boxes = grl_boxes_new ());
  for (int i = 0; i < (int) shapes->len; i++)
    grl_boxes_add (boxes, grl_shapes_at (shapes, i)->box);
}

GArray *
grl_design_rank_tiles (const GrlDesign *design, int side)
{
  g_autoptr (GTree) tiles = g_tree_new_full (compare_keys, NULL, NULL, free_gathering);
  GArray *ranked = g_array_new (FALSE, FALSE, sizeof (GrlTile));

  for (int i = 0; i < (int) design->nets->len; i++)
    {
      const GrlDesignNet *net = grl_design_net (design, i);

      for (guint k = 0; grl_design_net_needs_routing (net) && k < net->terminals->len; k++)
        if (grl_design_net_terminal (net, k).component != GRL_NONE)
          gather_pin (design, grl_design_net_terminal (net, k), side, tiles);
    }
  for (GTreeNode *node = g_tree_node_first (tiles); node != NULL; node = g_tree_node_next (node))
    {
      const Gathering *gathering = g_tree_node_value (node);

      g_array_append_val (ranked,
                          ((GrlTile){ gathering->tile.box,
                                      grl_pin_cost (gathering->pins, lowest_pitch (design)) }));
    }
  g_array_sort (ranked, compare_tiles);
  return ranked;
}

static GrlCutout *
cut (const GrlDesign *design, GrlBox box, GError **error)
{
  return grl_cutout_new_with_care (design, &(GrlCutoutPlan){ .box = box }, NULL, error);
}

/* NULL unless they can all be read again. */
static char **
list_files (const GrlInputs *inputs)
{
  g_auto (GStrv) absolute = g_new0 (char *, grl_inputs_len (inputs) + 1);

  for (int i = 0; i < grl_inputs_len (inputs); i++)
    {
      if (!grl_inputs_at (inputs, i)->is_file)
        return NULL;
      absolute[i] = g_canonicalize_filename (grl_inputs_at (inputs, i)->path, NULL);
    }
  return g_steal_pointer (&absolute);
}

static void
add_cutout (GrlStudy *self, const GrlCutout *cutout, GrlTile tile, const GrlInputs *inputs)
{
  const GrlProblem *problem = cutout->problem;
  g_autoptr (GArray) violations = grl_check_routing (problem, cutout->old);
  char *box = grl_box_to_microns (tile.box, cutout->design->tech);

  grl_study_add_clip (self,
                      (GrlStudyClip){
                          .name = g_strdup (problem->name),
                          .files = list_files (inputs),
                          .box = box,
                          .pin_cost = round (100 * tile.pin_cost) / 100,
                          .old_cost = violations->len == 0 ? grl_cost_value (
                                          problem->grid, grl_routing_cost (cutout->old, problem))
                                                           : GRL_NO_COST,
                          .problem = grl_problem_ref (problem),
                          .old = grl_routing_ref (cutout->old),
                      });
}

gboolean
grl_study_add_hardest_in (GrlStudy *self, const GrlDesign *design, const GrlInputs *inputs,
                          int count, double side, GError **error)
{
  g_autoptr (GArray) tiles = NULL;
  int pitch, length;

  pitch = lowest_pitch (design);
  if (!grl_tech_from_microns (
          design->tech,
          side > 0 ? side : grl_tech_microns (design->tech, (gint64) GRL_CLIP_PITCHES * pitch),
          &length)
      || length / pitch < 2 || length / pitch > GRL_MAX_WINDOW_TRACKS)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("the side of a clip is from %s to %s µm in this technology"),
                     grl_tech_length (design->tech, 2 * (gint64) pitch).text,
                     grl_tech_length (design->tech, (gint64) GRL_MAX_WINDOW_TRACKS * pitch).text);
  tiles = grl_design_rank_tiles (design, length);
  if (tiles->len == 0)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("%s: no placed cell has a signal pin to route"),
                     design->def_path);
  for (int i = 0; i < MIN (count, (int) tiles->len); i++)
    {
      g_autoptr (GrlCutout) cutout = cut (design, g_array_index (tiles, GrlTile, i).box, error);

      if (cutout == NULL)
        return FALSE;
      add_cutout (self, cutout, g_array_index (tiles, GrlTile, i), inputs);
    }
  return TRUE;
}

gboolean
grl_study_add_hardest_of (GrlStudy *self, const GrlInputs *inputs, int count, double side,
                          GError **error)
{
  g_autoptr (GrlDesign) design = grl_inputs_parse_whole_design (inputs, error);

  return design != NULL && grl_study_add_hardest_in (self, design, inputs, count, side, error);
}

gboolean
grl_study_add_hardest (GrlStudy *self, const char *const *paths, int count, double side,
                       GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_inputs_read (paths);

  return grl_study_add_hardest_of (self, inputs, count, side, error);
}

GrlProblem *
grl_study_cut_again (const GrlStudyClip *clip, GError **error)
{
  g_autoptr (GrlInputs) inputs = grl_inputs_read ((const char *const *) clip->files);
  g_autoptr (GrlDesign) design = grl_inputs_start_with (inputs, GRL_INPUT_PROJECT)
                                     ? grl_project_read_design (grl_inputs_at (inputs, 0), error)
                                     : grl_inputs_parse_whole_design (inputs, error);
  g_autoptr (GrlCutout) cutout = NULL;
  GrlBox box;

  if (design != NULL && grl_box_from_microns (clip->box, design->tech, &box, error))
    cutout = cut (design, box, error);
  return cutout != NULL ? grl_problem_ref (cutout->problem) : NULL;
}
