/* Cells and wires together: each move of a cell is followed by negotiation for its nets, and is
 * judged by what comes of that. */
#include "design/repair/task.h"

#include "base/ints.h"
#include "design/repair/cells.h"

#define REACH_PITCHES 2 /* from a marker to the cells that may be to blame */
#define MOST_MOVES 60

static GArray *
list_loose_nets (const GrlDesign *before, const GrlDesign *after)
{
  g_autoptr (GArray) cells = grl_design_list_moved_cells (before, after);
  GArray *nets = grl_ints_new ();

  for (int i = 0; i < grl_ints_len (cells); i++)
    for (GrlPinRef pin = { grl_ints_at (cells, i), 0 };
         pin.pin < (int) grl_design_component (after, pin.component)->macro->pins->len; pin.pin++)
      if (grl_design_terminal_net (after, pin) != GRL_NONE)
        grl_ints_add (nets, grl_design_terminal_net (after, pin));
  grl_ints_make_set (nets);
  return nets;
}

static GrlTaskResult
try_move (const GrlRepairTask *task, const char *edit, const GrlBudget *budget)
{
  g_autoptr (GrlDesign) moved = grl_design_move_and_fill (task->design, edit);
  g_autoptr (GArray) nets = moved != NULL ? list_loose_nets (task->design, moved) : NULL;

  return moved != NULL ? grl_task_negotiate_after (task, moved, nets, budget)
                       : (GrlTaskResult){ .kind = GRL_REMEDY_UNKNOWN };
}

/* The first move that repairs all is taken, which is the least. Failing that, the first of those
 * that repair most. */
GrlTaskResult
grl_task_move_cells (const GrlRepairTask *task, const GrlBudget *budget)
{
  g_autoptr (GArray) places = grl_task_list_suspects (task);
  g_autoptr (GArray) moves = grl_design_list_cell_moves (
      task->design, places, REACH_PITCHES * task->digest->pitch, task->region);
  GrlTaskResult best = { .kind = GRL_REMEDY_UNKNOWN };

  for (guint i = 0; i < MIN (moves->len, MOST_MOVES) && best.n_gone < (int) task->targets->len
                    && !grl_budget_is_spent (budget);
       i++)
    {
      g_auto (GrlTaskResult) result =
          try_move (task, g_array_index (moves, GrlCellMove, i).edit, budget);

      if (result.n_gone > best.n_gone)
        {
          grl_task_result_clear (&best);
          best = result;
          result = (GrlTaskResult){ 0 };
        }
    }
  return best;
}

/* A diagnosis may know a longer move than those above, since it has seen what is in the way. */
GrlTaskResult
grl_task_solve_or_move (const GrlRepairTask *task, const GrlBudget *budget)
{
  GrlTaskResult diagnosis = grl_task_solve (task, budget), moved = { 0 };

  if (diagnosis.edit != NULL)
    moved = try_move (task, diagnosis.edit, budget);
  grl_task_result_clear (moved.n_gone > 0 ? &diagnosis : &moved);
  return moved.n_gone > 0 ? moved : diagnosis;
}
