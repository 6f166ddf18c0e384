/* The moves that a designer can make in a window of a design. */
#pragma once

#include "explain/fixes/moves.h"
#include "explain/fixes/row.h"
#include "model/tech/real.h"

/* What is at fault, by name and shape, so that it means the same in any window of the place. */
typedef struct
{
  GPtrArray *pins;   /* names: "u1/A", "PIN/clk" */
  GPtrArray *cells;  /* names: of the cells of those pins, and then of those that are in the way */
  GArray *victims;   /* of GrlShape: what needs room */
  GArray *obstacles; /* of GrlShape: what takes it */
} GrlBlame;

GrlBlame grl_blame_new (void);
GrlBlame grl_blame_of_conflict (const GrlProblem *problem, const GrlConflict *conflict);
void grl_blame_clear (GrlBlame *self);

/* Each adds to an array of GrlMove. A cell that is a macro is moved onto the tracks. */
void grl_moves_add_for_cell (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame,
                             const char *name);
void grl_moves_add_for_io_pins (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame);
void grl_moves_add_for_fixtures (GPtrArray *moves, const GrlProblem *problem,
                                 const GrlBlame *blame);
void grl_moves_add_for_library (GPtrArray *moves, const GrlProblem *problem, const GrlBlame *blame);

/* The edit of a window that makes a cell's shift, with what has to make way; NULL if it is not
 * legal. */
char *grl_edit_for_a_shift (const GrlProblem *problem, int cell, GrlShift shift);

/* In moves-fixtures.c: the parts of `shape` whose removal may give the victims room, as an array of
 * GrlBox, the smallest first. None leaves a sliver. */
GArray *grl_list_holes (const GrlProblem *problem, const GrlShape *shape, const GArray *victims);

/* The obstacle that has this shape, or the part of it that the window sees; or GRL_NONE. */
int grl_problem_find_obstacle (const GrlProblem *self, const GrlShape *shape, int *index);

/* "Move macro ram0 up by 0.02 µm.", for a move along one axis or both. */
char *grl_describe_move (const GrlTech *tech, const char *what, GrlPoint by);

/* Whether the fixed metal of `after` breaks a rule that it did not in `before`, an array of
 * GrlViolation from grl_check_fixed. A verdict would excuse that, and a fix must not. */
gboolean grl_problem_has_new_faults (const GrlProblem *after, const GArray *before);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (GrlBlame, grl_blame_clear)
