#include "support/edited.h"

GrlProblem *
test_apply (const GrlProblem *problem, const char *edit)
{
  g_autoptr (GError) error = NULL;
  GrlProblem *edited = grl_problem_apply (problem, edit, &error);

  g_assert_no_error (error);
  g_assert_true (grl_problem_validate (edited, NULL));
  return edited;
}

GrlProblem *
test_clip_edited (int n_cols, const char *edit)
{
  g_autoptr (GrlGrid) grid = grl_grid_new_clip (3, 2, 9, n_cols, 2, NULL);
  g_autoptr (GrlProblem) empty = grl_problem_new (grid, "test");

  return edit != NULL ? test_apply (empty, edit) : g_steal_pointer (&empty);
}
