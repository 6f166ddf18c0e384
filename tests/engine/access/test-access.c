/* Pin access of the cells in faults.lef, and of real libraries. */
#include "support/support.h"

static char *
faults_path (void)
{
  return g_test_build_filename (G_TEST_DIST, "tests/engine/access/faults.lef", NULL);
}

static GrlCellAccess *
study (const GrlDesign *library, const char *name)
{
  GrlRules rules;

  grl_rules_init (&rules);
  grl_tech_rules_to_rules (&library->tech->rules, &rules);
  return grl_cell_access_new (library, &rules, grl_design_find_macro (library, name), NULL, NULL);
}

static GrlCellAccess *
study_in (const char *path, const char *name)
{
  g_autofree char *usual = faults_path ();
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDesign) library =
      grl_design_load ((const char *[]){ path ? path : usual, NULL }, &error);

  g_assert_no_error (error);
  return study (library, name);
}

/* The path of a copy of faults.lef in which `new` stands for `old`. */
static char *
vary (const char *old, const char *new)
{
  g_autofree char *path = faults_path ();
  g_autofree char *text = grl_file_read_text (path, NULL);
  g_autoptr (GString) changed = g_string_new (text);

  g_assert_cmpuint (g_string_replace (changed, old, new, 0), >, 0);
  return test_scratch_file ("varied.lef", changed->str);
}

static const GrlPinAccess *
first_pin (const GrlCellAccess *cell)
{
  return grl_access_pin (grl_cell_access_worst (cell), 0);
}

static void
test_score_counts_spare_tracks (void)
{
  g_autoptr (GrlCellAccess) good = study_in (NULL, "GOOD");
  g_autoptr (GrlCellAccess) raised = study_in (NULL, "RAISED");
  const GrlAccess *access = grl_cell_access_worst (good);

  g_assert_cmpuint (good->placements->len, ==, 4);
  g_assert_cmpint (first_pin (good)->n_legal, ==, 4);
  g_assert_cmpfloat_with_epsilon (access->score, 1 + 5.0 / 6, 1e-9);
  for (guint i = 0; i < access->tracks->len; i++)
    g_assert_cmpint (g_array_index (access->tracks, GrlCellTrack, i).spare, ==,
                     g_array_index (access->tracks, GrlCellTrack, i).line.y0 != 250);
  g_assert_cmpint (first_pin (raised)->layer, ==, 2);
  g_assert_cmpfloat (grl_cell_access_worst (raised)->score, ==, 2);
}

static void
test_rejection_names_shape_rule_and_distance (void)
{
  g_autoptr (GrlCellAccess) cell = study_in (NULL, "SMALL");
  g_autofree char *text = grl_candidate_describe (grl_pin_candidate (first_pin (cell), 0), cell);

  g_assert_cmpstr (text, ==, "SPACING on M1 against OBS at 0.13,0.21,0.17,0.3; 0.01 µm missing");
}

/* Rows are 7.5 tracks high, so every other one sees them shifted by half a pitch; and so
 * does a cell that is upside down. */
static void
test_offset_and_orientation_matter (void)
{
  g_autofree char *path = vary ("BY 0.6", "BY 0.75");
  g_autoptr (GrlCellAccess) cell = study_in (path, "OFFTRACK");

  g_assert_cmpuint (cell->placements->len, ==, 8);
  for (guint i = 0; i < cell->placements->len; i++)
    {
      const GrlCellPlacement *placement = grl_cell_placement (cell, i);
      gboolean upright = placement->orient == GRL_ORIENT_N || placement->orient == GRL_ORIENT_FN;

      g_assert_cmpint (placement->access->verdict == GRL_VERDICT_ROUTABLE, ==,
                       (placement->row == 1) == upright);
    }
  g_assert_cmpint (grl_cell_access_worst (cell)->verdict, ==, GRL_VERDICT_UNROUTABLE);
}

typedef struct
{
  const char *cell;
  GrlPinCause cause;
} Fault;

