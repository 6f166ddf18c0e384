/* A damaged project is refused with a place and a cause, or can be undone, saved and read again. */
#include "fuzz.h"
#include "session/design/design-session.h"
#include "support/tiny-design.h"

static char *
write_sample (const GrlKind *kind, const char *const *inputs, const char *base, const char *edit)
{
  g_autofree char *path = test_scratch_path ("sound.gridlock");
  g_autoptr (GrlDocument) first = grl_document_new_from_files (kind, inputs, NULL);
  g_autoptr (GrlDocument) document = grl_document_branch (first, kind, base, NULL);

  g_assert_true (grl_document_edit (document, edit, NULL));
  g_assert_true (grl_document_save (document, path, NULL));
  return grl_file_read_text (path, NULL);
}

/* With all that only a design's project holds. */
static char *
write_annotated_sample (const char *const *inputs)
{
  g_autofree char *path = test_scratch_path ("sound.gridlock");
  g_autoptr (GrlInputs) files = grl_inputs_read (inputs);
  g_autoptr (GrlDocument) document = NULL;
  GrlAnnotations *annotations;

  grl_inputs_limit_router (files, "m2:m3");
  document = grl_document_new_from_inputs (&grl_design_kind, files, NULL);
  annotations = grl_document_get_annotations (document);
  grl_annotations_set_marker (annotations, "short m2 1,1,2,2 a b", GRL_MARKER_WAIVED, "known");
  grl_annotations_add_place (
      annotations,
      (GrlSavedPlace){
          (char *) "short", (char *) "short m2 1,1,2,2 a b", { 0, 0, 3000, 3000 }, 1, 3 });
  g_assert_true (grl_document_edit (document, "flip cell u1", NULL));
  g_assert_true (grl_document_edit (document, "undo", NULL));
  g_assert_true (grl_document_save (document, path, NULL));
  return grl_file_read_text (path, NULL);
}

static void
visit_places (GrlDocument *document)
{
  g_autoptr (GrlDesignSession) session = grl_design_session_new (document);
  const GPtrArray *places = grl_design_session_get_places (session);

  for (guint i = 0; i < places->len; i++)
    grl_design_place_get_offence (places->pdata[i]);
}

static void
try_project (const char *text, gpointer path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GrlDocument) document = NULL, again = NULL;

  test_write_quickly (path, text);
  document = grl_document_load_project (path, &error);
  if (document == NULL)
    {
      assert_error_like (error, "*damaged.gridlock:*: *");
      return;
    }
  g_free (grl_document_describe (document));
  if (grl_document_get_kind (document) == &grl_design_kind)
    visit_places (document);
  grl_document_undo (document);
  g_assert_true (grl_document_save (document, path, NULL));
  again = grl_document_load_project (path, &error);
  g_assert_no_error (error);
  g_assert_null (grl_document_get_warning (again));
}

static void
test_projects (void)
{
  g_autofree char *path = test_scratch_path ("damaged.gridlock");
  g_autofree char *tech_text = test_tech_lef ("", ""), *def_text = test_def (TEST_TWO_GATES);
  g_autofree char *nand_text = test_read_source ("tests/fuzz/seeds/nand.sp");
  g_autofree char *tech = test_scratch_file ("tech.lef", tech_text);
  g_autofree char *cells = test_scratch_file ("cells.lef", test_cells_lef);
  g_autofree char *def = test_scratch_file ("top.def", def_text);
  g_autofree char *nand = test_scratch_file ("nand.sp", nand_text);
  g_auto (GStrv) samples = g_new0 (char *, 6);

  samples[0] = write_sample (&grl_design_kind, (const char *[]){ tech, cells, def, NULL }, NULL,
                             "flip cell u1");
  samples[1] = write_sample (&grl_library_kind, (const char *[]){ tech, cells, NULL }, NULL,
                             "extend library pin GATE/A with m1 0.25,0.4,0.35,0.7");
  samples[2] = write_sample (&grl_cell_kind, (const char *[]){ nand, NULL }, "architecture asap7",
                             "width 6");
  samples[3] = write_sample (&grl_study_kind, (const char *[]){ tech, cells, def, NULL }, NULL,
                             "vary vr=1,2");
  samples[4] = write_annotated_sample ((const char *[]){ tech, cells, def, NULL });
  test_fuzz ((const char *const *) samples, 1000, try_project, path);
}

static void
test_no_inputs (void)
{
  static const char *const kinds[] = { "design", "library", "cell", "study" };
  g_autofree char *path = test_scratch_path ("damaged.gridlock");

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autofree char *text = g_strdup_printf (
          "{\"format\": 1, \"type\": \"gridlock-project\", \"kind\": \"%s\"}", kinds[i]);

      try_project (text, path);
    }
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_func ("/fuzz/projects", test_projects);
  g_test_add_func ("/projects/no-inputs", test_no_inputs);
  return g_test_run ();
}
