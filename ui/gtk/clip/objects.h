/* The objects of a problem that a user can point at: their names, and the edits that concern them.
 */
#pragma once

#include "scene/scene.h"

/* The other functions need an object that exists. */
gboolean grl_object_exists (const GrlProblem *problem, GrlObject object);

/* The same object in a problem that is a few edits away, or nothing if it is gone. */
GrlObject grl_object_follow (const GrlProblem *before, GrlObject object, const GrlProblem *after);

/* "Pin A1 (pin7)", and "net5 · M1 row 3..6 col 14". The second may be empty. */
char *grl_object_title (const GrlProblem *problem, GrlObject object);
char *grl_object_detail (const GrlProblem *problem, GrlObject object);

/* The name of a net, pin or cell; otherwise NULL. */
const char *grl_object_name (const GrlProblem *problem, GrlObject object);

/* Its net, and the cell that it is or that carries it; or GRL_NONE. */
int grl_object_get_net (const GrlProblem *problem, GrlObject object);
int grl_object_get_cell (const GrlProblem *problem, GrlObject object);

/* For a pin or fixed metal. A via's run is the site at its foot. */
gboolean grl_object_get_run (const GrlProblem *problem, GrlObject object, GrlRun *run,
                             gboolean *is_via);

gboolean grl_object_is_on (const GrlProblem *problem, GrlObject object);

/* `conflict` may be NULL. */
gboolean grl_object_is_in_conflict (GrlObject object, const GrlConflict *conflict);

/* "VERB pin pin7 REST"; `rest` may be NULL. */
char *grl_object_edit (const GrlProblem *problem, GrlObject object, const char *verb,
                       const char *rest);
char *grl_object_switch_edit (const GrlProblem *problem, GrlObject object, gboolean on);

/* Adds an edit to a step of several, and frees it. */
void grl_step_take_edit (GString *step, char *edit);

/* Whether two grids have the same layers, as they have after most edits. `a` may be NULL. */
gboolean grl_grids_have_same_layers (const GrlGrid *a, const GrlGrid *b);

/* Lists of objects are arrays of GrlObject. */
GArray *grl_objects_new (void);
void grl_objects_add (GArray *objects, GrlObjectKind kind, int index);
int grl_objects_find (const GArray *objects, GrlObject object);

static inline GrlObject
grl_objects_at (const GArray *objects, guint i)
{
  return g_array_index (objects, GrlObject, i);
}

/* Nets, each followed by its pins and fixed metal; then loose pins, obstacles and cells. */
GArray *grl_objects_list (const GrlProblem *problem);
