/* The things of a problem that a user can point at: their names, and the edits that concern them.
 */
#pragma once

#include "scene/scene.h"

/* The other functions need a thing that exists. */
gboolean grl_thing_exists (const GrlProblem *problem, GrlThing thing);

/* The same thing in a problem that is a few edits away, or nothing if it is gone. */
GrlThing grl_thing_follow (const GrlProblem *before, GrlThing thing, const GrlProblem *after);

/* "Pin A1 (pin7)", and "net5 · M1 row 3..6 col 14". The second may be empty. */
char *grl_thing_title (const GrlProblem *problem, GrlThing thing);
char *grl_thing_detail (const GrlProblem *problem, GrlThing thing);

/* The name of a net, pin or cell; otherwise NULL. */
const char *grl_thing_name (const GrlProblem *problem, GrlThing thing);

/* Its net, and the cell that it is or that carries it; or GRL_NONE. */
int grl_thing_get_net (const GrlProblem *problem, GrlThing thing);
int grl_thing_get_cell (const GrlProblem *problem, GrlThing thing);

/* For a pin or fixed metal. A via's run is the site at its foot. */
gboolean grl_thing_get_run (const GrlProblem *problem, GrlThing thing, GrlRun *run,
                            gboolean *is_via);

gboolean grl_thing_is_on (const GrlProblem *problem, GrlThing thing);

/* `conflict` may be NULL. */
gboolean grl_thing_is_in_conflict (GrlThing thing, const GrlConflict *conflict);

/* "VERB pin pin7 REST"; `rest` may be NULL. */
char *grl_thing_edit (const GrlProblem *problem, GrlThing thing, const char *verb,
                      const char *rest);
char *grl_thing_switch_edit (const GrlProblem *problem, GrlThing thing, gboolean on);

/* Adds an edit to a step of several, and frees it. */
void grl_step_take_edit (GString *step, char *edit);

/* Whether two grids have the same layers, as they have after most edits. `a` may be NULL. */
gboolean grl_grids_have_same_layers (const GrlGrid *a, const GrlGrid *b);

/* Lists of things are arrays of GrlThing. */
GArray *grl_things_new (void);
void grl_things_add (GArray *things, GrlThingKind kind, int index);
int grl_things_find (const GArray *things, GrlThing thing);

static inline GrlThing
grl_things_at (const GArray *things, guint i)
{
  return g_array_index (things, GrlThing, i);
}

/* Nets, each followed by its pins and fixed metal; then loose pins, obstacles and cells. */
GArray *grl_things_list (const GrlProblem *problem);
