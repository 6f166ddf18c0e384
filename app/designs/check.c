/* `gridlock check` on a design. */
#include "designs/design.h"

#include "check/design-power.h"
#include "check/region.h"
#include "design/write-back.h"
#include "io/results/marker-json.h"

#include <malloc.h>

static void
print_text (GrlCli *cli, const GrlDesign *design, const GArray *markers)
{
  grl_cli_print (cli, ngettext ("%s: %u violation\n", "%s: %u violations\n", markers->len),
                 design->name, markers->len);
  grl_cli_print_markers (cli, design->tech, markers);
  grl_cli_print_unmodelled (cli, design->tech);
}

/* Whether no wiring that a router may move takes part. */
static gboolean
is_settled (const GrlDesign *design, const GrlMarker *marker)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_shapes (design, marker->box, GRL_PLANE_BIT (marker->plane), G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    if (grl_shapes_at (shapes, i)->routed
        && g_strv_contains ((const char *const *) marker->nets,
                            grl_design_net (design, grl_shapes_at (shapes, i)->net)->name))
      return FALSE;
  return !g_str_equal (marker->rule, "open");
}

/* A window has the keys of a clip too. */
static void
add_window (GrlJson *json, const GrlDesign *design, const GArray *markers)
{
  g_autoptr (GrlProblem) blank = grl_tech_blank_problem (design->tech);

  grl_design_get_rules (design, &blank->rules);
  grl_json_rules (json, "rules", blank);
  grl_json_begin_array (json, "violations");
  for (guint i = 0; i < markers->len; i++)
    {
      grl_json_begin_object (json, NULL);
      grl_json_add_marker (json, design->tech, grl_markers_at (markers, i));
      grl_json_bool (json, "settled", is_settled (design, grl_markers_at (markers, i)));
      grl_json_end (json);
    }
  grl_json_end (json);
}

static void
print_json (GrlCli *cli, const GrlDesign *design, const GArray *markers)
{
  g_autoptr (GrlJson) json = grl_json_new (GRL_JSON_FORMAT);

  grl_json_string (json, "name", design->name);
  if (grl_cli_picks_window (cli))
    add_window (json, design, markers);
  else
    grl_json_markers (json, "violations", design->tech, markers);
  grl_json_strings (json, "unmodelled_rules", design->tech->unmodelled);
  grl_cli_print_json (cli, json);
}

/* With a window, the edits may also be those that only a window knows. */
static gboolean
edit (GrlCli *cli, GrlDesign **design, GError **error)
{
  g_autoptr (GPtrArray) left_out = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GrlCutout) cutout = NULL;
  g_autoptr (GrlProblem) edited = NULL;

  if (!grl_cli_picks_window (cli))
    return grl_cli_edit_design (cli, design, error);
  if (grl_cli_edit_design (cli, design, NULL))
    return TRUE;
  cutout = grl_cli_cut_window (cli, *design, error);
  edited = cutout != NULL ? grl_cli_apply_edits (cli, cutout->problem, error) : NULL;
  if (edited == NULL)
    return FALSE;
  grl_design_unref (*design);
  *design = grl_cutout_write_back (cutout, edited, NULL, left_out, error);
  grl_cli_warn_left_out (left_out);
  return *design != NULL;
}

static gboolean
find_box (GrlCli *cli, const GrlDesign *design, GrlBox *box, GError **error)
{
  return !grl_cli_picks_window (cli)
         || (grl_cli_find_box (cli, design, box, error)
             && (grl_box_touches (*box, grl_design_bounds (design))
                 || grl_fail (error, GRL_ERROR_EDIT, _ ("the box lies outside the die"))));
}

/* glibc opens a thread's heap a page at a time, by a call that holds up the other threads.
 * Told otherwise, it no longer learns by itself to keep a tile's arrays in the heap. */
static void
open_heaps_whole (void)
{
#ifdef M_TOP_PAD
  const int heap_size = 64 << 20, least_mapped = 4 << 20;

  mallopt (M_TOP_PAD, heap_size);
  mallopt (M_MMAP_THRESHOLD, least_mapped);
#endif
}

/* The program ends next, which frees a large design far sooner than one thread can, net by net. */
static void
leave_to_exit (GrlDesign **design)
{
#ifndef __SANITIZE_ADDRESS__
  *design = NULL;
#endif
}

GrlExit
grl_design_command_check (GrlCli *cli, const char *markers_path, gboolean with_power,
                          gboolean with_fixes, GError **error)
{
  g_autoptr (GrlDesign) design = NULL;
  g_autoptr (GArray) markers = NULL;
  GrlBox box = GRL_BOX_EVERYWHERE;
  GrlWork *work;

  open_heaps_whole ();
  design = grl_cli_load_def_without_text (cli, error);
  if (design == NULL || !find_box (cli, design, &box, error) || !edit (cli, &design, error))
    return GRL_EXIT_ERROR;
  work = grl_work_begin (cli);
  if (grl_cli_picks_window (cli))
    markers = grl_design_check_region (design, box, grl_work_budget (work));
  else if (with_power)
    markers = grl_design_check_with_power (design, grl_work_budget (work));
  else
    markers = grl_design_check (design, NULL, grl_work_budget (work));
  grl_work_end (work);
  if (markers == NULL)
    {
      grl_cli_warn (_ ("The check was stopped before it had covered the design."));
      return GRL_EXIT_UNDECIDED;
    }
  grl_design_check_layers (design, box, markers);
  if (!grl_cli_write_markers (markers_path, design->name, design->tech, markers, error))
    return GRL_EXIT_ERROR;
  if (with_fixes)
    return grl_cli_print_marker_fixes (cli, design, markers);
  (cli->json ? print_json : print_text) (cli, design, markers);
  leave_to_exit (&design);
  return markers->len > 0 ? GRL_EXIT_FOUND : GRL_EXIT_OK;
}
