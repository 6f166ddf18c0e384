/* A design with one damaged file is refused with a place and a cause, or can be checked, written
 * back, and have a window cut out of it and solved. A damaged shard is refused, or can be merged.
 */
#include "fuzz.h"
#include "support/seeds.h"
#include "support/support.h"

#include "design/before/congestion.h"
#include "design/scan-private.h"
#include "io/design/design-export.h"
#include "io/design/scan-tcl.h"
#include "model/design/edit.h"

#define WORK_SECONDS 0.02

static const char *const names[] = {
  "every.lef",   "every.def",     "every.guide",   "every.rpt",        "every.lyrdb",
  "every.magic", "every.innovus", "every.markers", "every.congestion", NULL
};

typedef struct
{
  char *texts[G_N_ELEMENTS (names)];
  int damaged;
} Files;

static void
look_before_routing (const GrlDesign *design)
{
  GrlBudget budget = grl_budget_share (NULL, WORK_SECONDS);
  g_autoptr (GrlScan) scan = grl_design_scan_quickly (design, 1, 1, &budget);
  g_autoptr (GrlCongestionMap) map = NULL;

  g_free (grl_scan_to_tcl (scan, design));
  budget = grl_budget_share (NULL, WORK_SECONDS);
  if ((map = grl_congestion_map_new (design, &budget)) != NULL)
    grl_hot_place_free (grl_hot_place_new (map, scan->alarms, (GrlPoint){ 1000, 1000 }));
}

static void
exercise (const GrlDesign *design)
{
  GrlBudget budget = grl_budget_share (NULL, WORK_SECONDS);
  g_autoptr (GArray) markers = grl_design_check (design, NULL, &budget);
  g_autoptr (GrlCutout) cutout =
      grl_cutout_new (design, &(GrlCutoutPlan){ .box = { 0, 0, 2700, 2200 } }, NULL);

  g_free (grl_design_to_def (design));
  if (markers != NULL)
    g_free (grl_markers_to_lyrdb (markers, design->name, design->tech));
  budget = grl_budget_share (NULL, WORK_SECONDS);
  if (cutout != NULL)
    grl_answer_unref (grl_solve (cutout->problem, NULL, &budget));
}

static void
try_file (const char *text, gpointer data)
{
  Files files = *(Files *) data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) design = NULL;

  files.texts[files.damaged] = (char *) text;
  design = grl_design_parse (names, (const char *const *) files.texts, &error);
  if (design == NULL || !grl_design_require_complete (design, &error))
    assert_error_like (error, "every.*:*: *");
  else if (g_str_has_suffix (names[files.damaged], "ef"))
    exercise (design);
  if (error == NULL && design->def_path != NULL)
    look_before_routing (design);
}

static Files
read_seeds (int damaged)
{
  Files files = { .damaged = damaged };

  for (int i = 0; names[i] != NULL; i++)
    {
      g_autofree char *path = g_strconcat ("tests/fuzz/seeds/", names[i], NULL);

      files.texts[i] = test_read_source (path);
    }
  return files;
}

static void
free_seeds (Files *files)
{
  for (int i = 0; names[i] != NULL; i++)
    g_free (files->texts[i]);
}

static void
test_files (gconstpointer index)
{
  Files files = read_seeds (GPOINTER_TO_INT (index));
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) sound = grl_design_parse (names, (const char *const *) files.texts, &error);

  g_assert_no_error (error);
  test_fuzz ((const char *[]){ files.texts[files.damaged], NULL }, 200, try_file, &files);
  free_seeds (&files);
}

static GrlJson *
report (GrlScan *scan)
{
  g_autoptr (GArray) findings = grl_scan_rank (scan);
  GrlJson *json = grl_json_new (GRL_JSON_FORMAT);

  g_free (grl_markers_to_lyrdb (scan->places, scan->name, scan->tech));
  grl_json_add_scan (json, scan, findings);
  return json;
}

