/* Random edits of a window, of every kind. One may be refused, and NULL stands for none. */
#pragma once

#include "model/answer.h"

/* "m2 1,2,1.4,5": a box of a few tracks, anywhere in the window. */
char *pick_place (GRand *random, const GrlGrid *grid);

/* A shape of the routing, or else a fixed one; or a box near one of its corners. */
char *pick_aimed_place (GRand *random, const GrlAnswer *answer);

/* Raises, or lowers, a rule that is in force. */
char *pick_rule_edit (GRand *random, const GrlProblem *problem, int sign);

/* Any edit, or undo or redo. It is aimed at the routing or the conflict of `answer`, which may be
 * to an earlier problem. */
char *pick_edit (GRand *random, const GrlProblem *problem, const GrlAnswer *answer);