static void
test_fault (gconstpointer data)
{
  const Fault *fault = data;
  g_autoptr (GrlCellAccess) cell = study_in (NULL, fault->cell);
  g_autoptr (GrlCellAccess) repaired = grl_cell_access_suggest (cell, NULL);
  g_autoptr (GrlCellAccess) reread = NULL;
  g_autoptr (GPtrArray) cells = g_ptr_array_new ();
  g_autofree char *path = test_scratch_path ("repaired.lef");

  g_assert_cmpint (grl_cell_access_worst (cell)->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (first_pin (cell)->cause, ==, fault->cause);
  g_assert_cmpint (first_pin (cell)->reachable, ==, fault->cause == GRL_PIN_EXCLUDED);
  g_assert_nonnull (repaired);
  g_assert_cmpuint (repaired->extensions->len, ==, 1);
  g_assert_true (grl_extension_check (cell, grl_shapes_at (repaired->extensions, 0), NULL));
  g_ptr_array_add (cells, repaired);
  g_assert_true (grl_cells_write_lef (cells, path, NULL));
  reread = study_in (path, fault->cell);
  g_assert_cmpint (grl_cell_access_worst (reread)->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_cmpfloat (grl_cell_access_worst (reread)->score, ==,
                     grl_cell_access_worst (repaired)->score);
}

static void
test_lef_keeps_its_bytes (void)
{
  const char *added = "  LAYER M1 ; RECT 0.13 0.19 0.17 0.25 ;\r\n    ";
  g_autofree char *path = vary ("\n", " # \xb5m, the end\r\n");
  g_autofree char *out = test_scratch_path ("out.lef");
  g_autoptr (GrlCellAccess) cell = study_in (path, "OFFTRACK");
  g_autoptr (GrlCellAccess) repaired = grl_cell_access_suggest (cell, NULL);
  g_autoptr (GPtrArray) cells = g_ptr_array_new ();
  g_autofree char *before = NULL, *after = NULL;
  g_autoptr (GString) rest = NULL;

  g_ptr_array_add (cells, repaired);
  g_assert_true (grl_cells_write_lef (cells, out, NULL));
  g_file_get_contents (path, &before, NULL, NULL);
  g_file_get_contents (out, &after, NULL, NULL);
  rest = g_string_new (after);
  g_assert_true (g_str_has_prefix (strstr (after, added) + strlen (added), "END #"));
  g_assert_cmpuint (g_string_replace (rest, added, "", 0), ==, 1);
  g_assert_cmpstr (rest->str, ==, before);
}

static void
test_pairs_and_their_gaps (void)
{
  g_autofree char *path = faults_path ();
  g_autoptr (GrlDesign) library = grl_design_load ((const char *[]){ path, NULL }, NULL);
  g_autoptr (GPtrArray) cells =
      g_ptr_array_new_with_free_func ((GDestroyNotify) grl_cell_access_unref);
  g_autoptr (GrlCellPairs) pairs = NULL;
  g_autofree char *table = NULL;

  g_ptr_array_add (cells, study (library, "LEANING"));
  g_ptr_array_add (cells, study (library, "GOOD"));
  pairs = grl_find_pairs (cells, 0, 1, NULL);
  table = grl_cell_pairs_to_csv (pairs);
  g_assert_cmpint (pairs->n_tried, ==, 16);
  g_assert_cmpuint (pairs->pairs->len, ==, 3);
  g_assert_nonnull (strstr (table, "\nLEANING,N,LEANING,N,0,0,unroutable,1,0.1,"));
  g_assert_nonnull (
      strstr (table, "\nLEANING,N,LEANING,FN,0,0,unroutable,2,0.2,\"Pins left/A and right/A"));
}

static void
test_only_an_end_off_the_grid (void)
{
  g_autofree char *path = vary ("RECT 0.38 0.13", "RECT 0.375 0.13");
  g_autoptr (GrlCellAccess) tight = study_in (NULL, "TIGHT");
  g_autoptr (GrlCellAccess) tighter = study_in (path, "TIGHT");

  g_assert_cmpint (grl_cell_access_worst (tight)->verdict, ==, GRL_VERDICT_ROUTABLE);
  g_assert_true (grl_cell_access_worst (tight)->off_grid);
  g_assert_cmpint (grl_cell_access_worst (tighter)->verdict, ==, GRL_VERDICT_UNROUTABLE);
  g_assert_cmpint (first_pin (tighter)->cause, ==, GRL_PIN_COVERED);
}

static void
assert_reachable (const GrlCellAccess *cell, int pin)
{
  for (guint i = 0; i < cell->accesses->len; i++)
    {
      const GrlAccess *access = cell->accesses->pdata[i];

      g_assert_cmpint (access->verdict, !=, GRL_VERDICT_UNKNOWN);
      for (guint k = 0; k < access->pins->len; k++)
        g_assert_true (grl_access_pin (access, k)->pin != pin
                       || grl_access_pin (access, k)->reachable);
    }
}

/* `files` are the technology, the library and a routed design. */
static void
test_connected_pins_are_reachable (gconstpointer files)
{
  g_autofree char *folder = test_shared_path ("data/lefdef");
  g_auto (GStrv) paths = g_strsplit (files, " ", -1);
  g_autoptr (GHashTable) cells =
      g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) grl_cell_access_unref);
  g_autoptr (GrlDesign) design = NULL;
  int n_pins = 0;

  if (folder == NULL)
    return;
  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *relative = *path;

      *path = g_build_filename (folder, relative, NULL);
    }
  design = grl_design_load ((const char *const *) paths, NULL);
  for (guint i = 0; i < design->nets->len; i++)
    {
      const GrlDesignNet *net = grl_design_net (design, i);

      for (guint k = 0; !net->special && net->wiring->len > 0 && k < net->terminals->len; k++)
        {
          GrlPinRef pin = grl_design_net_terminal (net, k);
          gpointer macro = pin.component == GRL_NONE
                               ? NULL
                               : (gpointer) grl_design_component (design, pin.component)->macro;

          if (macro == NULL)
            continue;
          if (!g_hash_table_contains (cells, macro))
            g_hash_table_insert (cells, macro, study (design, ((GrlMacro *) macro)->name));
          assert_reachable (g_hash_table_lookup (cells, macro), pin.pin);
          n_pins++;
        }
    }
  g_test_message ("%d pins of %u kinds of cell", n_pins, g_hash_table_size (cells));
  g_assert_cmpint (n_pins, >, 1000);
}