static void
try_shard (const char *text, gpointer path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) shards = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_scan_free);
  g_autoptr (GrlScan) merged = NULL;
  GrlScan *shard;

  test_write_quickly (path, text);
  shard = grl_scan_load (path, &error);
  if (shard == NULL)
    {
      assert_error_like (error, "*shard:*: *");
      return;
    }
  g_ptr_array_add (shards, shard);
  merged = grl_scan_merge (shards, &error);
  if (merged != NULL)
    grl_json_free (report (merged));
  else
    assert_error_like (error, "?*");
}

static void
test_shards (void)
{
  g_autofree char *path = test_scratch_path ("shard");
  g_autoptr (GrlDesign) design = test_seed_design ();
  g_autoptr (GrlProblem) blank = grl_tech_blank_problem (design->tech);
  g_autoptr (GrlScan) scan = grl_design_scan (design, &blank->rules, 1, 1, NULL, NULL);
  g_autoptr (GrlJson) json = report (scan);

  g_assert_cmpuint (scan->places->len, >, 0);
  test_fuzz ((const char *[]){ grl_json_finish (json), NULL }, 500, try_shard, path);
}

/* What an edit makes can be checked, and written as a DEF that reads again. */
static void
try_edit (const char *text, gpointer data)
{
  const Files *files = data;
  g_autoptr (GrlDesign) design = grl_design_parse (names, (const char *const *) files->texts, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) edited = grl_design_apply (design, text, &error);
  g_autofree char *def = edited ? grl_design_to_def (edited) : NULL;

  if (edited == NULL)
    {
      assert_error_like (error, "?*");
      return;
    }
  exercise (edited);
  g_free (grl_design_to_tcl (edited, NULL));
  grl_design_unref (grl_design_parse ((const char *[]){ names[0], names[1], NULL },
                                      (const char *[]){ files->texts[0], def }, &error));
  g_assert_no_error (error);
}

static void
test_edits (void)
{
  static const char *const samples[] = {
    "rule m2.SPACING=0.1; rule AREA off; flip macro u[3]; shift cell u1 by 1 site",
    "move cell u2 to 1.6,1.6 FS; turn cell u1 to FN; unroute net n2",
    "add wire m3 1,1 2,1 ends 0,0.1 rule roomy fixed via plain 1,1 turned W mask 21 on n1",
    "delete patch m1 1.2,0.66,1.4,0.74 on n1; delete fill m1 1.1,2.5",
    "add blockage m2 1,1,2,2 m3 0,0,1,1 spacing 0.1; trim blockage m3 2.5,2.6 at 2.2,2,2.4,3",
    "add strap m3 0,2,4,2.2 on VSS; move power via pair 3.8,0 by -0.2,0; delete strap m2 3.8,2",
    "add power via via23 3.8,2.1 on VSS; resize strap m1 1,0 on VSS to m1 0,-0.1,3,0.1",
    "move pin PIN/in by 0.2,0; extend pin in with m3 0,3,1,3.1; trim pin u1/A at m1 0,0,9,0.8",
    "resize library pin INV/A to m1 0.1,0.2,0.2,1; extend library obstruction INV with m2 0,0,1,1",
    NULL,
  };
  g_autoptr (GrlDesign) design = test_seed_design ();
  Files files = read_seeds (0);

  for (int i = 0; samples[i] != NULL; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GrlDesign) edited = grl_design_apply (design, samples[i], &error);

      g_assert_no_error (error);
    }
  test_fuzz (samples, 1500, try_edit, &files);
  free_seeds (&files);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  for (int i = 0; names[i] != NULL; i++)
    {
      g_autofree char *path = g_strconcat ("/fuzz/", strchr (names[i], '.') + 1, NULL);

      g_test_add_data_func (path, GINT_TO_POINTER (i), test_files);
    }
  g_test_add_func ("/fuzz/design-edits", test_edits);
  g_test_add_func ("/fuzz/shards", test_shards);
  return g_test_run ();
}
