/* How soon the markers are current after a local fix, its undoing and its redoing, against a whole
 * check of the design. The files may be named; the default is a design of ../shared. */
#include "model/design/edit.h"
#include "session/design/design-session.h"
#include "support/tiny-design.h"

#include <time.h>

#define N_FIXES 10
#define SECONDS_FOR_A_FIX 20
#define PROMISED_SHARE 20

/* Of all threads. */
static double
processor_ms (void)
{
  return 1000.0 * (double) clock () / CLOCKS_PER_SEC;
}

static double
time_edit (GrlDesignSession *session, const char *edit)
{
  double start = processor_ms ();

  g_assert_true (grl_document_edit (grl_design_session_get_document (session), edit, NULL));
  grl_design_session_wait (session);
  return processor_ms () - start;
}

/* An undo that reaches a step whose markers the history has let go. */
static double
time_cold_undo (GrlDesignSession *session)
{
  GrlHistory *history = grl_document_get_history (grl_design_session_get_document (session));

  grl_history_step_set_result (grl_history_step (history, history->position - 1), NULL, NULL);
  return time_edit (session, "undo");
}

static char *
find_fix (GrlDesignSession *session, guint marker)
{
  GrlBudget budget = grl_budget_share (NULL, SECONDS_FOR_A_FIX);
  g_autoptr (GrlMarkerDiagnosis) diagnosis = grl_marker_diagnose (
      grl_design_session_get_design (session),
      grl_markers_at (grl_design_session_get_markers (session), marker), 1, NULL, NULL, &budget);

  return diagnosis->fixes->len > 0 ? g_strdup (grl_marker_diagnosis_fix (diagnosis, 0)->edit)
                                   : NULL;
}

/* A design without markers gets one: a blockage on the longest wire of the i-th of some nets. */
static void
plant (GrlDesignSession *session, int i)
{
  const GrlDesign *design = grl_design_session_get_design (session);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  g_autoptr (GString) edit = g_string_new ("add blockage");
  const GrlShape *longest = NULL;

  for (int net = (int) (design->nets->len / N_FIXES) * i; longest == NULL; net++)
    {
      grl_design_add_net_shapes (design, net % (int) design->nets->len,
                                 g_array_set_size (shapes, 0));
      for (int k = 0; k < (int) shapes->len; k++)
        if (grl_shapes_at (shapes, k)->routed
            && (longest == NULL
                || grl_box_area (grl_shapes_at (shapes, k)->box) > grl_box_area (longest->box)))
          longest = grl_shapes_at (shapes, k);
    }
  grl_edit_add_place (
      edit, design->tech, longest->plane,
      grl_box_grow (grl_box_at (grl_box_centre (longest->box)), 10 * design->tech->grid));
  time_edit (session, edit->str);
}

static void
test_loop (gconstpointer named)
{
  g_auto (GStrv) paths = *(char *const *) named != NULL
                             ? g_strdupv ((char **) named)
                             : test_shared_design_paths_in ("sky130hd", "../routed/hd_big.def.gz");
  g_autoptr (GrlDocument) document =
      paths ? grl_document_new_from_files (&grl_design_kind, (const char *const *) paths, NULL)
            : NULL;
  g_autoptr (GrlDesignSession) session = document ? grl_design_session_new (document) : NULL;
  double whole = processor_ms (), worst = 0;
  int n_fixed = 0;

  if (session == NULL)
    return;
  grl_design_session_wait (session);
  whole = processor_ms () - whole;
  g_print ("Processor time. A whole check, without reading: %.0f ms, %u markers\n", whole,
           grl_design_session_get_markers (session)->len);
  g_print ("%8s %10s %10s %10s\n", "went", "apply ms", "undo ms", "redo ms");
  for (int i = 0; i < N_FIXES; i++)
    {
      g_autofree char *fix = NULL;
      double apply, undo, redo;

      if (grl_design_session_get_markers (session)->len == 0)
        plant (session, i);
      fix = find_fix (session, grl_design_session_get_markers (session)->len * i / N_FIXES);
      if (fix == NULL)
        continue;
      apply = time_edit (session, fix);
      undo = time_cold_undo (session);
      redo = time_edit (session, "redo");
      g_print ("%8u %10.2f %10.2f %10.2f\n", grl_design_session_get_went (session)->len, apply,
               undo, redo);
      worst = MAX (worst, MAX (apply, undo));
      n_fixed++;
    }
  g_print ("The slowest takes 1/%.0f of the check\n", whole / worst);
  g_assert_cmpint (n_fixed, >, 0);
  g_assert_cmpfloat (worst * PROMISED_SHARE, <, whole);
}

int
main (int argc, char **argv)
{
  test_init (&argc, &argv);
  g_test_add_data_func ("/design-loop", argv + 1, test_loop);
  return g_test_run ();
}
