/* A damaged GDSII file is refused with a place and a cause, or can be learned from, and is written
 * as something that reads back the same. */
#include "fuzz.h"
#include "support/cells.h"

#include "cell/mask/artwork.h"

static void
try_library (GBytes *bytes, gpointer process)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlGds) gds = grl_gds_parse (bytes, "x", &error), reread = NULL;
  g_autoptr (GBytes) written = NULL, again = NULL;
  g_autoptr (GrlViaModel) model = NULL;

  if (gds == NULL)
    {
      assert_error_like (error, "x: byte *: *");
      return;
    }
  written = grl_gds_encode (gds);
  reread = grl_gds_parse (written, "written", &error);
  g_assert_no_error (error);
  again = grl_gds_encode (reread);
  g_assert_true (g_bytes_equal (written, again));
  model = grl_via_model_train (gds, "x", process, &error);
  if (model == NULL)
    assert_error_like (error, "x*");
}

static void
test_libraries (void)
{
  g_autoptr (GrlSynthesis) cell = test_synthesize ("NAND2", "");
  g_autoptr (GrlArtwork) artwork = grl_artwork_new (cell->layout);
  g_autoptr (GPtrArray) artworks = g_ptr_array_new ();
  g_autoptr (GPtrArray) samples = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autofree char *path = test_scratch_path ("cell.gds");

  g_ptr_array_add (artworks, artwork);
  g_assert_true (grl_cells_save_gds (artworks, path, NULL));
  g_ptr_array_add (samples, grl_file_read (path, NULL));
  test_fuzz_bytes (samples, 500, try_library, (gpointer) &cell->spec->architecture.process);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/fuzz/gds", test_libraries);
  return g_test_run ();
}