int
main (int argc, char **argv)
{
  static const Fault faults[] = { { "COVERED", GRL_PIN_COVERED },
                                  { "OFFTRACK", GRL_PIN_OFF_TRACK },
                                  { "SMALL", GRL_PIN_TOO_SMALL },
                                  { "RIVALS", GRL_PIN_EXCLUDED } };

  test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autofree char *path = g_strconcat ("/access/cause-and-fix/", faults[i].cell, NULL);

      g_test_add_data_func (path, &faults[i], test_fault);
    }
  g_test_add_func ("/access/score", test_score_counts_spare_tracks);
  g_test_add_func ("/access/rejection", test_rejection_names_shape_rule_and_distance);
  g_test_add_func ("/access/offset", test_offset_and_orientation_matter);
  g_test_add_func ("/access/lef-bytes", test_lef_keeps_its_bytes);
  g_test_add_func ("/access/pairs", test_pairs_and_their_gaps);
  g_test_add_func ("/access/off-grid", test_only_an_end_off_the_grid);
  g_test_add_data_func ("/access/connected/nangate45",
                        "nangate45/Nangate45_tech.lef nangate45/Nangate45_stdcell.lef "
                        "nangate45/gcd_nangate45.def",
                        test_connected_pins_are_reachable);
  g_test_add_data_func ("/access/connected/sky130hd",
                        "sky130hd/sky130hd.tlef sky130hd/sky130_fd_sc_hd_merged.lef "
                        "sky130hd/gcd_prefill.def",
                        test_connected_pins_are_reachable);
  return g_test_run ();
}
