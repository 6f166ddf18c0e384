#include "design/repair/rounds.h"

#define EXACT_SPREAD                                                                               \
  {                                                                                                \
    24, 3, 20                                                                                      \
  }

const GrlRound grl_first_round = { grl_task_negotiate, { 10, 12, 48 }, 30, 10 };
const GrlRound grl_second_round = { grl_task_negotiate, { 20, 24, 100 }, 200, 30 };
const GrlRound grl_long_round = { grl_task_negotiate, { 48, 64, 240 }, 2000, 100 };

const GrlRound grl_detour_rounds[GRL_N_DETOUR_ROUNDS] = {
  { grl_task_negotiate, { 48, 12, 48 }, 100, 10 },
  { grl_task_negotiate, { 160, 12, 48 }, 100, 10 },
  { grl_task_negotiate, { 640, 12, 48 }, 100, 10 },
  { grl_task_negotiate, { 2560, 12, 48 }, 100, 10 },
};

const GrlRound grl_cell_round = { grl_task_move_cells, { 28, 3, 16 }, 100, 20, TRUE };
const GrlRound grl_exact_round = { grl_task_solve, EXACT_SPREAD, 0, 0, TRUE };
const GrlRound grl_exact_cell_round = { grl_task_solve_or_move, EXACT_SPREAD, 100, 20, TRUE };
const GrlRound grl_single_round = { grl_task_solve_briefly, { 24, 0, 0 }, 0, 0, TRUE };
