#include "support/cells.h"
#include "support/edited.h"

static GrlGds *
sample_library (void)
{
  static const guint8 mirrored[] = { 0, 6, 0x1a, 1, 0x80, 0 };
  GrlGds *gds = grl_gds_new ("odd", 4000);
  GrlGdsCell *leaf = grl_gds_add_cell (gds, "leaf");
  GrlGdsElement *reference = grl_gds_add_element (grl_gds_add_cell (gds, "top"), GRL_GDS_SREF);

  grl_gds_add_box (leaf, (GrlGdsLayer){ 19, 3 }, (GrlBox){ -5, -70000, 6, 7 });
  grl_gds_add_label (leaf, (GrlGdsLayer){ 19, 251 }, (GrlPoint){ 1, 2 }, "A");
  reference->text = g_strdup ("leaf");
  reference->style = g_byte_array_append (g_byte_array_new (), mirrored, sizeof mirrored);
  g_array_append_val (reference->points, ((GrlPoint){ 10, 20 }));
  return gds;
}

static void
test_round_trip (void)
{
  g_autoptr (GrlGds) gds = sample_library ();
  g_autoptr (GBytes) bytes = grl_gds_encode (gds);
  g_autoptr (GrlGds) read = grl_gds_parse (bytes, "x", NULL);
  g_autoptr (GBytes) again = grl_gds_encode (read);
  const GrlGdsElement *box =
      &g_array_index (((GrlGdsCell *) read->cells->pdata[0])->elements, GrlGdsElement, 0);

  g_assert_true (g_bytes_equal (bytes, again));
  g_assert_cmpfloat (read->metres, ==, gds->metres);
  g_assert_cmpint (box->layer.datatype, ==, 3);
  g_assert_cmpint (g_array_index (box->points, GrlPoint, 0).y, ==, -70000);
}

static void
test_damage (void)
{
  g_autoptr (GrlGds) gds = sample_library ();
  g_autoptr (GBytes) bytes = grl_gds_encode (gds);
  gsize size = g_bytes_get_size (bytes);

  for (gsize i = 0; i < size; i++)
    {
      g_autoptr (GBytes) cut = g_bytes_new (g_bytes_get_data (bytes, NULL), i);
      g_autoptr (GError) error = NULL;

      g_assert_null (grl_gds_parse (cut, "x", &error));
      assert_error_like (error, "x: byte *");
    }
  for (gsize i = 0; i < size * 8; i++)
    {
      guint8 *data = g_memdup2 (g_bytes_get_data (bytes, NULL), size);
      g_autoptr (GBytes) spoilt = g_bytes_new_take (data, size);
      g_autoptr (GError) error = NULL;
      g_autoptr (GrlGds) read = NULL;

      data[i / 8] ^= 1 << i % 8;
      read = grl_gds_parse (spoilt, "x", &error);
      g_assert_true ((read == NULL) != (error == NULL));
      if (read != NULL)
        g_bytes_unref (grl_gds_encode (read));
    }
}

static void
test_clip (void)
{
  g_autoptr (GrlProblem) clip = test_clip_edited (
      12, "add net a; add pin a1 at M1 row 4..4 col 2 on a; add pin a2 at M1 row 4..4 col 8 on a");
  g_autoptr (GrlAnswer) answer = grl_solve (clip, NULL, NULL);
  g_autoptr (GrlGds) gds = grl_problem_to_gds (clip, answer->routing);
  const GArray *elements = ((GrlGdsCell *) gds->cells->pdata[0])->elements;
  int n_cuts = 0, n_labels = 0;

  for (guint i = 0; i < elements->len; i++)
    {
      n_cuts += g_array_index (elements, GrlGdsElement, i).layer.layer == 3;
      n_labels += g_array_index (elements, GrlGdsElement, i).kind == GRL_GDS_TEXT;
    }
  g_assert_cmpint (n_cuts, ==, 2);
  g_assert_cmpint (n_labels, ==, 2);
}

/* Its contacts stand 2 nm to the right of the middle of their diffusions. */
static GrlGds *
lopsided_library (const GrlProcess *process)
{
  GrlGds *gds = grl_gds_new ("lopsided", 1000);

  for (int i = 0; i < 10; i++)
    {
      GrlGdsCell *cell = grl_gds_add_cell (gds, "cell");

      for (int j = 0, x = 0; j < 12; j++, x += 500)
        {
          grl_gds_add_box (cell, process->layers[GRL_MASK_LISD],
                           (GrlBox){ x - 12, -9 - 5 * j, x + 12, 80 - 5 * j });
          grl_gds_add_box (cell, process->layers[GRL_MASK_M0],
                           (GrlBox){ x - 12 - 5 * j, -9, x + 70 - 6 * i, 9 });
          grl_gds_add_box (cell, process->layers[GRL_MASK_CA], (GrlBox){ x - 7, -9, x + 11, 9 });
        }
    }
  return gds;
}

static void
test_learned_vias (void)
{
  g_autoptr (GrlSynthesis) result = test_synthesize ("XOR2", "");
  const GrlProcess *process = &result->spec->architecture.process;
  g_autoptr (GrlGds) library = lopsided_library (process);
  g_autoptr (GrlViaModel) model = grl_via_model_train (library, "x", process, NULL);
  g_autoptr (GrlArtwork) artwork = grl_artwork_new (result->layout);
  GrlViaScore score = grl_via_model_get_score (model);
  int n_moved = 0, n_refused = 0;

  g_assert_cmpint (score.n_held_out, ==, 24);
  g_assert_cmpfloat_with_epsilon (score.plain.mean, 2, 1e-6);
  g_assert_cmpfloat (score.learned.mean, <, 0.3);

  /* A contact at the right end of its wire has no enclosure to spare. */
  grl_via_model_apply (model, artwork, &n_moved, &n_refused);
  g_assert_cmpint (n_moved, >, 0);
  g_assert_cmpint (n_refused, >, 0);
}

static void
test_nothing_to_learn (void)
{
  g_autoptr (GrlCellSpec) spec = test_cell_spec ("INV", "");
  g_autoptr (GrlGds) library = sample_library ();
  g_autoptr (GError) error = NULL;

  g_assert_null (grl_via_model_train (library, "x", &spec->architecture.process, &error));
  assert_error_like (error, "x: learning needs*");
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/gds/round-trip", test_round_trip);
  g_test_add_func ("/gds/damage", test_damage);
  g_test_add_func ("/gds/clip", test_clip);
  g_test_add_func ("/gds/vias/learned", test_learned_vias);
  g_test_add_func ("/gds/vias/nothing-to-learn", test_nothing_to_learn);
  return g_test_run ();
}
