/* Damaged netlists, architectures and edits of cells are refused with a cause, or give a cell that
 * synthesis can start on. */
#include "fuzz.h"
#include "support/cells.h"

#define WORK_SECONDS 0.02

static void
exercise (const GrlCellSpec *spec)
{
  GrlBudget budget = grl_budget_share (NULL, WORK_SECONDS);

  if (spec != NULL)
    grl_synthesis_unref (grl_synthesize (spec, (GrlSynthesisOptions){ .effort = 1 }, &budget));
}

/* `data` is a sound cell, for the parts that are not damaged. */
static void
try_netlist (const char *text, gpointer data)
{
  const GrlCellSpec *sound = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) library = grl_library_parse (text, "x", &error);
  g_autoptr (GrlCellSpec) spec = NULL;

  if (library == NULL)
    assert_error_like (error, "x:*: *");
  else
    spec = grl_cell_spec_new (library->pdata[0], &sound->architecture, NULL);
  exercise (spec);
}

static void
try_architecture (const char *text, gpointer data)
{
  const GrlCellSpec *sound = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCellSpec) spec = NULL;
  GrlArchitecture architecture;

  if (grl_architecture_read (&architecture, text, "x", &error))
    spec = grl_cell_spec_new (sound->netlist, &architecture, NULL);
  else
    assert_error_like (error, "x:*: *");
  exercise (spec);
}

static void
try_edit (const char *text, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlCellSpec) spec = grl_cell_spec_apply (data, text, &error);

  if (spec == NULL)
    assert_error_like (error, "?*");
  exercise (spec);
}

static void
test_netlists (gconstpointer relative)
{
  g_autoptr (GrlCellSpec) sound = test_cell_spec ("NAND2", "");
  g_autofree char *sample = test_read_source (relative);

  test_fuzz ((const char *[]){ sample, NULL }, 150, try_netlist, sound);
}

static void
test_architectures (void)
{
  g_autoptr (GrlCellSpec) sound = test_cell_spec ("NAND2", "");
  g_autofree char *ours = test_read_source ("data/architectures/asap7.json");
  g_autofree char *smtcell = test_read_source ("tests/fuzz/seeds/smtcell.json");
  g_autofree char *native = test_read_source ("data/architectures/asap7-native.json");

  test_fuzz ((const char *[]){ ours, smtcell, native, NULL }, 300, try_architecture, sound);
}

static void
test_edits (void)
{
  static const char *const edits[] = {
    "rule mar=2 M1.eol=1",
    "rule tracks=4 contact_rows=1 fins=2",
    "rule breaks=mixed fst=1 gate_cut=0",
    "rule cpp=54 m1_pitch=36 m1_offset=18",
    "width 4",
    "width least",
    "place MPA at 1 flipped; free MPA",
    "crosstalk A B",
    NULL,
  };
  g_autoptr (GrlCellSpec) sound = test_cell_spec ("NAND2", "");

  test_fuzz (edits, 200, try_edit, sound);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_data_func ("/fuzz/spice", "tests/fuzz/seeds/nand.sp", test_netlists);
  g_test_add_data_func ("/fuzz/spice-hierarchy", "tests/fuzz/seeds/hierarchy.sp", test_netlists);
  g_test_add_data_func ("/fuzz/cell-pinlayout", "tests/fuzz/seeds/inverter.pinLayout",
                        test_netlists);
  g_test_add_func ("/fuzz/architectures", test_architectures);
  g_test_add_func ("/fuzz/cell-edits", test_edits);
  return g_test_run ();
}
