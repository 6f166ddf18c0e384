#include "applying.h"

#include "check/lef/pieces.h"
#include "check/update.h"
#include "model/design/edit.h"
#include "teach/example-design.h"

GrlDesign *
test_example_design (void)
{
  g_autoptr (GError) error = NULL;
  GrlDesign *design = grl_design_load (grl_example_design_paths (), &error);

  g_assert_no_error (error);
  return design;
}

GrlDesign *
test_edit (const GrlDesign *design, const char *format, ...)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *edit = NULL;
  GrlDesign *edited;
  va_list arguments;

  va_start (arguments, format);
  edit = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  edited = grl_design_apply (design, edit, &error);
  g_assert_no_error (error);
  return edited;
}

GrlMarkerDiagnosis *
test_diagnose (const GrlDesign *design, const char *name, guint most_fixes)
{
  g_autoptr (GArray) markers = grl_design_check_all (design, NULL);

  for (guint i = 0; i < markers->len; i++)
    if (g_strv_contains ((const char *const *) grl_markers_at (markers, i)->nets, name))
      return grl_marker_diagnose (design, grl_markers_at (markers, i), most_fixes, NULL, NULL,
                                  NULL);
  g_error ("no marker names %s", name);
}

static int
count_pieces (const GrlDesign *design, int net, int *n_cuts)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int n_pieces;

  grl_design_add_net_shapes (design, net, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    *n_cuts += grl_shapes_at (shapes, i)->kind == GRL_SHAPE_SPECIAL
               && GRL_PLANE_IS_CUT (grl_shapes_at (shapes, i)->plane);
  g_array_unref (grl_shapes_find_pieces (shapes, &n_pieces));
  return n_pieces;
}

void
test_assert_keeps_power (const GrlDesign *before, const GrlDesign *after)
{
  for (int net = 0; net < (int) before->nets->len; net++)
    {
      int n_before = 0, n_after = 0;

      if (!grl_design_net (before, net)->special || grl_design_net (before, net)->wiring->len == 0)
        continue;
      g_assert_cmpint (count_pieces (after, net, &n_after), <=,
                       count_pieces (before, net, &n_before));
      g_assert_cmpint (n_after, ==, n_before);
    }
}

GrlDesign *
test_apply_fix (const GrlMarkerDiagnosis *diagnosis, guint i)
{
  const GrlDesignFix *fix =
      i < diagnosis->fixes->len ? grl_marker_diagnosis_fix (diagnosis, i) : NULL;
  g_autoptr (GArray) before = grl_design_check_all (diagnosis->design, NULL);
  g_autoptr (GArray) after = NULL, came = NULL, gone = NULL;
  GrlDesign *fixed;

  g_test_message ("%s %s: %s", diagnosis->offence->text, diagnosis->heading,
                  fix != NULL ? fix->text : diagnosis->verdict);
  g_assert_nonnull (fix);
  fixed = test_edit (diagnosis->design, "%s", fix->edit);
  after = grl_design_check_all (fixed, NULL);
  came = grl_markers_subtract (after, before);
  gone = grl_markers_subtract (diagnosis->offence->markers, after);
  g_assert_cmpuint (came->len, ==, 0);
  g_assert_cmpuint (gone->len, ==, diagnosis->offence->markers->len);
  g_assert_cmpuint (after->len, <, before->len);
  if (fix->kind != GRL_DESIGN_FIX_REROUTE)
    test_assert_keeps_power (diagnosis->design, fixed);
  return fixed;
}

GrlDesign *
test_close_design (const GrlDesign *design, int counts[GRL_N_DESIGN_FIX_KINDS])
{
  GrlDesign *now = grl_design_ref (design);

  while (TRUE)
    {
      g_autoptr (GArray) markers = grl_design_check_all (now, NULL);
      g_autoptr (GrlMarkerDiagnosis) diagnosis = NULL;

      if (markers->len == 0)
        return now;
      diagnosis = grl_marker_diagnose (now, grl_markers_at (markers, 0), 1, NULL, NULL, NULL);
      grl_design_unref (now);
      now = test_apply_fix (diagnosis, 0);
      g_assert_cmpint (grl_marker_diagnosis_fix (diagnosis, 0)->kind, !=, GRL_DESIGN_FIX_RULE);
      counts[grl_marker_diagnosis_fix (diagnosis, 0)->kind]++;
    }
}
