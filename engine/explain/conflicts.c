#include "explain/conflicts.h"

#include "base/ints.h"
#include "solve/solve.h"

GPtrArray *
grl_find_conflicts (const GrlAnswer *answer, GrlConflictFunc found, gpointer data, GrlVerdict *rest,
                    const GrlBudget *budget)
{
  GPtrArray *conflicts = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_conflict_unref);
  g_autoptr (GrlAnswer) last = grl_answer_ref (answer);

  while (last->conflict != NULL)
    {
      g_autoptr (GrlAnswer) before = last;
      g_autoptr (GrlProblem) fewer = grl_problem_copy (before->problem);

      /* Every conflict has a net, so each round leaves fewer. */
      g_assert (before->conflict->nets->len > 0);

      /* Nets are switched off, not deleted, so every conflict has the problem's own indices. */
      for (int i = 0; i < grl_ints_len (before->conflict->nets); i++)
        grl_problem_change_net (fewer, grl_ints_at (before->conflict->nets, i))->off = TRUE;
      g_ptr_array_add (conflicts, grl_conflict_ref (before->conflict));
      if (found != NULL)
        found (before->conflict, data);
      last = grl_solve (fewer, before, budget);
    }
  *rest = last->verdict;
  return conflicts;
}
